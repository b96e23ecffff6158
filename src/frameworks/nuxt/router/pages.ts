import type { Node } from 'oxc-parser'
import type { Placed } from '../../../model/types/span.ts'
import type { Project } from '../../../project/project.ts'
import type { Address } from '../../../project/tables/records.ts'
import type { Abstract } from '../../../read/seen/abstract.ts'
import type { Context } from '../../../read/seen/context.ts'
import type { Contributions, Page } from '../../framework.ts'
import type { NuxtApp, NuxtLayer } from '../layers.ts'
import { lazyPackage } from '../../../files/load.ts'
import { relativeTo } from '../../../files/paths.ts'
import { readOptional } from '../../../files/read.ts'
import { groupBy } from '../../../model/utils/group.ts'
import { listAt, sourceAt } from '../../../project/apps/static-config.ts'
import { contextAt, startOf } from '../../../project/tables/loading.ts'
import { addressesOf, fieldOf, UNREAD_PATH } from '../../../project/tables/records.ts'
import { knownAt, unknownAt } from '../../../read/seen/abstract.ts'
import { objectOf } from '../../../read/seen/borrowed.ts'
import { listOf } from '../../../read/seen/collections.ts'
import { newContext } from '../../../read/seen/context.ts'
import { evaluate, evaluateImport } from '../../../read/seen/evaluate.ts'
import { afterCall } from '../../../read/seen/functions.ts'
import { findAll, keyOf } from '../../../syntax/script/tree.ts'
import { recordsIn } from '../../vue/router/table.ts'
import { layerPath, routerOptionsFile } from '../layers.ts'

const ignore = lazyPackage<typeof import('ignore')>('ignore')
const picomatch = lazyPackage<typeof import('picomatch')>('picomatch')

