import type { Gap } from '../../model/types/app.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Address, RouteRecord } from '../../project/tables/records.ts'
import type { Contributions, Contributor, Page, Router } from '../framework.ts'
import type { View } from '../jsx-views.ts'
import type { Settings } from './config.ts'
import type { HeadExport } from './sites.ts'
import { metaKeyOf } from '../../model/types/tag.ts'
import { textOf } from '../../model/types/value.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { sourceAt } from '../../project/apps/static-config.ts'
import { versionOf } from '../../project/apps/versions.ts'
import { loadingContext, startOf } from '../../project/tables/loading.ts'
import { addressesOf, unreadRecord } from '../../project/tables/records.ts'
import { readEntry } from '../../read/head/entry.ts'
import { withOwnSide } from '../../read/head/sides.ts'
import { newContext } from '../../read/value/abstract.ts'
import { evaluateImport } from '../../read/value/names.ts'
import { contributionsOf, viewsIn } from '../jsx-views.ts'
import { tableGaps } from '../table-router.ts'
import { settingsOf } from './config.ts'
import { fileRoutes, FLAT } from './file-routes.ts'
import { exportSite } from './sites.ts'
import { readTable } from './table.ts'

const SCRIPT = /\.[cm]?[jt]sx?$/
// The router's tags stand before a title that the root writes itself.
const META_BEFORE_TITLE = /<Meta\s*\/>[^]*<title\b/

function recordsOf(project: Project, app: AppInfo, { appFolder, ignored, addsRoutes }: Settings): RouteRecord[] {
  const table = sourceAt(`${appFolder}/routes`)
  if (table && !table.startsWith(`${appFolder}/routes/`)) return readTable(project, table, appFolder)
  const unread = unreadRecord(startOf(`${app.root}/package.json`))
  // Remix 1 and remix-flat-routes have conventions of their own.
  const isFlat = versionOf('@remix-run/react', app.dependencies)?.major !== 1 && !app.packages.has('remix-flat-routes')
  if (!isFlat) return [unread]
  const records = fileRoutes(project, { folder: `${appFolder}/routes`, appFolder, ignored }, FLAT)
  return addsRoutes ? [...records, unread] : records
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
  readonly metaOf = remembered((file: string) => this.entriesOf(file, 'meta'))
  readonly linksOf = remembered((file: string) => this.entriesOf(file, 'links'))
  readonly viewsOf = remembered((file: string) => this.exportedViews(file, 'default'))
  readonly layoutOf = remembered((root: string) => this.exportedViews(root, 'Layout'))

  constructor(project: Project) {
    this.project = project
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
    const origin = { name, source: file, binding: 'indirect' as const }
    const views = viewsIn(project, evaluateImport(origin, { span: startOf(file) }, loadingContext(project, file)))
    return views.filter(view => view.entries ?? project.providesHead(file, name))
  }
}

function contributionsTo(project: Project, modules: RouteModules, root: string, files: string[]): Contributions {
  const chain = [root, ...files]
  const given = (entry: Entry): Contributor => ({ file: entry.span.file, certain: true, entries: [entry] })
  // The nearest `meta` replaces all those above it.
  const meta = chain.map(modules.metaOf).findLast(entries => entries.length > 0) ?? []
  const exported = [...meta, ...withoutRepeats(chain.flatMap(modules.linksOf))].map(given)
  const shell = contributionsOf([...modules.layoutOf(root), ...modules.viewsOf(root)])
  const shown = contributionsOf(files.flatMap(modules.viewsOf))

  // The build renders the root even where no server renders the pages.
  const document = shell.contributors.map((contributor): Contributor => ({ ...contributor, side: 'both' }))
  const isMetaFirst = META_BEFORE_TITLE.test(project.texts.textOf(root))
  const hasHead = document.some(({ entries }) => entries?.some(({ api }) => api === '<head>'))
  const gaps: Gap[] = chain
    .filter(file => modules.isUnread(file))
    .map(file => ({ reason: 'a route module could not be read', span: startOf(file) }))
  if (!hasHead) gaps.push({ reason: 'the <head> of the root could not be found', span: startOf(root) })
  return {
    contributors: [...(isMetaFirst ? [...exported, ...document] : [...document, ...exported]), ...shown.contributors],
    gaps: [...gaps, ...shell.gaps, ...shown.gaps],
  }
}

export function remixRouter(project: Project, app: AppInfo): Router | undefined {
  const settings = settingsOf(app)
  const roots = ['tsx', 'jsx', 'ts', 'js'].map(ending => `${settings.appFolder}/root.${ending}`)
  const root = roots.find(file => project.texts.textOf(file) !== '')
  if (!root) return undefined
  const modules = new RouteModules(project)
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
      const { contributors, gaps } = contributionsTo(project, modules, root, files)
      // A route that was not read may have a `meta` of its own.
      const unread = address ? tableGaps(address).map(gap => ({ ...gap, hidesTitle: true })) : []
      return { contributors, gaps: [...unread, ...gaps], rendering: () => settings.rendering }
    },
    renderingOf: () => settings.rendering,
    makesTitles: true,
    homes: [isHome ? root : `${app.root}/package.json`],
  }
}
