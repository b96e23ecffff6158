import { Failure } from '../../model/types/failure.ts'
import { didYouMean } from '../../model/utils/spelling.ts'
import { joinSegments, segmentPath } from '../../model/utils/route-path.ts'
import { escapeName } from '../../model/utils/pattern.ts'

interface Named {
  path: string
  /** Relative to the root. */
  file: string
  route?: { aliases?: string[] }
}

/** One segment of a route's path. Of two that take the same part of an address, a router prefers the less vague. */
interface Segment {
  pattern: string
  vagueness: number
}

/** The segments that are nothing but a param, from the least vague to the most. */
const WHOLE_PARAMS: [spelling: RegExp, pattern: string][] = [
  // `:id` or `:post-id`
  [/^:\w+(?:-\w+)*$/, '/[^/]+'],
  // `:lang?`
  [/^:[\w-]+\?$/, '(?:/[^/]+)?'],
  // `:slug+`, which needs at least one segment
  [/^:[\w-]+\+$/, '/.+'],
  // `*`, `*?` or `:slug*`
  [/^(?::[\w-]*)?\*\??$/, '(?:/.+)?'],
]
const FIXED = 0
const PARTLY_FIXED = 1
/** `:id` in `tea-:id`, `:slug*` in `:slug*.html`, or `*` in `file-*`. It is captured, so that a split keeps it. */
const INNER_PARAM = /(:\w+[?*+]?|\*)/
/** `https://example.com` and `#top` in `https://example.com/tea#top` */
const ORIGIN_AND_FRAGMENT = /^https?:\/\/[^/]+|#.*$/g

function innerPattern(param: string): string {
  if (/[*+]$/.test(param)) return '.*'
  return param.endsWith('?') ? '[^/]*' : '[^/]+'
}

function segmentOf(written: string): Segment {
  for (const [index, [spelling, pattern]] of WHOLE_PARAMS.entries())
    if (spelling.test(written)) return { pattern, vagueness: PARTLY_FIXED + 1 + index }
  const parts = written.split(INNER_PARAM)
  if (parts.length > 1) {
    const patterns = parts.map((part, index) => (index % 2 === 1 ? innerPattern(part) : escapeName(part)))
    return { pattern: `/${patterns.join('')}`, vagueness: PARTLY_FIXED }
  }
  // React Router lets a fixed segment be left out: `/en?/tea`.
  const isOptional = written.endsWith('?')
  return {
    pattern: isOptional ? `(?:/${escapeName(written.slice(0, -1))})?` : `/${escapeName(written)}`,
    vagueness: FIXED,
  }
}

/** How vaguely the path takes each segment of the address, then how vague it is in all. Undefined for no match. */
function fitOf(path: string, address: string): number[] | undefined {
  const segments = path.split('/').filter(Boolean).map(segmentOf)
  const match = new RegExp(`^${segments.map(({ pattern }) => `(${pattern})`).join('')}/?$`).exec(address)
  if (!match) return undefined
  const taken = segments.flatMap(({ vagueness }, index) => match[index + 1]?.match(/\//g)?.map(() => vagueness) ?? [])
  return [...taken, segments.reduce((sum, { vagueness }) => sum + vagueness, 0)]
}

function compareFits(a: number[], b: number[]): number {
  return a.map((vagueness, index) => vagueness - (b[index] ?? 0)).find(difference => difference !== 0) ?? 0
}

function decoded(address: string): string {
  try {
    return decodeURI(address)
  } catch {
    return address
  }
}

/** The routes that a name means: `/tea/:id`, `/tea/[id]`, an address such as `/tea/7`, an alias, or the page's file. */
export function routesNamed<Route extends Named>(name: string, routes: Route[]): Route[] {
  const path = joinSegments(name.replace(ORIGIN_AND_FRAGMENT, '').split('/').map(segmentPath))
  // In Next.js, `[...slug]` is listed as `:slug+`.
  const spellings = [path, path.replace(/\*$/, '+')]
  const exact = routes.filter(route => spellings.includes(route.path) || route.file === name.replace(/^\.\//, ''))
  if (exact.length > 0) return exact
  const address = decoded(path.replace(/\/?\?.*$/, '')).replace(/^\/$/, '')
  const [best] = routes
    .flatMap(named =>
      [named.path, ...(named.route?.aliases ?? [])].flatMap(each => {
        const fit = fitOf(decoded(each), address)
        return fit ? { named, fit } : []
      }),
    )
    .sort((a, b) => compareFits(a.fit, b.fit))
  if (best) return [best.named]
  const paths = routes.map(route => route.path)
  throw new Failure('no-match', `No route matches "${name}".${didYouMean(path, paths)}`)
}
