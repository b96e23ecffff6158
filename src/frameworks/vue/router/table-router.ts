import type { Gap } from '../../../model/types/app.ts'
import type { AppInfo } from '../../../project/apps/app.ts'
import type { Project } from '../../../project/project.ts'
import type { Address, RouteRecord } from '../../../project/tables/records.ts'
import type { Abstract, Definite } from '../../../read/seen/abstract.ts'
import type { Contributions, Page, Router } from '../../framework.ts'
import { folderOf } from '../../../files/paths.ts'
import { once, remembered } from '../../../model/utils/remembered.ts'
import { componentBehind, isWholeFile } from '../../../project/tables/loading.ts'
import { addressesOf, standsInRecord } from '../../../project/tables/records.ts'
import { alternatives } from '../../../read/seen/abstract.ts'
import { emptyObject, spreadInto } from '../../../read/seen/collections.ts'
import { invoke, isCallable } from '../../../read/seen/functions.ts'
import { lift } from '../../../read/seen/lift.ts'
import { always } from '../../framework.ts'
import { entryScriptsOf, leavesTitlesToOthers, tableGaps, templateOf } from '../../table-router.ts'
import { maySetHeadUnseen, onlyRedirects } from './page-meta.ts'
import { rootComponentIn, shellOf } from './router.ts'
import { readTables } from './table.ts'

const PACKAGES = ['vue-router', 'vite-ssg', '@ionic/vue-router']
// `title`, `pageTitle`, `metaTags` or `seo`.
const HEAD_KEY = /title|head$|seo|^meta/i
// `RouterView`, or a component in place whose template is `<router-view>`.
const ONLY_SHOWS_CHILD = /^RouterView$|router-?view/i

/** A view is a component, or a function that loads one. */
function loaded(project: Project, view: Abstract): Definite[] {
  return alternatives(componentBehind(project, view)).flatMap(option => {
    const results = isCallable(option) ? alternatives(invoke(option, [], option)) : []
    return results.some(isWholeFile) ? results : [option]
  })
}

function viewsOf(project: Project, record: RouteRecord): Contributions {
  const contributions: Contributions = { contributors: [], gaps: [] }
  for (const options of record.views.map(view => loaded(project, view))) {
    for (const option of options) {
      const { file, start, end } = option.span
      const isOwnScript = option.kind === 'object' && file !== record.span.file
      if (isWholeFile(option) || isOwnScript) contributions.contributors.push({ file, certain: options.length === 1 })
      else if (!ONLY_SHOWS_CHILD.test(project.modules.codeOf(file).slice(start, end)))
        contributions.gaps.push({ reason: 'the view of a route could not be read', span: option.span })
    }
  }
  return contributions
}

function metaOf({ record, chain }: Address): Abstract {
  const merged = emptyObject(record)
  for (const { meta } of chain) if (meta) spreadInto(merged, meta)
  return merged
}

function mayHoldTitle(meta: Abstract): boolean {
  return meta.kind !== 'object' || meta.gaps.length > 0 || meta.fields.some(({ name }) => HEAD_KEY.test(name))
}

/** The routes of an app that hands vue-router a table. */
export function tableRouter(project: Project, app: AppInfo): Router | undefined {
  if (!PACKAGES.some(name => app.packages.has(name))) return undefined
  const { records, files: routerFiles } = readTables(project, app)
  const views = remembered((record: RouteRecord) => viewsOf(project, record))
  const filesOf = (record: RouteRecord): string[] => views(record).contributors.map(({ file }) => file)
  const gapsOf = (address: Address): Gap[] => [
    ...tableGaps(address),
    ...address.chain.flatMap(each => views(each).gaps),
  ]
  const pageOf = (address: Address): Page => ({
    path: address.path,
    aliases: address.aliases,
    file: filesOf(address.record).at(-1) ?? address.record.span.file,
    parents: address.chain.flatMap(filesOf).slice(0, filesOf(address.record).length > 0 ? -1 : undefined),
    meta: () => lift(metaOf(address), true),
    mayGetTitle: () =>
      filesOf(address.record).length === 0 || gapsOf(address).length > 0 || mayHoldTitle(metaOf(address)),
  })
  const addresses = new Map(addressesOf(records).map(address => [pageOf(address), address]))
  if (addresses.size === 0) return undefined
  const pages = [...addresses.keys()]
  const entries = entryScriptsOf(project, app)
  const rootComponent = rootComponentIn(project, [...entries, ...routerFiles].map(folderOf))
  const shell = once(() => {
    const scripts = [...entries, ...routerFiles.filter(file => !file.endsWith('.vue'))]
    const usual = shellOf(project, app)
    const others = [...new Set([...scripts, ...(rootComponent ? [rootComponent] : [])])]
    return [...others.filter(file => !usual.some(each => each.file === file)).map(always), ...usual]
  })
  const template = templateOf(project, app)
  return {
    pages,
    contributionsTo(page) {
      const address = addresses.get(page)
      const own = address?.chain.flatMap(record => views(record).contributors) ?? []
      return { contributors: [...shell(), ...own], gaps: address ? gapsOf(address) : [] }
    },
    redirects: page =>
      addresses.get(page)?.record.redirects === true ||
      (page.file.endsWith('.vue') && onlyRedirects(project, page.file)),
    namesView: standsInRecord,
    maySetHeadUnseen: file => maySetHeadUnseen(project, file),
    makesTitles: leavesTitlesToOthers(
      app,
      pages.some(({ file }) => file.endsWith('.vue') && project.providesHead(file)),
    ),
    template,
    homes: [rootComponent ?? `${app.root}/src/App.vue`, template.file],
  }
}
