import { escapeName } from '../../model/utils/pattern.ts'
import { decodedPath } from '../../model/utils/route-path.ts'
import { UNREAD_PATH } from '../../project/tables/records.ts'

export interface Addressed {
  path: string
  route?: { aliases?: string[] }
}

/** One segment of a route's path. Of two that take the same part of an address, a router prefers the less vague. */
interface RouteSegment {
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
  // A part of a table of routes that was not read
  [new RegExp(UNREAD_PATH), '(?:/.+)?'],
  // `*`, `*?` or `:slug*`
  [/^(?::[\w-]*)?\*\??$/, '(?:/.+)?'],
]
const FIXED = 0
const PARTLY_FIXED = 1
/** `:id` in `tea-:id`, `:slug*` in `:slug*.html`, or `*` in `file-*`. It is captured, so that a split keeps it. */
const INNER_PARAM = /(:\w+[?*+]?|\*)/

function innerPattern(param: string): string {
  if (/[*+]$/.test(param)) return '.*'
  return param.endsWith('?') ? '[^/]*' : '[^/]+'
}

function segmentOf(written: string): RouteSegment {
  for (const [index, [spelling, pattern]] of WHOLE_PARAMS.entries())
    if (spelling.test(written)) return { pattern, vagueness: PARTLY_FIXED + 1 + index }
  const parts = written.split(INNER_PARAM)
  if (parts.length > 1) {
    const patterns = parts.map((part, index) => (index % 2 === 1 ? innerPattern(part) : escapeName(part)))
    return { pattern: `/${patterns.join('')}`, vagueness: PARTLY_FIXED }
  }
  // React Router lets a fixed segment be left out: `/en?/tea`.
  const pattern = written.endsWith('?') ? `(?:/${escapeName(written.slice(0, -1))})?` : `/${escapeName(written)}`
  return { pattern, vagueness: FIXED }
}

/** How vaguely a path takes each segment of an address, then how vague it is in all. Undefined if it does not fit. */
type Fitter = (address: string) => number[] | undefined

function fitterOf(path: string): Fitter {
  const segments = decodedPath(path).split('/').filter(Boolean).map(segmentOf)
  const whole = new RegExp(`^${segments.map(({ pattern }) => `(${pattern})`).join('')}/?$`)
  return address => {
    const match = whole.exec(address)
    if (!match) return undefined
    const taken = segments.flatMap(({ vagueness }, index) => match[index + 1]?.match(/\//g)?.map(() => vagueness) ?? [])
    return [...taken, segments.reduce((sum, { vagueness }) => sum + vagueness, 0)]
  }
}

function compareFits(a: number[], b: number[]): number {
  return a.map((vagueness, index) => vagueness - (b[index] ?? 0)).find(difference => difference !== 0) ?? 0
}

/** Gives the route that answers an address such as `/tea/7`: of those that fit, the one that a router prefers. */
export function routeFinder<Route extends Addressed>(routes: readonly Route[]): (address: string) => Route | undefined {
  const fitters = routes.flatMap(route =>
    [route.path, ...(route.route?.aliases ?? [])].map(path => ({ route, fitOf: fitterOf(path) })),
  )
  return written => {
    const address = decodedPath(written.replace(/\/?\?.*$/, '')).replace(/^\/$/, '')
    const [best] = fitters
      .flatMap(({ route, fitOf }) => {
        const fit = fitOf(address)
        return fit ? { route, fit } : []
      })
      .sort((a, b) => compareFits(a.fit, b.fit))
    return best?.route
  }
}
