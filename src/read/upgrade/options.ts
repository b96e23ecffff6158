import type { CallExpression, Node } from 'oxc-parser'
import type { OptionUse } from '../../model/types/usage.ts'
import type { Module } from '../../syntax/module.ts'
import type { NodeOf } from '../../syntax/script/tree.ts'
import { implied } from '../../model/types/tag.ts'
import { known } from '../../model/types/value.ts'
import { CREATORS, ourName } from '../apis.ts'
import { findAll, keyOf, propertiesOf, propertyOf, stringOf, unwrap } from '../../syntax/script/tree.ts'
import { isInstance } from '../usage/instances.ts'
import { keysOf } from './imports.ts'

const SCHEMA_PLUGINS = ['UnheadSchemaOrg', 'SchemaOrgUnheadPlugin', 'PluginSchemaOrg']
// Most files have none of these, and are spared the walk.
const MENTIONS = /\bmode\b|disableCapoSorting|[sS]chemaOrg/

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
  if (CREATORS.has(name)) return optionsIn(module, 'createHead', first)
  return SCHEMA_PLUGINS.includes(name) ? optionsIn(module, 'schema-org', first) : []
}

function unescapedIn(module: Module, list: Node): OptionUse[] {
  const items = list.type === 'ArrayExpression' ? list.elements.filter(item => item !== null) : []
  return items.map(item => ({
    owner: 'sanitizer',
    attribute: implied(stringOf(item) ?? '', known(true, module.spanOf(item))),
  }))
}

function valuesOf({ text, programs }: Module, key: string): Node[] {
  if (!text.includes(key)) return []
  return programs
    .flatMap(program => findAll(program, node => node.type === 'Property' && keyOf(node) === key, true))
    .map(node => (node as NodeOf<'Property'>).value)
}

function unheadOptions(module: Module): OptionUse[] {
  if (!MENTIONS.test(module.text)) return []
  const schemaParams = valuesOf(module, 'templateParams').map(params => propertyOf(params, 'schemaOrg')?.value)
  return [
    ...module.scopes.calls.flatMap(call => optionsAt(module, call)),
    ...schemaParams.flatMap(params => optionsIn(module, 'schema-org', params)),
  ]
}

function sanitizerOptions(module: Module): OptionUse[] {
  return module.scopes.vocabulary.replaced
    .flatMap(({ unescaping }) => unescaping ?? [])
    .flatMap(({ byName, byId }) => [
      ...valuesOf(module, byName).flatMap(list => unescapedIn(module, list)),
      ...valuesOf(module, byId).flatMap(ids => optionsIn(module, 'sanitizer', ids)),
    ])
}

export function readOptions(module: Module): OptionUse[] {
  return [...unheadOptions(module), ...sanitizerOptions(module)]
}
