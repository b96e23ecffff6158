import type { Node } from 'oxc-parser'
import type { MemberUse } from '../../model/types/usage.ts'
import type { Module } from '../../syntax/module.ts'
import type { NodeOf } from '../../syntax/script/tree.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import {
  ancestorsOf,
  callOf,
  dottedName,
  findAll,
  keyOf,
  parentOf,
  unwrap,
  withWrappers,
} from '../../syntax/script/tree.ts'
import { callBehind, isInstance } from '../usage/instances.ts'
import { Scripts } from './scripts.ts'

// Most files have none of these, and are spared the walk.
const MENTIONS = /headEntries|resolveTags|useScript|render(?:SSR|DOM)Head|@vueuse\/head/
// `head.hooks`, `await useScript(…)`, `const { load } = useScript(…)`
const READS_MEMBER = new Set(['MemberExpression', 'AwaitExpression', 'VariableDeclarator'])
// `vue` or `@scope/name`, but not `./head` or `@/head`.
const PACKAGE = /^@?\w/
// `headEntries(`, `headEntries:` or `headEntries =`, with no dot before it.
const OWN_HEAD_ENTRIES = /[^.]\bheadEntries\s*[(:=]/
const RESULTS = new Map<string | undefined, MemberUse['owner']>([
  ['renderSSRHead', 'render'],
  ['renderDOMHead', 'render'],
])

/** It is named as one, and came from elsewhere in the project. Enough for a method name that only unhead has. */
function seemsInstance({ scopes, code }: Module, object: Node): boolean {
  const isMadeHere = isName(object) && initializerOf(scopes.bindingOf(object)) !== undefined
  const isFromPackage = PACKAGE.test(originOf(scopes, object)?.source ?? '')
  const isNamedHead = /head$/i.test(dottedName(object) ?? '')
  return isNamedHead && !isMadeHere && !isFromPackage && !OWN_HEAD_ENTRIES.test(code)
}

function libraryOf({ scopes, text }: Module, member: NodeOf<'MemberExpression'>): string | undefined {
  const origin = originOf(scopes, member.object)
  const object = text.slice(member.object.start, member.object.end)
  return scopes.vocabulary.replaced.find(({ owns }) => owns(keyOf(member), origin, object))?.name
}

function ownerOf(
  module: Module,
  member: NodeOf<'MemberExpression'>,
  scripts?: Scripts,
): MemberUse['owner'] | undefined {
  const seemsHead = keyOf(member) === 'headEntries' && seemsInstance(module, member.object)
  if (seemsHead || isInstance(module, member.object)) return 'head'
  if (scripts?.has(member.object)) return scripts.isOwnMember(member) ? undefined : 'script'
  return RESULTS.get(callBehind(module, member.object))
}

function callOn(module: Module, member: NodeOf<'MemberExpression'>): MemberUse['call'] {
  const call = callOf(member)
  if (!call) return undefined
  const isOptionalLink = (node: Node): boolean =>
    'optional' in node && node.optional === true && node.start === call.start
  if (findAll(call, isOptionalLink).length > 0) return undefined
  return {
    span: module.spanOf(call),
    argumentCount: call.arguments.length,
    resultUsed: parentOf(call)?.type !== 'ExpressionStatement',
    startsStatement: [...ancestorsOf(call)].some(
      node => node.type === 'ExpressionStatement' && node.start === call.start,
    ),
  }
}

function isTested(member: Node): boolean {
  const parent = parentOf(member)
  const outer = withWrappers(member)
  switch (parent?.type) {
    case 'CallExpression':
      return parent.optional && parent.callee === outer
    case 'MemberExpression':
      return parent.optional
    case 'IfStatement':
    case 'ConditionalExpression':
      return parent.test === outer
    default:
      return parent?.type === 'UnaryExpression' || parent?.type === 'LogicalExpression'
  }
}

function usesAt(module: Module, node: Node, scripts?: Scripts): MemberUse[] {
  if (node.type === 'AwaitExpression') {
    const call = unwrap(node.argument)
    const waits = scripts?.has(call)
    return waits ? [{ owner: 'script', name: 'await', span: module.spanOf(node), object: module.spanOf(call) }] : []
  }
  if (node.type === 'VariableDeclarator' && node.id.type === 'ObjectPattern' && node.init && scripts?.has(node.init)) {
    const object = module.spanOf(node.init)
    return node.id.properties.flatMap(property =>
      property.type === 'Property'
        ? { owner: 'script', name: keyOf(property) ?? '', span: module.spanOf(property.key), object }
        : [],
    )
  }
  if (node.type !== 'MemberExpression' || node.computed) return []
  const library = libraryOf(module, node)
  const owner = library ? 'library' : ownerOf(module, node, scripts)
  if (!owner) return []
  return [
    {
      owner,
      library,
      name: keyOf(node) ?? '',
      span: module.spanOf(node.property),
      object: module.spanOf(node.object),
      call: callOn(module, node),
      tested: isTested(node),
    },
  ]
}

export function readMembers(module: Module): MemberUse[] {
  const signs = [MENTIONS, ...module.scopes.vocabulary.replaced.map(library => library.memberSigns)]
  if (!signs.some(sign => sign.test(module.text))) return []
  const scripts = module.text.includes('useScript') ? new Scripts(module) : undefined
  return module.programs
    .flatMap(program => findAll(program, node => READS_MEMBER.has(node.type), true))
    .flatMap(node => usesAt(module, node, scripts))
}
