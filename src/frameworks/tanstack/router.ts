import type { Gap } from '../../model/types/app.ts'
import type { Entry, Side } from '../../model/types/entry.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Address } from '../../project/tables/records.ts'
import type { Contributions, Contributor, Page, Router } from '../framework.ts'
import type { View } from '../jsx-views.ts'
import type { TanstackRoute } from './tree.ts'
import { contains } from '../../model/types/span.ts'
import { once, remembered } from '../../model/utils/remembered.ts'
import { addressesOf } from '../../project/tables/records.ts'
import { readEntry } from '../../read/head/entry.ts'
import { newContext } from '../../read/seen/context.ts'
import { contributionsOf, mayHaveHead, scriptView, viewsIn } from '../jsx-views.ts'
import { shows } from '../signs.ts'
import { entryScriptsOf, leavesTitlesToOthers, tableGaps, templateOf } from '../table-router.ts'
import { TANSTACK } from './head.ts'
import { isDataOnly, stopIn, stopsOf, usesStart } from './rendering.ts'
import { readTree } from './tree.ts'

// `Route.useLoaderData`, `<teaRoute.Link>`, `routeTree` or `router`.
const NAMES_ROUTE = /[rR]oute\.|^(?:routeTree|router|\w*Route)\b/

const chainOf = ({ chain }: Address): TanstackRoute[] => chain as TanstackRoute[]
const onSide = (side: Side, all: Contributor[]): Contributor[] => all.map(each => ({ ...each, side }))

function headOf({ modules, linker }: Project, { span }: TanstackRoute): Entry[] {
  const module = modules.at(span.file)
  return linker.sitesOf(module).flatMap(site => {
    const isOwn = site.kind === 'input' && site.dialect === TANSTACK && contains(span, site.span)
    return isOwn ? readEntry(site, newContext(module, linker)) : []
  })
}

/** Code that names a route, as for its hooks, does not render it. */
function withoutRoutes(view: View): View {
  const { entries } = view
  const isOwn = ({ dialect, through }: Entry): boolean => dialect !== TANSTACK && !NAMES_ROUTE.test(through?.name ?? '')
  return { ...view, entries: entries && once(() => entries().filter(isOwn)) }
}

export function tanstackRouter(project: Project, app: AppInfo): Router | undefined {
  const tree = readTree(project, app)
  const viewsOf = remembered((route: TanstackRoute) =>
    route.views.flatMap(view => viewsIn(project, view)).map(withoutRoutes),
  )
  const entriesOf = remembered((route: TanstackRoute) => headOf(project, route))
  const mayHaveTitle = (route: TanstackRoute): boolean =>
    route.kind !== 'root' && (entriesOf(route).length > 0 || viewsOf(route).some(mayHaveHead))
  const pageOf = (address: Address): Page => ({
    path: address.path,
    file: address.record.span.file,
    parents: [],
    isPart: false,
    mayGetTitle: () => chainOf(address).some(mayHaveTitle),
  })
  const addresses = new Map(addressesOf(tree).map(address => [pageOf(address), address]))
  if (addresses.size === 0) return undefined

  const template = usesStart(app) ? undefined : templateOf(project, app)
  const scripts = template ? entryScriptsOf(project, app) : []
  const shell = once(() => scripts.map(file => withoutRoutes(scriptView(project, file))))
  const appStop = stopsOf(app)
  const printsHead = once(() => shows(app, ['HeadContent', 'useTags']))

  function contributionsAt(address: Address): Contributions {
    const chain = chainOf(address)
    const stop = appStop(address.path) ?? stopIn(chain)
    const isServed = (index: number): boolean => stop !== undefined && index <= stop.index
    const heads = chain.map((route, index): Contributor => {
      const side = isServed(index) ? 'both' : undefined
      return { file: route.span.file, certain: true, entries: printsHead() ? entriesOf(route) : [], side }
    })
    const shown = chain.map((route, index) => {
      const { contributors, gaps } = contributionsOf(viewsOf(route))
      const isLeftToBrowser = chain.slice(0, index + 1).some(isDataOnly)
      // The root renders the document, whatever else the server leaves out.
      if (route.kind === 'root' && isServed(index)) return { gaps, contributors: onSide('both', contributors) }
      return { gaps, contributors: isLeftToBrowser ? onSide('browser', contributors) : contributors }
    })
    const parts = [contributionsOf(shell()), ...shown]
    const unprinted = printsHead() ? undefined : chain.find(route => route.option('head') ?? route.option('meta'))
    const gaps: Gap[] = [
      ...chain.flatMap(record => tableGaps({ ...address, record })),
      ...(unprinted ? [{ reason: 'no <HeadContent /> was found to print the tags', span: unprinted.span }] : []),
      ...parts.flatMap(part => part.gaps),
    ]
    return { contributors: [...heads, ...parts.flatMap(part => part.contributors)], gaps, rendering: () => stop }
  }

  return {
    pages: [...addresses.keys()],
    contributionsTo(page) {
      const address = addresses.get(page)
      return address ? contributionsAt(address) : { contributors: [], gaps: [] }
    },
    renderingOf(page) {
      const address = addresses.get(page)
      return appStop(page.path) ?? (address && stopIn(chainOf(address)))
    },
    redirects: page => addresses.get(page)?.record.redirects === true,
    makesTitles: leavesTitlesToOthers(app, [...addresses.values()].flatMap(chainOf).some(mayHaveTitle)),
    template,
    homes: tree.filter(({ kind }) => kind === 'root').map(({ span }) => span.file),
  }
}