// `extendRoutes` is that of Nuxt 2.
const HOOKS = ['pages:extend', 'extendRoutes']
// `-draft.vue`, `tea.spec.ts` or `types.d.ts`.
const NEVER_A_PAGE = /(?:^|\/)-[^/]*$|\.(?:spec|test|stories|d)\.[cm]?[jt]sx?$/
// `routes: all => …` or `routes(all) {`.
const SETS_ROUTES = /\broutes\s*[:(]/
const UNREAD_PUSH = 'a page that a hook adds could not be read'

const textsIn = (list: unknown[]): string[] => list.filter(item => typeof item === 'string')

/** Whether Nuxt makes a page of a file, given by its whole path and by that within `pages/`. */
export function pageFilter({ layers, setting }: NuxtApp): (file: string, name: string) => boolean {
  const ignored = layers.flatMap(({ root, config }) => {
    const lines = [readOptional(`${root}/.nuxtignore`) ?? '', ...textsIn(listAt(config, 'ignore'))].join('\n')
    return lines.trim() === '' ? [] : { root, matcher: ignore()().add(lines) }
  })
  const patterns = textsIn([setting('pages', 'pattern')].flat())
  const wanted = patterns.filter(pattern => !pattern.startsWith('!'))
  const unwanted = patterns.filter(pattern => pattern.startsWith('!')).map(pattern => pattern.slice(1))
  const matches = patterns.length > 0 ? picomatch()(wanted.length > 0 ? wanted : '**', { ignore: unwanted }) : undefined
  const isIgnored = (file: string): boolean =>
    ignored.some(({ root, matcher }) => file.startsWith(`${root}/`) && matcher.ignores(relativeTo(root, file)))
  return (file, name) => !NEVER_A_PAGE.test(name) && !isIgnored(file) && (matches?.(name) ?? true)
}

/** The hooks in a config that get the list of pages. */
function hooksIn(project: Project, configFile: string): Abstract[] {
  if (!HOOKS.some(hook => project.texts.textOf(configFile).includes(hook))) return []
  const context = newContext(project.modules.at(configFile), project.linker)
  const isHook = (node: Node): boolean => node.type === 'Property' && HOOKS.includes(keyOf(node) ?? '')
  const hooks = context.module.programs.flatMap(program => findAll(program, isHook, true))
  return hooks.flatMap(hook => (hook.type === 'Property' ? evaluate(hook.value, context) : []))
}

/** The pages as a hook gets them: a tree, in which a child's path goes on from its parent's. */
function pageTree(pages: readonly Page[], outer: string[], base: string, at: Placed): Abstract {
  const depth = outer.length
  const below = groupBy(pages, page => page.parents[depth] ?? page.file)
  const records = [...below].map(([file, own]) => {
    const children = own.filter(page => page.parents.length > depth)
    const shortest = own.map(page => page.path).sort((a, b) => a.length - b.length)[0] ?? ''
    const path = own.find(page => page.parents.length === depth)?.path ?? shortest
    const written = depth === 0 ? path : path.slice(base.length).replace(/^\//, '')
    const members: [string, () => Abstract][] = [
      ['path', () => knownAt(written, at)],
      ['file', () => knownAt(file, at)],
      ['name', () => unknownAt(at)],
      ['meta', () => unknownAt(at)],
      ['children', () => pageTree(children, [...outer, file], path, at)],
    ]
    return { value: objectOf(members, at), certain: true }
  })
  return listOf(records, at)
}

/** A route that stands for what code does to the list of pages. */
function unreadPage(file: string, unreadBecause: string): AddedPage {
  return { path: `/${UNREAD_PATH}`, file, parents: [], mayGetTitle: () => true, unreadBecause }
}

function ownRoutes({ modules }: Project, layer: NuxtLayer): AddedPage[] {
  const options = routerOptionsFile(layer)
  const hasOwnRoutes = options !== undefined && modules.matches(options, SETS_ROUTES)
  return hasOwnRoutes ? [unreadPage(options, 'the router options may add and remove routes')] : []
}

export interface AddedPage extends Page {
  redirects?: boolean
  unreadBecause?: string
}

/** The records that are in a list on every run, at any depth. */
function certainFiles(list: Abstract | undefined): string[] {
  return (list?.kind === 'list' ? list.items : []).flatMap(({ value, certain }) => {
    const file = certain && value.kind === 'object' ? fieldOf(value, 'file') : undefined
    return value.kind === 'object' && file?.kind === 'known'
      ? [String(file.value), ...certainFiles(fieldOf(value, 'children'))]
      : []
  })
}

/** Runs a hook on the pages of the folders, and tells which files it takes away and which pages it adds. */
function changesBy(hook: Abstract, pages: readonly Page[], layer: NuxtLayer, context: Context): PageChanges {
  const configFile = context.module.path
  const at = { span: startOf(configFile) }
  const resolve = evaluateImport({ name: 'resolve', source: 'path', binding: 'import' }, at, context)
  const given = pageTree(pages, [], '', at)
  const list = afterCall(hook, given, [resolve])
  const fileOf = (view: Abstract | undefined): string | undefined =>
    view?.kind === 'known' ? sourceAt(layerPath(layer, String(view.value))) : undefined
  const keyOf = ({ path, record }: Address): string => `${path} ${fileOf(record.views[0])}`
  const before = addressesOf(recordsIn(given))
  const after = addressesOf(recordsIn(list))
  const [oldKeys, newKeys] = [new Set(before.map(keyOf)), new Set(after.map(keyOf))]
  const added = after
    .filter(address => !oldKeys.has(keyOf(address)))
    .map(({ path, aliases, record, chain }) => {
      const file = fileOf(record.views[0])
      const parents = chain.slice(0, -1).flatMap(({ views }) => fileOf(views[0]) ?? [])
      const page = { path, aliases, parents, redirects: record.redirects, mayGetTitle: () => !file || !!record.meta }
      return { ...page, file: file ?? configFile, unreadBecause: file ? undefined : UNREAD_PUSH }
    })
  const gone = before
    .filter(address => !newKeys.has(keyOf(address)))
    .flatMap(({ record }) => fileOf(record.views[0]) ?? [])
  // Where a path or a record is not known, a page that is not found may still be there.
  const removed = added.some(({ path }) => path.includes(UNREAD_PATH)) ? [] : gone
  const kept = new Set([...certainFiles(list), ...removed])
  const mayRemove = pages.some(({ file }) => !kept.has(file)) && !added.some(({ path }) => path === `/${UNREAD_PATH}`)
  return {
    removed,
    added: mayRemove ? [...added, unreadPage(hook.span.file, 'a hook may remove some of the listed pages')] : added,
  }
}

export interface PageChanges {
  /** The files of the pages that are taken away. */
  removed: string[]
  added: AddedPage[]
}

/** What the config of a layer does to the pages of the folders. */
export function pageChanges(project: Project, layer: NuxtLayer, pages: readonly Page[]): PageChanges {
  const { configFile } = layer
  if (!configFile) return { removed: [], added: [] }
  const changes = hooksIn(project, configFile).map(hook =>
    changesBy(hook, pages, layer, contextAt(project, configFile)),
  )
  return {
    removed: changes.flatMap(({ removed }) => removed),
    added: [...changes.flatMap(({ added }) => added), ...ownRoutes(project, layer)],
  }
}

export function withAddedGap({ unreadBecause, file }: AddedPage, contributions: Contributions): Contributions {
  if (!unreadBecause) return contributions
  const gap = { reason: unreadBecause, span: { file, start: 0, end: 0 } }
  return { ...contributions, gaps: [...contributions.gaps, gap] }
}
