import type { Gap } from '../../model/types/app.ts'
import type { Span } from '../../model/types/span.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Address, RouteRecord } from '../../project/tables/records.ts'
import type { Page, Rendering, Router } from '../framework.ts'
import type { View } from '../jsx-views.ts'
import type { Table } from './tables.ts'
import { contains, spanKey } from '../../model/types/span.ts'
import { once, remembered } from '../../model/utils/remembered.ts'
import { addressesOf, standsInRecord, UNREAD_PATH, withDescendants } from '../../project/tables/records.ts'
import { importPathsIn } from '../../syntax/script/import-paths.ts'
import { contributionsOf, mayHaveHead, pageContributionsOf, scriptView, viewsIn } from '../jsx-views.ts'
import { reactServing } from '../react/server.ts'
import { hashRendering, hashRouterIn } from '../serving.ts'
import { entryScriptsOf, leavesTitlesToOthers, tableGaps, templateOf } from '../table-router.ts'
import { readTables } from './tables.ts'

type ViewsOf = (record: RouteRecord) => View[]

const HISTORY = {
  hash: ['HashRouter', 'createHashRouter', 'createHashHistory'],
  path: ['BrowserRouter', 'createBrowserRouter', 'createBrowserHistory'],
}

const holds = (outer: Span, inner: Span): boolean => outer.file === inner.file && contains(outer, inner)
function importsFile({ texts, modules, graph }: Project, user: string, file: string): boolean {
  const importsIt = (text: string): boolean =>
    importPathsIn(text).some(source => graph.resolver.fileFor(user, source) === file)
  return importsIt(texts.textOf(user)) && importsIt(modules.codeOf(user))
}

/** Since version 6, the paths of a table in a page go on from the page's own, even with a slash in front. */
function relative(record: RouteRecord): RouteRecord {
  return { ...record, paths: record.paths.map(path => path.replace(/^\//, '')) }
}

/** Puts each table that a page renders under the record of that page, and returns the others. */
function nest(project: Project, tables: Table[], viewsOf: ViewsOf): Table[] {
  return tables.filter(table => {
    const own = new Set(table.records.flatMap(withDescendants))
    const others = tables.flatMap(({ records }) => records.flatMap(withDescendants)).filter(record => !own.has(record))
    const takesRest = ({ paths }: RouteRecord): boolean => paths.some(path => path.endsWith('*'))
    const parent =
      others.find(record => viewsOf(record).some(({ span }) => holds(span, table.span))) ??
      others.filter(takesRest).find(record => {
        const files = viewsOf(record).map(({ span }) => span.file)
        return files.some(file => file !== record.span.file && importsFile(project, file, table.span.file))
      })
    parent?.children.push(...(takesRest(parent) ? table.records.map(relative) : table.records))
    return !parent
  })
}

/** The scripts that mount the app, and the components around a table that those do not lead to. */
function shellOf(project: Project, app: AppInfo, tables: Table[]): View[] {
  const scripts = entryScriptsOf(project, app).map(file => scriptView(project, file))
  const hosts = tables.flatMap(({ host }) => (host ? viewsIn(project, host) : []))
  const reached = new Set<string>()
  return [...scripts, ...hosts].map(view => {
    const entries = (view.entries?.() ?? []).filter(entry => !reached.has(spanKey(entry.span)))
    for (const { span } of entries) reached.add(spanKey(span))
    return { ...view, entries: () => entries }
  })
}

/** A route whose whole path is not known is made from a list, which may bring its view too. */
function gapsAt(address: Address): Gap[] {
  const isFromList = address.record.paths.includes(UNREAD_PATH)
  return tableGaps(isFromList ? { ...address, record: { ...address.record, isUnread: true } } : address)
}

/** Why the server does not render a page, in an app that has some server rendering. */
function routeRendering(app: AppInfo): (page: Page) => Rendering | undefined {
  const serving = reactServing(app)
  const byHash = hashRendering(() => hashRouterIn(app, HISTORY))
  // React prints a bare tag wherever its component is rendered, so a page needs no router or head library for it.
  const hasOnlyBareTags = app.stack.hoistsTags && !app.stack.managesHead
  const byServer = (): Rendering | undefined => (hasOnlyBareTags ? undefined : serving.ofRoutes())
  return ({ path }) => (serving.isBrowserOnly() ? undefined : (byServer() ?? byHash(path)))
}

export function reactRouterOf(project: Project, app: AppInfo): Router | undefined {
  const viewsOf = remembered((record: RouteRecord) => record.views.flatMap(view => viewsIn(project, view)))
  const tables = nest(project, readTables(project, app), viewsOf)
  const pageOf = ({ path, aliases, record, chain }: Address): Page => {
    const own = viewsOf(record).filter(view => view.entries)
    const main =
      own.findLast(({ span }) => span.file !== record.span.file && project.isRelevant(span.file)) ?? own.at(-1)
    // A page at `/shop/*` that shows a table of its own has the head of those routes.
    const showsTable = path.endsWith('*') && record.children.length > 0
    const mayGetTitle = (): boolean => own.length === 0 || showsTable || chain.flatMap(viewsOf).some(mayHaveHead)
    return { path, aliases, file: (main ?? record).span.file, parents: [], isPart: false, mayGetTitle }
  }
  const addresses = new Map(addressesOf(tables.flatMap(({ records }) => records)).map(each => [pageOf(each), each]))
  if (addresses.size === 0) return undefined
  const shell = once(() => shellOf(project, app, tables))
  const template = templateOf(project, app)
  const renderingOf = routeRendering(app)
  return {
    pages: [...addresses.keys()],
    contributionsTo(page) {
      const address = addresses.get(page)
      const around = contributionsOf([...shell(), ...(address?.chain.slice(0, -1).flatMap(viewsOf) ?? [])])
      const own = pageContributionsOf(address ? viewsOf(address.record) : [])
      return {
        contributors: [...around.contributors, ...own.contributors],
        gaps: [...(address ? gapsAt(address) : []), ...around.gaps, ...own.gaps],
        rendering: () => renderingOf(page),
      }
    },
    renderingOf,
    redirects: page => addresses.get(page)?.record.redirects === true,
    namesView: standsInRecord,
    makesTitles: leavesTitlesToOthers(
      app,
      [...addresses.values()].some(({ record }) => viewsOf(record).some(view => view.entries?.().length)),
    ),
    template,
    homes: [template.file],
  }
}
