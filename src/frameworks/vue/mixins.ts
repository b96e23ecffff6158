import type { Node } from 'oxc-parser'
import type { Gap } from '../../model/types/app.ts'
import type { Dialect } from '../../model/types/dialect.ts'
import type { Stack } from '../../model/types/stack.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { InputSite } from '../../read/sites/site.ts'
import type { Router } from '../framework.ts'
import type { PlacedOption } from './inheritance.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { filesMatching } from '../../project/tables/records.ts'
import { calleeName, findAll, isFunction, keyOf, returnedBy } from '../../syntax/script/tree.ts'
import { unreadSite } from '../../read/sites/unread.ts'
import { keysOf } from '../../read/upgrade/imports.ts'
import { optionsBehind } from './inheritance.ts'
import { isEmpty, isMixin, looksLikeHead, optionsIn, optionsOf, VUE_META } from './options.ts'

// `Vue.mixin(` or `app.mixin(`.
const GLOBAL_MIXIN = /\.mixin\s*\(/
// `mixins: [seo]`, `mixins,`, or `extends Mixins(Seo)` on a class.
const MIXIN_LIST = /\b[mM]ixins\s*[:,(]/
// `extends: Base` or `Base.extend(`. Outside components, both spell other things.
const EXTENDS = /\bextends\s*:|(?<!Vue)\.extend\s*\(/
// `Vue.mixin`, `nuxtApp.vueApp.mixin` or `createApp(App).mixin`, but not lodash's `_.mixin`.
const VUE_RECEIVER = /vue|app/i

export function mayTakeMixins(path: string, text: string): boolean {
  return GLOBAL_MIXIN.test(text) || MIXIN_LIST.test(text) || (path.endsWith('.vue') && EXTENDS.test(text))
}

/** The library that reads the head options of the app's components, if one does. It can read the whole app. */
export function optionReaderOf({ dialect, unhead, uses }: Stack): Dialect | undefined {
  if (dialect === VUE_META) return VUE_META
  return dialect === UNHEAD && unhead && uses('head-mixin') ? UNHEAD : undefined
}

const isGlobalMixin = (node: Node): boolean => node.type === 'CallExpression' && calleeName(node) === 'mixin'

function takesMixins(node: Node, { kind }: Module): boolean {
  if (node.type === 'Property') return keyOf(node) === 'mixins' || (kind === 'vue' && keyOf(node) === 'extends')
  if (node.type !== 'CallExpression') return false
  const name = calleeName(node) ?? ''
  return ['mixin', 'mixins', 'Mixins'].includes(name) || (kind === 'vue' && name === 'extend')
}

/** The head options that a place hands to a component, or to all of them. */
function optionsTakenAt(node: Node, module: Module, linker: Linker): PlacedOption[] {
  const behind = (part: Node): PlacedOption[] =>
    optionsBehind(linker, { module, node: part }).filter(option => !isEmpty(option))
  if (node.type === 'Property') {
    // A component's own option replaces that of its mixins.
    const own = optionsIn(node.parent ?? undefined).map(({ name }) => name)
    return behind(node.value).filter(({ name }) => !own.includes(name))
  }
  if (node.type !== 'CallExpression' || !isGlobalMixin(node)) return behind(node)
  const isOnVue = VUE_RECEIVER.test(module.text.slice(node.callee.start, node.callee.end))
  return node.arguments.flatMap(behind).filter(({ name, value }) => isOnVue || name !== 'head' || looksLikeHead(value))
}

/** Whether the option is a site in its own file, which a component that takes it then leads to. */
function isSite({ module, node }: PlacedOption, reader: Dialect): boolean {
  const where = { definers: ['defineNuxtComponent'], isMixinFile: reader === VUE_META && isMixin(module.path) }
  return optionsOf(module, where).some(option => option.node === node)
}

/** The places that take a head option from a plain object, which nothing in its own file marks as a mixin. */
export function unreadMixinSites(module: Module, linker: Linker, readerOf: () => Dialect | undefined): InputSite[] {
  const reader = mayTakeMixins(module.path, module.text) ? readerOf() : undefined
  if (!reader) return []
  const places = module.programs.flatMap(program => findAll(program, node => takesMixins(node, module), true))
  return places.flatMap(node => {
    const option = optionsTakenAt(node, module, linker).find(
      each => (reader === VUE_META || each.name === 'head') && !isSite(each, reader),
    )
    if (!option) return []
    const reason = `the "${option.name}" option of ${isGlobalMixin(node) ? 'a global' : 'a'} mixin is not read`
    return { ...unreadSite(module, node, 'mixin', reason), dialect: reader }
  })
}

function maySetTitle({ value }: PlacedOption): boolean {
  const inputs = isFunction(value) ? returnedBy(value) : [value]
  return inputs.some(input => keysOf(input)?.some(key => key.startsWith('title')) ?? true)
}

function globalMixinGaps(project: Project, app: AppInfo): Gap[] {
  return filesMatching(project, app, GLOBAL_MIXIN).flatMap(file => {
    const module = project.modules.at(file)
    return module.scopes.calls.filter(isGlobalMixin).flatMap(call => {
      const options = optionsTakenAt(call, module, project.linker)
      if (options.length === 0) return []
      return {
        reason: 'a global mixin sets head tags',
        span: module.spanOf(call),
        hidesTitle: options.some(maySetTitle),
      }
    })
  })
}

/**
 * A global mixin gives its option to every component that has none, down to each link. So it may add or replace tags on
 * any route, wherever it is installed.
 */
export function withGlobalMixins(
  router: Router | undefined,
  project: Project,
  app: AppInfo,
  readerOf = (): Dialect | undefined => optionReaderOf(app.stack),
): Router | undefined {
  const gaps = router ? globalMixinGaps(project, app) : []
  if (!router || gaps.length === 0 || !readerOf()) return router
  return {
    ...router,
    makesTitles: router.makesTitles === true || gaps.some(gap => gap.hidesTitle),
    contributionsTo(page) {
      const contributions = router.contributionsTo(page)
      return { ...contributions, gaps: [...contributions.gaps, ...gaps] }
    },
  }
}
