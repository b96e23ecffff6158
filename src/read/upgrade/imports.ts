import type { Node } from 'oxc-parser'
import type { ImportedName, NameUse, Usage } from '../../model/types/usage.ts'
import type { Module } from '../../syntax/module.ts'
import { templateMentions } from '../../syntax/markup/mentions.ts'
import { exportName } from '../../syntax/script/exports.ts'
import { importOrigin } from '../../syntax/script/origin.ts'
import {
  ancestorsOf,
  calleeName,
  callOf,
  dottedName,
  findAll,
  isTypeOnly,
  keyOf,
  memberOn,
  parentOf,
  propertiesOf,
  stringOf,
  unwrap,
} from '../../syntax/script/tree.ts'
import { UNHEAD_PACKAGE } from '../apis.ts'
import { typedValuesAt } from './typed-values.ts'

// The `vue` of `require('vue')` or `import('vue')`.
const LOADED_SOURCE = /\b(?:require|import)\s*\(\s*['"`]([^'"`]*)/g
const UNHEAD_PREFIXES = ['unhead', '@unhead', '@vueuse/head']

// `app.mount`, `vm.$mount`, `renderDOMHead`, `hydrateRoot`
const BROWSER_CALL = /[.$]mount$|renderDOMHead$|^hydrate/
// `renderSSRHead`, `renderToString`, `renderToPipeableStream`
const SERVER_CALL = /render(?:SSRHead|HeadToString|ToString|To\w*Stream)$/
// `import.meta.env.SSR`, `process.client`, `typeof window`
const SIDE_TEST = /import\.meta\.(?:env\.SSR|server|client)|process\.(?:server|client)|typeof (?:window|document)/

const replacedModules = ({ scopes }: Module): string[] => scopes.vocabulary.replaced.flatMap(({ modules }) => modules)

/** It is unhead, passes unhead on, or is replaced by unhead. */
function isHeadSource(module: Module, source: string): boolean {
  const isIn = (name: string): boolean => source === name || source.startsWith(`${name}/`)
  return (
    UNHEAD_PACKAGE.test(source) ||
    module.scopes.vocabulary.unheadModules.some(isIn) ||
    replacedModules(module).some(isIn)
  )
}

/** Spares most files the search for `require` and `import()`. */
function mayLoadAtRunTime(module: Module): boolean {
  const prefixes = [...UNHEAD_PREFIXES, ...replacedModules(module)]
  return [...module.text.matchAll(LOADED_SOURCE)].some(([, source]) =>
    prefixes.some(prefix => source?.startsWith(prefix)),
  )
}

/** The keys of an object literal, if all of them can be told. */
export function keysOf(node: Node): string[] | undefined {
  const object = unwrap(node)
  if (object.type !== 'ObjectExpression') return undefined
  const keys = propertiesOf(object).flatMap(property => keyOf(property) ?? [])
  return keys.length === object.properties.length ? keys : undefined
}

/** `root.render(…)`, `ReactDOM.render(…, container)` or `hydrateRoot(container, …)`. */
function mounts(node: Node): boolean {
  return node.type === 'CallExpression' && ['render', 'hydrate', 'hydrateRoot'].includes(calleeName(node) ?? '')
}

function isLiteral(node: Node | undefined): boolean {
  return /^(?:Literal|TemplateLiteral|ObjectExpression)$/.test(node ? unwrap(node).type : '')
}

function useOf(module: Module, reference: Node): NameUse {
  const call = callOf(reference)
  const { parent } = reference
  const span = module.spanOf(reference)
  if (call)
    return {
      kind: 'call',
      span,
      arguments: call.arguments.map(keysOf),
      startsWithLiteral: isLiteral(call.arguments[0]),
    }
  if (parent?.type === 'JSXOpeningElement' || parent?.type === 'JSXClosingElement')
    return {
      kind: 'element',
      span,
      arguments: [],
      hasProps: 'attributes' in parent && parent.attributes.length > 0,
      isMounted: [...ancestorsOf(parent)].some(mounts),
    }
  const isGeneric = parent && 'typeArguments' in parent && parent.typeArguments
  return { kind: isGeneric ? 'generic-type' : 'other', span, arguments: [], types: typedValuesAt(module, reference) }
}

const isInType = ({ parent }: Node): boolean =>
  /^TS(?:TypeReference|TypeQuery|QualifiedName|InterfaceHeritage|ClassImplements)$/.test(parent?.type ?? '')

/** The names that are taken from a whole module, by `.name` or by destructuring. */
function namesOn(module: Module, whole: Node, source: string, followsVariable = true): ImportedName[] {
  const named = (name: string | undefined, node: Node, uses: NameUse[] = []): ImportedName => ({
    source,
    name: name ?? '*',
    span: module.spanOf(node),
    uses,
  })
  const member = memberOn(whole)
  const parent = parentOf(whole)
  if (parent?.type === 'AwaitExpression') return namesOn(module, parent, source)
  if (member)
    return [named(whole.type === 'ImportExpression' ? '*' : keyOf(member), member.property, [useOf(module, member)])]
  if (parent?.type === 'TSQualifiedName')
    return [{ ...named(parent.right.name, parent.right, [useOf(module, parent)]), erased: true }]
  if (parent?.type !== 'VariableDeclarator') return [named('*', whole)]
  if (parent.id.type === 'ObjectPattern')
    return parent.id.properties.map(property => named(property.type === 'Property' ? keyOf(property) : '*', property))
  const binding = parent.id.type === 'Identifier' && followsVariable ? module.scopes.bindingOf(parent.id) : undefined
  return binding
    ? module.scopes.referencesTo(binding).flatMap(reference => namesOn(module, reference, source, false))
    : [named('*', whole)]
}

function namesIn(module: Module, statement: Node): ImportedName[] {
  if (
    statement.type !== 'ImportDeclaration' &&
    statement.type !== 'ExportNamedDeclaration' &&
    statement.type !== 'ExportAllDeclaration'
  )
    return []
  const source = statement.source?.value
  if (source === undefined || !isHeadSource(module, source)) return []
  if (statement.type === 'ExportAllDeclaration')
    return [{ source, name: '*', span: module.spanOf(statement.source), uses: [], erased: isTypeOnly(statement) }]
  return statement.specifiers.flatMap((specifier): ImportedName[] => {
    const common = {
      source,
      span: module.spanOf(specifier),
      statement: module.spanOf(statement),
      erased: isTypeOnly(statement) || isTypeOnly(specifier),
    }
    if (specifier.type === 'ExportSpecifier')
      return [{ ...common, name: exportName(specifier.local), uses: [useOf(module, specifier)] }]
    const binding = module.scopes.topLevel.get(specifier.local.name)
    if (binding?.kind !== 'import') return []
    const references = module.scopes.referencesTo(binding)
    const { name } = importOrigin(binding)
    if (name === '*') return references.flatMap(reference => namesOn(module, reference, source))
    const isInTemplate = templateMentions(module, binding) > 0
    const isUsedAsType = module.typescript && !isInTemplate && references.every(isInType)
    const uses = references.map(reference => useOf(module, reference))
    return [{ ...common, name, uses, inTemplate: isInTemplate, erased: common.erased || isUsedAsType }]
  })
}

function loadedSource(node: Node): string | undefined {
  if (node.type === 'ImportExpression') return stringOf(node.source)
  const isRequire = node.type === 'CallExpression' && dottedName(node.callee) === 'require'
  return isRequire ? stringOf(node.arguments[0]) : undefined
}

export function readImports(module: Module): ImportedName[] {
  const { programs, scopes } = module
  const loadsHead = (node: Node): boolean => {
    const source = loadedSource(node)
    return source !== undefined && isHeadSource(module, source)
  }
  const loads = mayLoadAtRunTime(module) ? programs.flatMap(program => findAll(program, loadsHead, true)) : []
  const names = [
    ...programs.flatMap(program => program.body).flatMap(statement => namesIn(module, statement)),
    ...loads.flatMap(node => namesOn(module, node, loadedSource(node) ?? '')),
  ]
  return names.map(name => ({ ...name, passedOn: scopes.vocabulary.unheadModules.includes(name.source) }))
}

export function sideOf({ path, code, scopes }: Module): Usage['side'] {
  const calls = (pattern: RegExp): boolean =>
    scopes.calls.some(({ callee }) => pattern.test(code.slice(callee.start, callee.end)))
  const name = path.slice(path.lastIndexOf('/'))
  const usesDom = ['document', 'window'].some(global => scopes.globalsNamed(global).length > 0)
  const inBrowser = /\bclient\b/.test(name) || calls(BROWSER_CALL) || usesDom
  const onServer = /\bserver\b/.test(name) || calls(SERVER_CALL)
  if ((inBrowser && onServer) || SIDE_TEST.test(code)) return 'both'
  if (inBrowser) return 'browser'
  return onServer ? 'server' : undefined
}
