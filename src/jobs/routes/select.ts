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

/** `*` or `:slug*` */
const CATCH_ALL = /^(?::[\w-]*)?\*$/
/** `:lang?` */
const OPTIONAL_PARAM = /^:[\w-]+\?$/
/** `:id` in `tea-:id` */
const PARAM = /:\w+[?*]?/
/** `https://example.com` and `#top` in `https://example.com/tea#top` */
const ORIGIN_AND_FRAGMENT = /^https?:\/\/[^/]+|#.*$/g

function segmentPattern(segment: string): string {
  if (CATCH_ALL.test(segment)) return '(?:/.*)?'
  if (OPTIONAL_PARAM.test(segment)) return '(?:/[^/]+)?'
  return `/${segment.split(PARAM).map(escapeName).join('[^/]+')}`
}

function patternOf(path: string): RegExp {
  const source = path.split('/').slice(1).map(segmentPattern).join('')
  return new RegExp(`^${source}/?$`)
}

/** A router prefers fixed segments to params, and params to a catch-all. */
const vagueness = (path: string): number => path.split(':').length + (path.includes('*') ? 100 : 0)

/** The routes that a name means: `/tea/:id`, `/tea/[id]`, an address such as `/tea/7`, an alias, or the page's file. */
export function routesNamed<Route extends Named>(name: string, routes: Route[]): Route[] {
  const path = joinSegments(name.replace(ORIGIN_AND_FRAGMENT, '').split('/').map(segmentPath))
  const exact = routes.filter(route => route.path === path || route.file === name.replace(/^\.\//, ''))
  if (exact.length > 0) return exact
  const [best] = routes
    .flatMap(named => [named.path, ...(named.route?.aliases ?? [])].map(address => ({ named, address })))
    .filter(({ address }) => patternOf(address).test(path.replace(/\?.*$/, '')))
    .sort((a, b) => vagueness(a.address) - vagueness(b.address))
  if (best) return [best.named]
  const paths = routes.map(route => route.path)
  throw new Failure('no-match', `No route matches "${name}".${didYouMean(path, paths)}`)
}
