import type { Node } from 'oxc-parser'
import type { Dialect } from '../../model/types/dialect.ts'
import type { Named } from '../../model/types/span.ts'
import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { Export } from '../../syntax/script/exports.ts'
import type { InputSite } from '../../read/sites/site.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { HEAD_KEYS } from '../../model/types/entry.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import {
  ancestorsOf,
  dottedName,
  findAll,
  isFunction,
  keyOf,
  memberOn,
  propertiesOf,
  propertyOf,
  returnedBy,
  unwrap,
} from '../../syntax/script/tree.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { identityOf } from '../vue-meta/identity.ts'

/** The options that vue-meta brought to Vue. They keep its meaning wherever unhead does not read them. */
export const VUE_META: Dialect = { name: 'vue-meta', identityOf, keepsFirstMetaOfEntry: true }

const DEFINERS = ['defineComponent', 'Vue.extend', 'defineOptions']
export const OPTION_NAMES = ['head', 'metaInfo']
// `head() {`, `head: {`, `head,` or `metaInfo`.
const HEAD_OPTION = /head(?<!\whead)\s*[(:,}]|metaInfo/
// `/mixins/seo.js` or `seoMixin.ts`.
const MIXIN_PATH = /\/mixins?\/|mixins?\.[jt]s$/i
// These have an option of the same name.
const OTHER_READERS = ['vue-head', 'gridsome', 'quasar', 'vuepress']

/** A `head` or `metaInfo` option of an Options API component. */
export interface Option {
  name: string
  key: Node
  node: Node
  value: Node
  /** The function that the options are passed to. */
  definer?: string
}

/** A plain object is taken for component options only where its file or folder says so. */
export function isMixin(path: string): boolean {
  return MIXIN_PATH.test(path)
}

export function mayHaveOptions(path: string, text: string): boolean {
  const mayBeComponent = path.endsWith('.vue') || isMixin(path) || /Component|Vue\.extend/.test(text)
  return mayBeComponent && HEAD_OPTION.test(text)
}

export function optionsIn(node: Node | undefined, definer?: string): Option[] {
  if (node?.type === 'ClassDeclaration') {
    return node.body.body.flatMap(member => {
      if (member.type !== 'MethodDefinition' || member.key.type !== 'Identifier') return []
      const { key, value } = member
      return OPTION_NAMES.includes(key.name) ? { name: key.name, key, node: member, value } : []
    })
  }
  return OPTION_NAMES.flatMap(name => {
    const property = propertyOf(node, name)
    return property ? { name, key: property.key, node: property, value: property.value, definer } : []
  })
}

function exportedValue(module: Module, entry: Export | undefined): Node[] {
  if (!entry || !('node' in entry)) return []
  const binding = isName(entry.node) ? module.scopes.bindingOf(entry.node) : undefined
  return [initializerOf(binding) ?? entry.node]
}

/** `head: {}` only switches `useMeta` on. */
export const isEmpty = ({ value }: Option): boolean =>
  value.type === 'ObjectExpression' && value.properties.length === 0

/** `definers` are further functions that make a component. With `isMixinFile`, every export is one. */
export function optionsOf(module: Module, { definers = [] as string[], isMixinFile = false }): Option[] {
  const { named } = module.exports
  const exported = module.kind === 'vue' ? [named.get('default')] : [...(isMixinFile ? named.values() : [])]
  const components = new Set(exported.flatMap(entry => exportedValue(module, entry)))
  const defined = module.scopes.calls.flatMap(call => {
    const definer = dottedName(call.callee) ?? ''
    return DEFINERS.includes(definer) || definers.includes(definer) ? optionsIn(call.arguments[0], definer) : []
  })
  return [...[...components].flatMap(node => optionsIn(node)), ...defined].filter(option => !isEmpty(option))
}

export function optionSite(module: Module, option: Option, dialect: Dialect, ignored?: string): InputSite {
  return {
    kind: 'input',
    api: `${option.name}()`,
    form: 'option',
    dialect,
    ignored,
    span: module.spanOf(option.key),
    node: option.node,
    input: context => evaluate(option.value, context),
  }
}

/** An option of this name may belong to some other plugin. */
export function looksLikeHead(value: Node): boolean {
  const objects = (isFunction(value) ? returnedBy(value) : [value]).map(unwrap)
  const properties = objects.flatMap(object => (object.type === 'ObjectExpression' ? propertiesOf(object) : []))
  return properties.some(property => HEAD_KEYS.includes(keyOf(property) ?? ''))
}

/** How a framework on top of Vue treats the options. */
export interface OptionHabits {
  /** Its own functions that make a component, and read its `head`. */
  definers?: string[]
  /** What makes `head` work. */
  remedy: string
  /** A function of one of these names is about the head, whatever it returns. */
  trustsName?: boolean
}

function whyIgnored(name: string, remedy: string): string {
  if (name === 'metaInfo')
    return '"metaInfo" is an option of vue-meta, and unhead never reads it. Call useHead in setup.'
  return `Nothing reads this "head" option, so it renders no tags. Call useHead in setup, or ${remedy}.`
}

/** What a function reads from `this`, when that is the object of options and has no such key. */
function absentMembersOf(module: Module, { node, value }: Option): Named[] {
  if (value.type !== 'FunctionExpression') return []
  const isOwnThis = (inner: Node): boolean =>
    inner.type === 'ThisExpression' &&
    [...ancestorsOf(inner)].find(outer => isFunction(outer) && outer.type !== 'ArrowFunctionExpression') === value
  return findAll(value, isOwnThis, true).flatMap(self => {
    const member = memberOn(self)
    const key = member && keyOf(member)
    return key && !propertyOf(node.parent, key) ? { name: `this.${key}`, span: module.spanOf(member) } : []
  })
}

/** The options in an app that does not run on vue-meta. */
export function unheadOptionSites(
  module: Module,
  linker: Linker,
  { definers = [], remedy, trustsName }: OptionHabits = { remedy: 'install VueHeadMixin' },
): InputSite[] {
  return optionsOf(module, { definers }).flatMap(option => {
    const { name, value, definer = '' } = option
    const { dialect, unhead, packages, uses } = linker.stackOf(module.path)
    if (dialect !== UNHEAD) return []
    const isRead = name === 'head' && (definers.includes(definer) || (unhead && uses('head-mixin')))
    if (isRead) {
      const absentMembers = definers.includes(definer) ? absentMembersOf(module, option) : []
      // The mixin calls the option a second time, on the component.
      const isBound = absentMembers.length === 0 || uses('head-mixin')
      return { ...optionSite(module, option, UNHEAD), absentMembers: isBound ? undefined : absentMembers }
    }
    if (!looksLikeHead(value) && !(trustsName && isFunction(value))) return []
    const hasOtherReader = !unhead || OTHER_READERS.some(other => packages.has(other))
    return optionSite(module, option, VUE_META, hasOtherReader ? undefined : whyIgnored(name, remedy))
  })
}
