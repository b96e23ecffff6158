import type { Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import type { InputSite } from './site.ts'
import { isNamedAsTest } from '../../files/test-files.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { callTaking, dottedName, keyOf, memberOn, withWrappers } from '../../syntax/script/tree.ts'

// `expect`, `vi.mocked`, `jest.spyOn`.
const TEST_FUNCTION = /^(?:expect|vi|vitest|jest|sinon)\b/

/** A place that gives unhead input which cannot be seen. A template has no node, only a range. */
export function unreadSite(
  module: Module,
  place: Node | { start: number; end: number },
  api: string,
  reason: string,
): InputSite {
  const span = module.spanOf(place)
  const node = 'type' in place ? place : undefined
  const input: InputSite['input'] = ({ via }) => ({ kind: 'unknown', span, via, reason })
  return { kind: 'input', form: 'method', dialect: UNHEAD, api, span, node, input }
}

/** `typeof useHead`, `if (useHead)`, `useHead && …`: the code asks only whether it is there. */
export function isOnlyTested(node: Node): boolean {
  const outer = withWrappers(node)
  const { parent } = outer
  if (parent?.type === 'LogicalExpression') return parent.operator === '&&' && parent.left === outer
  if (parent?.type === 'AssignmentExpression') return parent.left === outer
  if (parent && 'test' in parent) return parent.test === outer
  return parent?.type === 'UnaryExpression' || parent?.type === 'BinaryExpression'
}

export function isMocked({ path }: Module, node: Node): boolean {
  const [call, member] = [callTaking(node), memberOn(node)]
  const isGivenToTest = call !== undefined && TEST_FUNCTION.test(dottedName(call.callee) ?? '')
  return isNamedAsTest(path) || isGivenToTest || (member !== undefined && /^mock/.test(keyOf(member) ?? ''))
}
