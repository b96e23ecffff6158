import type { Change, ChangeKind, Origin, RouteChange, RoutesDiff } from '../../jobs/routes/diff/types.ts'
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

const shortId = (commit: string): string => commit.slice(0, 7)

export function headline({ kind, tag, harm }: Change, quote: Quote): string {
  const verb = harm === 'noindex' ? 'Turned noindex by' : VERBS[kind]
  return tag === null ? verb : `${verb} ${quote(shortened(tag, VALUE_LENGTH))}`
}

export function placeText({ place, through, tag, because }: Change, commit: string, quote: Quote): string {
  const at = ({ file, line }: Origin): string => quote(tag === null ? file : `${file}:${line}`)
  const wrapper = through ? `, through ${quote(through.name)} at ${at(through)}` : ''
  const side = place.in === 'commit' ? ` in ${shortId(commit)}` : ''
  return `${at(place)}${wrapper}${side}${because ? `, because ${quote(because)}` : ''}`
}

/** `/, /about, /tea and 2 more, with 10 translations` */
export function routesText({ routes }: Change, quote: Quote): string {
  const paths = new Set(routes.map(({ route }) => route))
  const folded = new Set(routes.filter(each => paths.has(each.translationOf ?? '')).map(({ route }) => route))
  const own = [...paths].filter(path => !folded.has(path))
  const named = own.slice(0, NAMED_ROUTES).map(path => quote(shortened(path, VALUE_LENGTH)))
  const more = own.length > NAMED_ROUTES ? ` and ${own.length - NAMED_ROUTES} more` : ''
  return `${named.join(', ')}${more}${folded.size > 0 ? `, with ${plural(folded.size, 'translation')}` : ''}`
}

function sharedStart(before: string, after: string): number {
  let length = 0
  while (length < before.length && before[length] === after[length]) length++
  return length
}

export interface Example extends Pick<RouteChange, 'before' | 'after'> {
  /** Set when other routes have other values. */
  route?: string
}

/** The values of the first route. Long ones are cut around the place where they part. */
export function exampleOf({ routes }: Change): Example {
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

export function summaryText({ ref, commit, changes, summary }: RoutesDiff, quote: Quote): string {
  const base = commit.startsWith(ref) ? shortId(commit) : `${quote(shortened(ref))} (${shortId(commit)})`
  const all = plural(summary.routes, 'route')
  if (changes.length === 0) return `No change to the head of ${all} since ${base}.`
  return `${plural(changes.length, 'change')} to ${summary.changed} of ${all} since ${base}.`
}

export function harmText({ summary: { harmed } }: RoutesDiff): string {
  return `${plural(harmed, 'route')} lost a title, description, canonical or image, or turned noindex.`
}
