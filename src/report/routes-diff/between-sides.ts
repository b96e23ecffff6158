import type { Comparison } from '../../jobs/compare/types.ts'
import type { Caption, Quote } from './words.ts'
import { shortened } from '../inspect.ts'
import { plural } from '../terminal.ts'
import { changesText, pathsText } from './words.ts'

/** More reasons than this are a server that fails in many ways. JSON lists them all. */
const SHOWN_REASONS = 10

function cellsText({ summary: { cells } }: Comparison): string {
  const counts = `${cells.same} the same, ${cells.different} different, ${cells.untold} could not be told`
  return `Titles, descriptions, canonicals and images: ${counts}.`
}

function pagesText({ before, after, summary }: Comparison, quote: Quote): string[] {
  const { routes, onlyBefore, onlyAfter, byPattern, unredirected } = summary
  const only = (name: string, count: number): string | false =>
    count > 0 && `Only ${quote(shortened(name))} has ${plural(count, 'page')}.`
  const isNonePaired = onlyBefore > 0 && onlyAfter > 0 && onlyBefore + onlyAfter === routes
  return [
    only(before.name, onlyBefore),
    only(after.name, onlyAfter),
    isNonePaired &&
      `No page is on both sides. If the addresses have moved, pair them with ${quote('--map /old=/new')}.`,
    unredirected > 0 && `${plural(unredirected, 'page')} moved with no redirect from the old address.`,
    byPattern > 0 && `A route with parameters stood for ${plural(byPattern, 'page')}.`,
  ].filter(line => line !== false)
}

function uncomparedText({ before, after, uncompared }: Comparison, quote: Quote): string[] {
  const reasons = uncompared.slice(0, SHOWN_REASONS).map(({ reason, routes }) => {
    const pages = `${plural(routes.length, 'page')} could not be compared in full (${pathsText(routes, quote)})`
    return `${pages}: ${quote(reason)}`
  })
  const others = uncompared.slice(SHOWN_REASONS).flatMap(({ routes }) => routes)
  const sitemaps = [before, after].flatMap(({ name, unreadSitemaps }) =>
    unreadSitemaps ? `The crawl stopped before ${plural(unreadSitemaps, 'sitemap')} of ${quote(name)}.` : [],
  )
  const rest = others.length > 0 ? [`${plural(others.length, 'more page')} could not be compared.`] : []
  return [...reasons, ...rest, ...sitemaps]
}

function summaryOf(comparison: Comparison, quote: Quote): string[] {
  const [before, after] = [comparison.before, comparison.after].map(({ name }) => quote(shortened(name)))
  const { changed, uncompared, routes, cells } = comparison.summary
  const saysNoChange = changed === 0 && uncompared < routes
  const isClaimTooWide = saysNoChange && cells.untold > 0
  return [
    `${changesText(comparison, 'page')} from ${before} to ${after}${isClaimTooWide ? ', as far as source tells' : ''}.`,
    cellsText(comparison),
    ...pagesText(comparison, quote),
    ...uncomparedText(comparison, quote),
  ]
}

/** The caption of `compare`. */
export function betweenSides(comparison: Comparison): Caption {
  const { harmed } = comparison.summary
  const harms = 'went without a redirect, lost a title, description, canonical or image, or turned noindex'
  return {
    // The file of a place shows its side.
    oldSide: '',
    summary: quote => summaryOf(comparison, quote),
    harm: harmed > 0 ? `${plural(harmed, 'page')} ${harms}.` : undefined,
    command: 'unhead compare',
  }
}
