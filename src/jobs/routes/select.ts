import type { Addressed } from './finder.ts'
import { Failure } from '../../model/types/failure.ts'
import { didYouMean } from '../../model/utils/spelling.ts'
import { joinSegments, segmentPath } from '../../model/utils/route-path.ts'
import { routeFinder } from './finder.ts'

interface RouteWithFile extends Addressed {
  /** Relative to the root. */
  file: string
}

/** `https://example.com` and `#top` in `https://example.com/tea#top` */
const ORIGIN_AND_FRAGMENT = /^https?:\/\/[^/]+|#.*$/g

/** The routes that a name means: `/tea/:id`, `/tea/[id]`, an address such as `/tea/7`, an alias, or the page's file. */
export function routesNamed<Route extends RouteWithFile>(name: string, routes: Route[]): Route[] {
  const path = joinSegments(name.replace(ORIGIN_AND_FRAGMENT, '').split('/').map(segmentPath))
  // In Next.js, `[...slug]` is listed as `:slug+`.
  const spellings = [path, path.replace(/\*$/, '+')]
  const exact = routes.filter(route => spellings.includes(route.path) || route.file === name.replace(/^\.\//, ''))
  if (exact.length > 0) return exact
  const best = routeFinder(routes)(path)
  if (best) return [best]
  const paths = routes.map(route => route.path)
  throw new Failure('no-match', `No route matches "${name}".${didYouMean(path, paths)}`)
}
