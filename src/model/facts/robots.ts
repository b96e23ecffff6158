/** The plain directives of a robots value. Those with an argument, such as `max-image-preview: none`, are left out. */
export function robotsDirectives(content: string): Set<string> {
  return new Set(
    content
      .toLowerCase()
      .replace(/(?<![\w-])[\w-]+\s*:[^,;]*/g, '')
      .split(/[\s,;]+/),
  )
}

export function forbidsIndexing(content: string): boolean {
  const directives = robotsDirectives(content)
  return directives.has('noindex') || directives.has('none')
}

/** The name under which directives hold for every crawler. */
export const ANY_CRAWLER = 'robots'
/** The keys of the tags that tell Google whether to index a page. */
export const ROBOTS_KEYS = [ANY_CRAWLER, 'googlebot']
/** The crawlers that obey a meta tag of their own name. */
export const NAMED_CRAWLERS = ['googlebot', 'bingbot']

/** The `googlebot:` of `googlebot: noindex`, but not the `max-snippet:` of `max-snippet: 20`. */
const CRAWLER_PREFIX = /^\s*(?!max-|unavailable_after)([a-z][\w-]*)\s*:/i

/**
 * What one `X-Robots-Tag` header says, by crawler in lower case. A crawler's name holds up to the next name, as in
 * `otherbot: noindex, nofollow`.
 */
export function splitRobotsHeader(header: string): Map<string, string> {
  const contents = new Map<string, string>()
  let crawler = ANY_CRAWLER
  for (const part of header.split(',')) {
    crawler = CRAWLER_PREFIX.exec(part)?.[1]?.toLowerCase() ?? crawler
    const earlier = contents.get(crawler)
    contents.set(crawler, (earlier ? `${earlier}, ` : '') + part.replace(CRAWLER_PREFIX, '').trim())
  }
  return contents
}

const OPPOSITES = [
  ['index', 'noindex'],
  ['follow', 'nofollow'],
  ['all', 'none'],
  ['all', 'noindex'],
  ['all', 'nofollow'],
  ['index', 'none'],
  ['follow', 'none'],
] as const

/** Each directive of `lenient` that allows what one of `strict` forbids, with that one. */
export function clashesBetween(lenient: Set<string>, strict: Set<string>): (readonly [string, string])[] {
  return OPPOSITES.filter(([allows, forbids]) => lenient.has(allows) && strict.has(forbids))
}
