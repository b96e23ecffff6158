import type { Gap } from '../../model/types/app.ts'
import type { Entry, Side } from '../../model/types/entry.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Address, RouteRecord } from '../../project/tables/records.ts'
import type { Contributions, Contributor, Page, Rendering, Router } from '../framework.ts'
import type { View } from '../jsx-views.ts'
import type { Settings } from './config.ts'
import type { HeadExport } from './sites.ts'
import { metaKeyOf } from '../../model/types/tag.ts'
import { textOf } from '../../model/types/value.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { sourceAt } from '../../project/apps/static-config.ts'
import { versionOf } from '../../project/apps/versions.ts'
import { startOf } from '../../project/tables/loading.ts'
import { addressesOf, unreadRecord } from '../../project/tables/records.ts'
import { readEntry } from '../../read/head/entry.ts'
import { withOwnSide } from '../../read/head/sides.ts'
import { newContext } from '../../read/seen/context.ts'
import { contributionsOf, viewsOfExport } from '../jsx-views.ts'
import { shows } from '../signs.ts'
import { tableGaps } from '../table-router.ts'
import { settingsOf } from './config.ts'
import { definedRoutes, withDefined } from './define-routes.ts'
import { fileRoutes, FLAT } from './file-routes.ts'
import { exportSite } from './sites.ts'
import { readTable } from './table.ts'

const SCRIPT = /\.[cm]?[jt]sx?$/
const PRINTERS = { meta: 'Meta', links: 'Links' }
// The router's tags stand before a title that the root writes itself.
const META_BEFORE_TITLE = /<Meta\s*\/>[^]*<title\b/

function recordsOf(project: Project, app: AppInfo, { appFolder, ignored, definesRoutes }: Settings): RouteRecord[] {
  const table = sourceAt(`${appFolder}/routes`)
  if (table && !table.startsWith(`${appFolder}/routes/`)) return readTable(project, table, appFolder)
  const unread = unreadRecord(startOf(`${app.root}/package.json`))
  // Remix 1 and remix-flat-routes have conventions of their own.
  const isFlat = versionOf('@remix-run/react', app.dependencies)?.major !== 1 && !app.packages.has('remix-flat-routes')
  const defined = definesRoutes ? definedRoutes(project, definesRoutes, appFolder) : []
  if (!isFlat) return [unread, ...defined.filter(({ isUnread }) => !isUnread)]
  const records = fileRoutes(project, { folder: `${appFolder}/routes`, appFolder, ignored }, FLAT)
  return withDefined(records, defined)
}

/** Undefined for a link that is not wholly known. */
function linkKey({ attributes }: Tag): string | undefined {
  const parts = attributes.map(({ name, value }) => [name, textOf(value)])
  return parts.some(([, text]) => text === undefined) ? undefined : JSON.stringify(parts.sort())
}

/** `<Links>` prints a link once, however many routes give it. */
function withoutRepeats(entries: Entry[]): Entry[] {
  const seen = new Set<string>()
  const isNew = (tag: Tag): boolean => {
    const key = linkKey(tag)
    return key === undefined || (!seen.has(key) && Boolean(seen.add(key)))
  }
  return entries.map(entry => ({ ...entry, tags: entry.tags.filter(isNew) }))
}

/** What each route module of an app adds to the head. */
class RouteModules {
  private readonly project: Project
  private readonly app: AppInfo
  /** Whether the app renders the component that prints this export. */
  readonly isPrinted = remembered((name: HeadExport) => shows(this.app, [PRINTERS[name]]))
  readonly metaOf = remembered((file: string) => this.entriesOf(file, 'meta'))
  readonly linksOf = remembered((file: string) => this.entriesOf(file, 'links'))
  readonly viewsOf = remembered((file: string) => this.exportedViews(file, 'default'))
  readonly layoutOf = remembered((root: string) => this.exportedViews(root, 'Layout'))

  constructor(project: Project, app: AppInfo) {
    this.project = project
    this.app = app
  }

  /** Markdown, a missing file, or one that passes on all the exports of another. */
  isUnread(file: string): boolean {
    if (!SCRIPT.test(file) || this.project.texts.textOf(file) === '') return true
    const { exports, errors } = this.project.modules.at(file)
    return exports.stars.length + errors.length > 0
  }

  /** A module with no component is a resource route: it answers with data or a redirect. */
  isPage(file: string): boolean {
    return this.isUnread(file) || this.project.modules.at(file).exports.named.has('default')
  }

  private entriesOf(file: string, name: HeadExport): Entry[] {
    if (!SCRIPT.test(file)) return []
    const module = this.project.modules.at(file)
    const site = exportSite(module, name)
    return site ? [withOwnSide(readEntry(site, newContext(module, this.project.linker)), site)] : []
  }

  private exportedViews(file: string, name: string): View[] {
    const { project } = this
    // A component can set tags only in a file that has or uses head code.
    if (!project.isRelevant(file) || !project.modules.at(file).exports.named.has(name)) return []
    const views = viewsOfExport(project, file, name)
    return views.filter(view => view.entries ?? project.providesHead(file, name))
  }
}

