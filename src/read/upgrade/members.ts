import type { Node } from 'oxc-parser'
import type { MemberUse } from '../../model/usage.ts'
import type { Module } from '../module.ts'
import type { NodeOf } from '../script/tree.ts'
import { isHelmet, ourName } from '../apis.ts'
import { originOf } from '../script/origin.ts'
import { initializerOf, isName } from '../script/scopes.ts'
import { ancestorsOf, callOf, dottedName, findAll, keyOf, parentOf, unwrap } from '../script/tree.ts'
import { callBehind, isInstance } from '../usage/instances.ts'

// Most files have none of these, and are spared the walk.
const MENTIONS =
  /headEntries|resolveTags|useScript|render(?:SSR|DOM)Head|renderStatic|\.(?:rewind|peek|canUseDOM)\b|\$meta\b|@vueuse\/head/
const RESULTS = new Map<string | undefined, MemberUse['owner']>([
  ['useScript', 'script'],
  ['renderSSRHead', 'render'],
  ['renderDOMHead', 'render'],
])

/** It is named as one, and came from elsewhere in the project. Enough for a method name that only unhead has. */
function seemsInstance({ scopes, text }: Module, object: Node): boolean {
  const isMadeHere = isName(object) && initializerOf(scopes.bindingOf(object)) !== undefined
  const isFromPackage = /^(?:@\w|\w)/.test(originOf(scopes, object)?.source ?? '')
  return (
    /head$/i.test(dottedName(object) ?? '') && !isMadeHere && !isFromPackage && !/[^.]\bheadEntries\s*[(:=]/.test(text)
  )
}

function ownerOf(module: Module, member: NodeOf<'MemberExpression'>): MemberUse['owner'] | undefined {
  if (keyOf(member) === '$meta') return 'vue-meta'
  const origin = originOf(module.scopes, member.object)
  if (origin?.source?.startsWith('react-helmet') && origin.name !== '*' && isHelmet(origin)) return 'react-helmet'
  if (isInstance(module, member.object) || (keyOf(member) === 'headEntries' && seemsInstance(module, member.object)))
    return 'head'
  return RESULTS.get(callBehind(module, member.object))
}

function callOn(module: Module, member: NodeOf<'MemberExpression'>): MemberUse['call'] {
  const call = callOf(member)
  if (
    !call ||
    findAll(call, node => 'optional' in node && node.optional === true && node.start === call.start).length > 0
  )
    return undefined
  return {
    span: module.spanOf(call),
    argumentCount: call.arguments.length,
    resultUsed: parentOf(call)?.type !== 'ExpressionStatement',
    startsStatement: [...ancestorsOf(call)].some(
      node => node.type === 'ExpressionStatement' && node.start === call.start,
    ),
  }
}

function usesAt(module: Module, node: Node): MemberUse[] {
  if (node.type === 'AwaitExpression') {
    const call = unwrap(node.argument)
    const waits = call.type === 'CallExpression' && ourName(module.scopes, call.callee) === 'useScript'
    return waits ? [{ owner: 'script', name: 'await', span: module.spanOf(node), object: module.spanOf(call) }] : []
  }
  if (
    node.type === 'VariableDeclarator' &&
    node.id.type === 'ObjectPattern' &&
    node.init &&
    callBehind(module, node.init) === 'useScript'
  ) {
    const object = module.spanOf(node.init)
    return node.id.properties.flatMap(property =>
      property.type === 'Property'
        ? { owner: 'script', name: keyOf(property) ?? '', span: module.spanOf(property.key), object }
        : [],
    )
  }
  const owner = node.type === 'MemberExpression' && !node.computed ? ownerOf(module, node) : undefined
  if (!owner || node.type !== 'MemberExpression') return []
  return [
    {
      owner,
      name: keyOf(node) ?? '',
      span: module.spanOf(node.property),
      object: module.spanOf(node.object),
      call: callOn(module, node),
    },
  ]
}

export function readMembers(module: Module): MemberUse[] {
  if (!MENTIONS.test(module.text)) return []
  return module.programs
    .flatMap(program =>
      findAll(program, node => /^(?:Member|Await)Expression$|^VariableDeclarator$/.test(node.type), true),
    )
    .flatMap(node => usesAt(module, node))
}
