import type { CallExpression, Node } from 'oxc-parser'
import type { Project } from '../../../project/project.ts'
import type { Abstract } from '../../../read/value/abstract.ts'
import type { Contributions, Page } from '../../framework.ts'
import type { NuxtApp, NuxtLayer } from '../layers.ts'
import { lazyPackage } from '../../../files/load.ts'
import { relativeTo } from '../../../files/paths.ts'
import { readOptional } from '../../../files/read.ts'
import { evaluatePath } from '../../../project/apps/config-paths.ts'
import { listAt, sourceAt } from '../../../project/apps/static-config.ts'
import { addressesOf, UNREAD_PATH } from '../../../project/tables/records.ts'
import { isName } from '../../../syntax/script/scopes.ts'
import { dottedName, enclosingFunction, findAll, isFunction, keyOf } from '../../../syntax/script/tree.ts'
import { newContext } from '../../../read/value/abstract.ts'
import { argumentList } from '../../../read/value/calls.ts'
import { evaluate, evaluateItems } from '../../../read/value/evaluate.ts'
import { enter } from '../../../read/value/functions.ts'
import { recordsIn } from '../../vue/router/table.ts'
import { layerPath, routerOptionsFile } from '../layers.ts'

const ignore = lazyPackage<typeof import('ignore')>('ignore')
const picomatch = lazyPackage<typeof import('picomatch')>('picomatch')

// `extendRoutes` is that of Nuxt 2.
const HOOKS = ['pages:extend', 'extendRoutes']
// `-draft.vue`, `tea.spec.ts` or `types.d.ts`.
const NEVER_A_PAGE = /(?:^|\/)-[^/]*$|\.(?:spec|test|stories|d)\.[cm]?[jt]sx?$/
// `pages.splice(` or `pages.length = 0`.
const REMOVES_ITEMS = /\.(?:splice|pop|shift)\(|\.length\s*=(?!=)/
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
  context.run.evaluateSpecial = evaluatePath
  const isHook = (node: Node): boolean => node.type === 'Property' && HOOKS.includes(keyOf(node) ?? '')
  const hooks = context.module.programs.flatMap(program => findAll(program, isHook, true))
  return hooks.flatMap(hook => (hook.type === 'Property' ? evaluate(hook.value, context) : []))
}

const callsIn = (node: Node): CallExpression[] =>
  findAll(node, each => each.type === 'CallExpression', true).filter(each => each.type === 'CallExpression')

/** What a hook pushes on to the list of pages, by itself or through a function that it declares. */
function pushedBy(hook: Abstract): Abstract[] {
  if (hook.kind !== 'function' || !isFunction(hook.node)) return [hook]
  const list = hook.node.params[0] && dottedName(hook.node.params[0])
  const calls = callsIn(hook.node)
  const pushes = calls.filter(({ callee }) => [`${list}.push`, `${list}.unshift`].includes(dottedName(callee) ?? ''))
  return pushes.flatMap(push => {
    const throughHelper = calls.flatMap(call => {
      const helper = isName(call.callee) ? evaluate(call.callee, hook.context) : undefined
      const holdsPush = helper?.kind === 'function' && helper.node === enclosingFunction(push)
      return holdsPush ? enter(helper, argumentList(call, hook.context)) : []
    })
    const contexts = throughHelper.length > 0 ? throughHelper : [hook.context]
    return contexts.flatMap(context => evaluateItems(push.arguments, context).map(item => item.value))
  })
}

/** A route that stands for what code does to the list of pages. */
function unreadPage(file: string, unreadBecause: string): AddedPage {
  return { path: `/${UNREAD_PATH}`, file, parents: [], mayGetTitle: () => true, unreadBecause }
}

function unreadChanges({ texts }: Project, layer: NuxtLayer, hooks: Abstract[]): AddedPage[] {
  const removing = hooks.find(({ span }) => REMOVES_ITEMS.test(texts.textOf(span.file).slice(span.start, span.end)))
  const options = routerOptionsFile(layer)
  const hasOwnRoutes = options !== undefined && SETS_ROUTES.test(texts.textOf(options))
  return [
    ...(removing ? [unreadPage(removing.span.file, 'a hook may remove some of the listed pages')] : []),
    ...(hasOwnRoutes ? [unreadPage(options, 'the router options may add and remove routes')] : []),
  ]
}

export interface AddedPage extends Page {
  redirects?: boolean
  unreadBecause?: string
}

export function addedPages(project: Project, layer: NuxtLayer): AddedPage[] {
  const { configFile } = layer
  if (!configFile) return []
  const fileOf = (view: Abstract | undefined): string | undefined =>
    view?.kind === 'known' ? sourceAt(layerPath(layer, String(view.value))) : undefined
  const hooks = hooksIn(project, configFile)
  const records = hooks.flatMap(pushedBy).flatMap(value => recordsIn(project, value))
  const pushed = addressesOf(records).map(({ path, aliases, record, chain }) => {
    const file = fileOf(record.views[0])
    const parents = chain.slice(0, -1).flatMap(({ views }) => fileOf(views[0]) ?? [])
    const page = { path, aliases, parents, redirects: record.redirects, mayGetTitle: () => !file || !!record.meta }
    return { ...page, file: file ?? configFile, unreadBecause: file ? undefined : UNREAD_PUSH }
  })
  return [...pushed, ...unreadChanges(project, layer, hooks)]
}

export function withAddedGap({ unreadBecause, file }: AddedPage, contributions: Contributions): Contributions {
  if (!unreadBecause) return contributions
  const gap = { reason: unreadBecause, span: { file, start: 0, end: 0 } }
  return { ...contributions, gaps: [...contributions.gaps, gap] }
}
