import type { RouteReport } from '../jobs/routes/describe.ts'
import { groupBy } from '../model/utils/group.ts'
import { plural } from './terminal.ts'

function foldKey(route: RouteReport): string {
  const { file, redirect, titleStatus, description, canonical, ogImage } = route
  return [route.translationOf ?? route.route, file, redirect, titleStatus, description, canonical, ogImage].join('\0')
}

const isOriginal = (route: RouteReport): boolean => route.translationOf === undefined

/** The locales of a page share one row, as far as their statuses agree. */
export function foldLocales(routes: RouteReport[]): RouteReport[] {
  const originalsFirst = [...routes.filter(isOriginal), ...routes.filter(route => !isOriginal(route))]
  return [...groupBy(originalsFirst, foldKey).values()].flatMap(group => {
    const [first] = group
    const others = new Set(group.map(({ locale }) => locale)).size - 1
    if (!first || others === 0) return first ?? []
    return { ...first, route: `${first.route} (+${plural(others, 'locale')})` }
  })
}