const given = (entries: Entry[], side?: Side): Contributor[] =>
  entries.map(entry => ({ file: entry.span.file, certain: true, entries: [entry], side }))

/** The files of a route, from the root down. */
type Chain = [root: string, ...routes: string[]]

/** Where no server renders the page, the HTML is that of the root alone, with the root's exports. */
function exportedBy(modules: RouteModules, chain: Chain, rendering?: Rendering): Record<HeadExport, Contributor[]> {
  const [root] = chain
  const rootMeta = modules.metaOf(root)
  // The nearest `meta` replaces all those above it.
  const nearest = chain.map(modules.metaOf).findLast(entries => entries.length > 0) ?? []
  const replaced = rendering
    ? rootMeta.map(entry => ({ ...entry, certain: entry.certain && rendering.certain, isRemovedInBrowser: true }))
    : []
  const links = withoutRepeats(chain.flatMap(modules.linksOf))
  const rootLinks = modules.linksOf(root).length
  return {
    meta: nearest === rootMeta ? given(rootMeta, 'both') : [...given(nearest), ...given(replaced, 'server')],
    links: [...given(links.slice(0, rootLinks), 'both'), ...given(links.slice(rootLinks))],
  }
}

function contributionsTo(project: Project, modules: RouteModules, chain: Chain, rendering?: Rendering): Contributions {
  const [root, ...files] = chain
  const byExport = exportedBy(modules, chain, rendering)
  const names = (['meta', 'links'] as const).filter(name => byExport[name].length > 0)
  const exported = names.filter(modules.isPrinted).flatMap(name => byExport[name])
  const layout = contributionsOf(modules.layoutOf(root))
  const own = contributionsOf(modules.viewsOf(root))
  const shown = contributionsOf(files.flatMap(modules.viewsOf))

  // The build renders the document even where no server renders the pages. Of a root with a `Layout`, that is all.
  const always = (all: Contributor[]): Contributor[] => all.map(contributor => ({ ...contributor, side: 'both' }))
  const hasLayout = modules.layoutOf(root).length > 0
  const document = hasLayout ? [...always(layout.contributors), ...own.contributors] : always(own.contributors)
  const isMetaFirst = project.modules.matches(root, META_BEFORE_TITLE)
  const hasHead = document.some(({ entries }) => entries?.some(({ api }) => api === '<head>'))
  const gaps: Gap[] = chain
    .filter(file => modules.isUnread(file))
    .map(file => ({ reason: 'a route module could not be read', span: startOf(file) }))
  for (const name of names.filter(each => !modules.isPrinted(each))) {
    const reason = `no <${PRINTERS[name]} /> was found to print the ${name} export`
    gaps.push({ reason, span: startOf(root), only: name === 'links' ? ['<link>'] : undefined })
  }
  if (!hasHead) gaps.push({ reason: 'the <head> of the root could not be found', span: startOf(root) })
  return {
    contributors: [...(isMetaFirst ? [...exported, ...document] : [...document, ...exported]), ...shown.contributors],
    gaps: [...gaps, ...layout.gaps, ...own.gaps, ...shown.gaps],
  }
}

export function remixRouter(project: Project, app: AppInfo): Router | undefined {
  const settings = settingsOf(project, app)
  const roots = ['tsx', 'jsx', 'ts', 'js'].map(ending => `${settings.appFolder}/root.${ending}`)
  const root = roots.find(file => project.texts.textOf(file) !== '')
  if (!root) return undefined
  const modules = new RouteModules(project, app)
  const isShown = ({ record }: Address): boolean => record.isUnread ?? modules.isPage(record.span.file)
  const pageOf = ({ path, record }: Address): Page => ({
    path,
    file: record.span.file,
    // The tags of a parent are no part of the page's once it has its own, so rules must not take it for a layout.
    parents: [],
    isPart: false,
  })
  const found = addressesOf(recordsOf(project, app, settings)).filter(isShown)
  const addresses = new Map(found.map(address => [pageOf(address), address]))
  // What a home sets is taken to hold for every page, which a robots tag in the root's `meta` does not.
  const isHome = !modules.metaOf(root).some(({ tags }) => tags.some(tag => metaKeyOf(tag) === 'robots'))
  return {
    pages: [...addresses.keys()],
    contributionsTo(page) {
      const address = addresses.get(page)
      const files = address?.chain.flatMap(record => (record.isUnread ? [] : record.span.file)) ?? []
      const rendering = settings.renderingOf(page.path)
      const { contributors, gaps } = contributionsTo(project, modules, [root, ...files], rendering)
      const unread = address ? tableGaps(address) : []
      return { contributors, gaps: [...unread, ...gaps], rendering: () => rendering }
    },
    renderingOf: page => settings.renderingOf(page.path),
    makesTitles: true,
    homes: [isHome ? root : `${app.root}/package.json`],
  }
}
