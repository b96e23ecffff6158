import type { CallExpression, Node } from 'oxc-parser'
import type { OptionUse } from '../../model/types/usage.ts'
import type { Module } from '../module.ts'
import type { NodeOf } from '../script/tree.ts'
import { implied } from '../../model/types/tag.ts'
import { known } from '../../model/types/value.ts'
import { CREATORS, ourName } from '../apis.ts'
import { findAll, keyOf, propertiesOf, propertyOf, stringOf, unwrap } from '../script/tree.ts'
import { isInstance } from '../usage/instances.ts'
import { keysOf } from './imports.ts'

const SCHEMA_PLUGINS = ['UnheadSchemaOrg', 'SchemaOrgUnheadPlugin', 'PluginSchemaOrg']

const isFalse = (node: Node): boolean => node.type === 'Literal' && node.value === false

/** Only an object that is written in place, so that an edit of it concerns no other code. */
function optionsIn(module: Module, owner: OptionUse['owner'], node: Node | undefined): OptionUse[] {
  const object = node && unwrap(node)
  if (object?.type !== 'ObjectExpression') return []
  return propertiesOf(object).flatMap(property => {
    const name = keyOf(property)
    const [span, nameSpan, valueSpan] = [
      module.spanOf(property),
      module.spanOf(property.key),
      module.spanOf(property.value),
    ]
    if (name === undefined || property.computed) return []
    return {
      owner,
      siblings: keysOf(object),
      attribute: {
        name,
        span,
        certain: true,
        value: isFalse(property.value) ? known(false, valueSpan) : { kind: 'unknown', span: valueSpan },
        written: { syntax: 'object', name, nameSpan, valueSpan },
      },
    }
  })
}

function optionsAt(module: Module, call: CallExpression): OptionUse[] {
  const [first, second] = call.arguments
  const callee = unwrap(call.callee)
  if (callee.type === 'MemberExpression' && second && keyOf(callee) === 'push')
    return isInstance(module, callee.object) ? optionsIn(module, 'push', second) : []
  const name = first && ourName(module.scopes, callee)
  if (!name) return []
  return CREATORS.has(name)
    ? optionsIn(module, 'createHead', first)
    : SCHEMA_PLUGINS.includes(name)
      ? optionsIn(module, 'schema-org', first)
      : []
}

function unescapedIn(module: Module, list: Node): OptionUse[] {
  const items = list.type === 'ArrayExpression' ? list.elements.filter(item => item !== null) : []
  return items.map(item => ({
    owner: 'sanitizer',
    attribute: implied(stringOf(item) ?? '', known(true, module.spanOf(item))),
  }))
}

export function readOptions(module: Module): OptionUse[] {
  const { text, programs, scopes } = module
  if (!/\bmode\b|disableCapoSorting|[sS]chemaOrg|DisableSanitizers/.test(text)) return []
  const valuesOf = (key: string): Node[] =>
    text.includes(key)
      ? programs
          .flatMap(program => findAll(program, node => node.type === 'Property' && keyOf(node) === key, true))
          .map(node => (node as NodeOf<'Property'>).value)
      : []
  return [
    ...scopes.calls.flatMap(call => optionsAt(module, call)),
    ...valuesOf('templateParams').flatMap(params =>
      optionsIn(module, 'schema-org', propertyOf(params, 'schemaOrg')?.value),
    ),
    ...valuesOf('__dangerouslyDisableSanitizers').flatMap(list => unescapedIn(module, list)),
    ...valuesOf('__dangerouslyDisableSanitizersByTagID').flatMap(ids => optionsIn(module, 'sanitizer', ids)),
  ]
}
