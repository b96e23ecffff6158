import type { Node } from 'oxc-parser'
import type { Entry } from '../../model/types/entry.ts'
import type { Stack } from '../../model/types/stack.ts'
import type { Linker } from '../linker.ts'
import type { Module } from '../module.ts'
import type { InputSite } from './site.ts'
import { HEAD_KEYS } from '../../model/types/entry.ts'
import { isMixin } from '../apis.ts'
import { initializerOf, isName } from '../script/scopes.ts'
import { dottedName, isFunction, keyOf, propertiesOf, propertyOf, returnedBy, unwrap } from '../script/tree.ts'
import { evaluate } from '../value/evaluate.ts'

const DEFINERS = ['defineComponent', 'defineNuxtComponent', 'Vue.extend']
const OPTION_NAMES = ['head', 'metaInfo']

interface Option {
  name: string
  key: Node
  node: Node
  value: Node
  definer?: string
}

export function optionsIn(node: Node | undefined, definer?: string): Option[] {
  if (node?.type === 'ClassDeclaration') {
    return node.body.body.flatMap(member =>
      member.type === 'MethodDefinition' && member.key.type === 'Identifier' && OPTION_NAMES.includes(member.key.name)
        ? [{ name: member.key.name, key: member.key, node: member, value: member.value }]
        : [],
    )
  }
  return OPTION_NAMES.flatMap(name => {
    const property = propertyOf(node, name)
    return property ? [{ name, key: property.key, node: property, value: property.value, definer }] : []
  })
}

/** An option of this name may belong to some other plugin. */
function looksLikeHead(value: Node): boolean {
  return (isFunction(value) ? returnedBy(value) : [value])
    .map(unwrap)
    .some(
      object =>
        object.type === 'ObjectExpression' &&
        propertiesOf(object).some(property => HEAD_KEYS.includes(keyOf(property) ?? '')),
    )
}

/** Who reads the option, or why nobody does. Undefined when it may not be about the head at all. */
function readerOf({ name, definer, value }: Option, stack: Stack): Pick<Entry, 'dialect' | 'ignored'> | undefined {
  if (stack.vueMeta) return { dialect: 'vue-meta' }
  if (name === 'head' && (definer === 'defineNuxtComponent' || (stack.unhead && stack.uses('head-mixin'))))
    return { dialect: 'unhead' }
  // In Nuxt, a function of this name is what a page of Nuxt 2 had, whatever it returns.
  if (!looksLikeHead(value) && !(stack.framework === 'nuxt' && isFunction(value))) return undefined
  const hasOtherReader =
    !stack.unhead || ['vue-head', 'gridsome', 'quasar', 'vuepress'].some(other => stack.packages.has(other))
  return { dialect: 'vue-meta', ignored: hasOtherReader ? undefined : name === 'metaInfo' ? 'meta-info' : 'no-mixin' }
}

/** The default export of a `.vue` file, and under vue-meta every export of a mixin file. */
function exportedComponents(module: Module, linker: Linker): Node[] {
  const { named } = module.exports
  const entries =
    module.kind === 'vue'
      ? [named.get('default')]
      : isMixin(module.path) && linker.stackOf(module.path).vueMeta
        ? [...named.values()]
        : []
  return [
    ...new Set(
      entries.flatMap(entry => {
        if (!entry || !('node' in entry)) return []
        const binding = isName(entry.node) ? module.scopes.bindingOf(entry.node) : undefined
        return (binding && initializerOf(binding)) ?? entry.node
      }),
    ),
  ]
}

/** The `head` and `metaInfo` options of Options API components. */
export function optionSites(module: Module, linker: Linker): InputSite[] {
  const options = [
    ...exportedComponents(module, linker).flatMap(node => optionsIn(node)),
    ...module.scopes.calls.flatMap(call => {
      const definer = dottedName(call.callee) ?? ''
      return DEFINERS.includes(definer) || definer === 'defineOptions' ? optionsIn(call.arguments[0], definer) : []
    }),
  ]
  // `head: {}` only switches `useMeta` on.
  return options
    .filter(({ value }) => value.type !== 'ObjectExpression' || value.properties.length > 0)
    .flatMap((option): InputSite[] => {
      const reader = readerOf(option, linker.stackOf(module.path))
      return reader
        ? [
            {
              ...reader,
              kind: 'input',
              api: `${option.name}()`,
              form: 'option',
              span: module.spanOf(option.key),
              node: option.node,
              input: context => evaluate(option.value, context),
            },
          ]
        : []
    })
}
