import type { TagChange, ChangeKind, Diff, ChangeOrigin, RouteChange } from '../../jobs/routes/diff/types.ts'
import { shortened } from '../inspect.ts'
import { plural } from '../terminal.ts'

const NAMED_ROUTES = 3
/** Enough for a whole description, which search results cut at about 160 characters. */
const VALUE_LENGTH = 200
/** How much of a long value is kept before the first character that differs. */
const CONTEXT_LENGTH = 40

const VERBS: Record<ChangeKind, string> = {
  'route-added': 'Route added',
  'route-removed': 'Route removed',
  'redirect-added': 'Now redirects',
  'redirect-removed': 'No longer redirects',
  gained: 'Gained',
  lost: 'Lost',
  changed: 'Changed',
  browser: 'Now in the browser only:',
  unknown: 'Now unknown:',
}

/** Marks users' text as such, in the way of the format. */
export type Quote = (text: string) => string

/** The words around a list of changes, which depend on what was compared. */
export interface Caption {
  /** Follows a place on the older side, where its file alone does not tell the side: ` in 3f2a91c`. */
  oldSide: string
  /** What was compared, and how much of it could not be. */
  summary: (quote: Quote) => string[]
  /** Why `--check` fails, if it does. */
  harm?: string
  /** The command that lists every change. */
  command: string
}

export function headline({ kind, tag, harm }: TagChange, quote: Quote): string {
  const verb = harm === 'noindex' ? 'Turned noindex by' : VERBS[kind]
  return tag === null ? verb : `${verb} ${quote(shortened(tag, VALUE_LENGTH))}`
}

export function placeText({ place, through, tag, because }: TagChange, oldSide: string, quote: Quote): string {
  const at = ({ file, line }: ChangeOrigin): string => quote(tag === null ? file : `${file}:${line}`)
  const wrapper = through ? `, through ${quote(through.name)} at ${at(through)}` : ''
  const side = place.in === 'commit' || place.in === 'before' ? oldSide : ''
  return `${at(place)}${wrapper}${side}${because ? `, because ${quote(because)}` : ''}`
}

/** `/, /about, /tea and 2 more` */
export function pathsText(paths: string[], quote: Quote): string {
  const named = paths.slice(0, NAMED_ROUTES).map(path => quote(shortened(path, VALUE_LENGTH)))
  return named.join(', ') + (paths.length > NAMED_ROUTES ? ` and ${paths.length - NAMED_ROUTES} more` : '')
}

/** `/, /about, /tea and 2 more, with 10 translations` */
export function routesText({ routes }: TagChange, quote: Quote): string {
  const paths = new Set(routes.map(({ route }) => route))
  const folded = new Set(routes.filter(each => paths.has(each.translationOf ?? '')).map(({ route }) => route))
  const own = [...paths].filter(path => !folded.has(path))
  return `${pathsText(own, quote)}${folded.size > 0 ? `, with ${plural(folded.size, 'translation')}` : ''}`
}

function sharedStart(before: string, after: string): number {
  let length = 0
  while (length < before.length && before[length] === after[length]) length++
  return length
}

export interface ChangeExample extends Pick<RouteChange, 'before' | 'after'> {
  /** Set when other routes have other values. */
  route?: string
}

/** The values of the first route. Long ones are cut around the place where they part. */
export function exampleOf({ routes }: TagChange): ChangeExample {
  const [first] = routes
  if (!first) return { before: null, after: null }
  const { before, after, route } = first
  const shared = sharedStart(before ?? '', after ?? '')
  const skipped = shared > VALUE_LENGTH - CONTEXT_LENGTH ? shared - CONTEXT_LENGTH : 0
  const cut = (text: string | null): string | null =>
    text && shortened(skipped > 0 ? `…${text.slice(skipped)}` : text, VALUE_LENGTH)
  const isUniform = routes.every(each => each.before === before && each.after === after)
  return { before: cut(before), after: cut(after), route: isUniform ? undefined : shortened(route, VALUE_LENGTH) }
}

/** `2 changes to 5 of 12 routes`. It says "No change" only of the routes that were compared in full. */
export function changesText({ changes, summary: { routes, changed, uncompared } }: Diff, noun: string): string {
  const all = plural(routes, noun)
  if (changes.length > 0) return `${plural(changes.length, 'change')} to ${changed} of ${all}`
  if (uncompared === 0) return `No change to the head of ${all}`
  if (uncompared < routes) return `No change to the head of ${routes - uncompared} of ${all}`
  return `Could not tell what changed in the head of ${all}`
}
