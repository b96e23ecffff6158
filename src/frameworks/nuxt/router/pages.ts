import type { Node } from 'oxc-parser'
import type { Project } from '../../../project/project.ts'
import type { Abstract } from '../../../read/value/abstract.ts'
import type { Contributions, Page } from '../../framework.ts'
import type { NuxtApp, NuxtLayer } from '../layers.ts'
import { lazyPackage } from '../../../files/load.ts'
import { relativeTo } from '../../../files/paths.ts'
import { readOptional } from '../../../files/read.ts'
import { evaluatePath } from '../../../project/apps/config-paths.ts'
import { listAt, sourceAt } from '../../../project/apps/static-config.ts'
import { addressesOf } from '../../../project/tables/records.ts'
import { dottedName, findAll, isFunction, keyOf } from '../../../read/script/tree.ts'
import { newContext } from '../../../read/value/abstract.ts'
import { evaluate, evaluateItems } from '../../../read/value/evaluate.ts'
import { recordsIn } from '../../vue/router/table.ts'
import { layerPath } from '../layers.ts'

const ignore = lazyPackage<typeof import('ignore')>('ignore')
const picomatch = lazyPackage<typeof import('picomatch')>('picomatch')

// `extendRoutes` is that of Nuxt 2.
const HOOKS = ['pages:extend', 'extendRoutes']
// `-draft.vue`, `tea.spec.ts` or `types.d.ts`.
const NEVER_A_PAGE = /(?:^|\/)-[^/]*$|\.(?:spec|test|stories|d)\.[cm]?[jt]sx?$/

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

/** What the hooks in a config push on to the list of pages. */
function pushedIn(project: Project, configFile: string): Abstract[] {
  if (!HOOKS.some(hook => project.texts.textOf(configFile).includes(hook))) return []
  const context = newContext(project.modules.at(configFile), project.linker)
  context.run.evaluateSpecial = evaluatePath
  const isHook = (node: Node): boolean => node.type === 'Property' && HOOKS.includes(keyOf(node) ?? '')
  const hooks = context.module.programs.flatMap(program => findAll(program, isHook, true))
  return hooks.flatMap(hook => {
    const fn = hook.type === 'Property' ? evaluate(hook.value, context) : undefined
    if (fn?.kind !== 'function' || !isFunction(fn.node)) return fn ?? []
    const list = fn.node.params[0] && dottedName(fn.node.params[0])
    return findAll(fn.node, node => node.type === 'CallExpression', true).flatMap(call => {
      if (call.type !== 'CallExpression') return []
      const adds = [`${list}.push`, `${list}.unshift`].includes(dottedName(call.callee) ?? '')
      return adds ? evaluateItems(call.arguments, fn.context).map(item => item.value) : []
    })
  })
}

export interface AddedPage extends Page {
  redirects?: boolean
  /** Its file could not be told. */
  isUnread?: boolean
}

export function addedPages(project: Project, layer: NuxtLayer): AddedPage[] {
  const { configFile } = layer
  if (!configFile) return []
  const fileOf = (view: Abstract | undefined): string | undefined =>
    view?.kind === 'known' ? sourceAt(layerPath(layer, String(view.value))) : undefined
  const records = pushedIn(project, configFile).flatMap(value => recordsIn(project, value))
  return addressesOf(records).map(({ path, aliases, record, chain }) => {
    const file = fileOf(record.views[0])
    const parents = chain.slice(0, -1).flatMap(({ views }) => fileOf(views[0]) ?? [])
    const page = { path, aliases, parents, redirects: record.redirects, mayGetTitle: () => !file || !!record.meta }
    return { ...page, file: file ?? configFile, isUnread: !file }
  })
}

export function withAddedGap({ isUnread, file }: AddedPage, contributions: Contributions): Contributions {
  const gap = { reason: 'a page that a hook adds could not be read', span: { file, start: 0, end: 0 } }
  return isUnread ? { ...contributions, gaps: [...contributions.gaps, gap] } : contributions
}
