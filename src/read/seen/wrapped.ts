import type { Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import type { Abstract } from './abstract.ts'
import { termsIn } from '../../interpret/call.ts'
import { getMember } from '../../interpret/members.ts'
import { traitOf } from '../../interpret/term.ts'
import { beforeHandOver, seen, seenAfter, sourceOf } from './view.ts'

/** The call that gave a function or an unknown value. It may be a wrapper around a component among its arguments. */
export function callBehind(view: Abstract): { node: Node; module: Module; args: Abstract[] } | undefined {
  const source = sourceOf(view)
  const call = source && 'madeBy' in source.term ? source.term.madeBy : undefined
  if (!source || !call?.written) return undefined
  const moment = beforeHandOver(source.moment, call.machine, call.written.node)
  const args = termsIn(call).map(term => seen(term, moment))
  return { node: call.written.node, module: call.written.scope.module, args }
}

/** A method that the instances of a class have. Undefined for anything but a class. */
export function methodOfClass(view: Abstract, name: string): Abstract | undefined {
  const source = sourceOf(view)
  const target = source && traitOf(source.term, 'class')?.methods
  return (
    target &&
    seenAfter(source.moment, machine => getMember(machine, { kind: 'object', target, span: view.span }, name, view))
  )
}
