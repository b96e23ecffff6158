import { unescaped } from '../../model/utils/web-url.ts'

/** What tells apart the spellings of one page: the ends of `/a/`, `/a.html` and `/a/index.html`. */
const SPELLING = /(?:\/index)?(?:\.html?)?\/*$/i
/** The pages that a host sends with an error, or for an address that has no file. */
const ERROR_PAGE = /^\/(?:200|404|500|__spa-fallback)$/
/** The `:id`, the `*` or the unread part of a route. */
const VARIABLE = /[:*…]/
const PARAMETER_NAME = /(?<=:)[\w-]+/g

/** A host may answer, or have a redirect, for only one of these spellings of an address. */
const ENDINGS = ['', '/', '.html', '/index.html']
/** An escaped `/`, `?` or `#` after a second round of escaping. */
const DOUBLY_ESCAPED_DELIMITER = /%25(2F|3F|23)/g

/** A query keeps its `?`. */
export function pathAndQueryOf(address: string): [path: string, query: string] {
  const [path = '', ...query] = address.split(/(?=\?)/)
  return [path, query.join('')]
}

/** `c++` for `c%2B%2B`. Only a `/`, `?` or `#` stays escaped, since it would end the segment. */
const plainSegment = (segment: string): string => unescaped(segment).replace(/[/?#]/g, encodeURIComponent)

/** True if the path lies under `base`, which has its closing slash. */
export const isUnder = (base: string, path: string): boolean => `${path}/`.startsWith(base)

/** The one spelling under which a page is paired. `base` is the path that the whole site is served under. */
export function pageAddress(pathAndQuery: string, base = '/'): string {
  const [path, query] = pathAndQueryOf(pathAndQuery)
  const inSite = isUnder(base, path) ? path.slice(base.length - 1) : path
  // macOS may store a file's name with its accents apart from their letters.
  const plain = inSite.split('/').map(plainSegment).join('/').normalize()
  return (plain.replace(SPELLING, '') || '/') + query
}

/** The URLs that an address may have on the site at `top`, the plainest first. */
export function urlsOf(address: string, top: string): string[] {
  const [path, query] = pathAndQueryOf(address)
  const escaped = encodeURI(path.slice(1)).replace(DOUBLY_ESCAPED_DELIMITER, '%$1')
  const endings = path === '/' || query ? [''] : ENDINGS
  return endings.map(ending => top + escaped + ending + query)
}

/** True for a route that stands for many addresses. */
export const isPattern = (path: string): boolean => VARIABLE.test(path)

/** What routes are paired by: `/tea/:id` and `/tea/:slug` are one. */
export const shapeOf = (path: string): string =>
  isPattern(path) ? path.replace(PARAMETER_NAME, '') : pageAddress(path)

export const isErrorPage = (address: string): boolean => ERROR_PAGE.test(address)
