import type { HeadDocument } from '../../model/types/document.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { ChangeOrigin } from '../routes/diff/types.ts'
import type { HtmlPage } from '../site/page.ts'
import type { PlacedStatement } from './head.ts'
import type { Answer, ComparedPage, SideName } from './types.ts'
import { robotsStatements, textIn } from '../../model/queries/head.ts'
import { canonicalLinks } from '../../model/queries/links.ts'
import { parseUrl } from '../../model/queries/resources.ts'
import { redirectOf } from '../../model/queries/stubs.ts'
import { impliedTag } from '../../model/types/tag.ts'
import { Lines } from '../../model/utils/lines.ts'
import { once } from '../../model/utils/remembered.ts'
import { isUnder, pageAddress, pathAndQueryOf } from './address.ts'
import { headOf } from './head.ts'
import { statementsOf } from './statements.ts'

/** Where a built or served page stands. */
export interface Whereabouts {
  address: string
  side: SideName
  /** The page's URL on the public site. */
  url: string
  /** The path that the whole site is served under, with its closing slash. */
  base: string
  /** Rewrites the origin of a staging copy as that of its site. */
  asPublic?: (text: string) => string
}

function stateAt(file: string, { address, side }: Whereabouts): Omit<ComparedPage, 'tags' | 'statuses' | 'gaps'> {
  return { route: address, app: '', page: { file, line: 1, column: 1, in: side }, isRendered: true, redirect: false }
}

/** The address that a URL leads to from a page. Undefined if it leaves the site. */
export function addressFrom({ url, base, asPublic }: Whereabouts, to: string): string | undefined {
  const target = parseUrl(asPublic?.(to) ?? to, url)
  const isInSite = target?.origin === new URL(url).origin && isUnder(base, target.pathname)
  return isInSite ? pageAddress(target.pathname, base) : undefined
}

/** The answer for an address that only leads elsewhere. `file` is what a report names as its place. */
export function redirecting(file: string, to: string, where: Whereabouts): Answer & { kind: 'page' } {
  const target = parseUrl(to, where.url)
  const redirectsTo = target?.origin === new URL(where.url).origin ? target.pathname + target.search : to
  const page = { ...stateAt(file, where), ...headOf([]), redirect: true, redirectsTo }
  return { kind: 'page', page, leadsTo: addressFrom(where, to) }
}

/** What the headers say, as the tags that would say the same. */
function tagsFromHeaders(document: HeadDocument): Tag[] {
  const span = { ...document.span, start: 0, end: 0 }
  const sent = robotsStatements(document).filter(({ tag }) => !tag)
  const robots = sent.map(({ crawler, content }) =>
    impliedTag('meta', Object.entries({ name: crawler, content }), span),
  )
  return [...robots, ...(document.delivery?.links ?? [])]
}

function ownHostsOf(document: HeadDocument, url: string): string[] {
  const canonical = textIn(canonicalLinks(document)[0]) ?? ''
  return [url, canonical].flatMap(each => parseUrl(each)?.host ?? [])
}

function statementsIn({ document, source, text }: HtmlPage, { side, url, asPublic }: Whereabouts): PlacedStatement[] {
  const site = { ownHosts: once(() => ownHostsOf(document, url)), asPublic }
  const end = document.tags.at(-1)?.span.start ?? 0
  const lines = new Lines(text(end).slice(0, end))
  const originOf = ({ span }: Tag): ChangeOrigin => ({ file: source, ...lines.positionAt(span.start), in: side })
  // Each statement is new, so it is added to in place. A copy of each took a tenth of a whole comparison.
  return [...document.tags, ...tagsFromHeaders(document)].flatMap(tag =>
    statementsOf(tag, site).map(statement => Object.assign(statement, { place: originOf(tag), isBrowserOnly: false })),
  )
}

/** A built or served page, as a crawler reads it. */
export function renderedAnswer(page: HtmlPage, where: Whereabouts): Answer {
  const { document, source } = page
  if (document.limit) return { kind: 'untold', reason: document.limit.message }
  const target = redirectOf(document)
  const isReload = target && addressFrom(where, target) === pathAndQueryOf(where.address)[0]
  if (target && !isReload) return redirecting(source, target, where)
  return { kind: 'page', page: Object.assign(stateAt(source, where), headOf(statementsIn(page, where))) }
}
