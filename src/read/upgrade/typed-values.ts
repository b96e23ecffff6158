import type { Node } from 'oxc-parser'
import type { NameUse } from '../../model/types/usage.ts'
import type { Module } from '../../syntax/module.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import { ancestorsOf, findAll, isFunction, keyOf, returnedBy, unwrap } from '../../syntax/script/tree.ts'

/** The keys of head input under which the types of unhead 1 took a function: `titleTemplate`, `onload`. */
const TAKES_FUNCTION = /^(?:titleTemplate|on[a-z]+)$/
/** The parts of a type around a name in it, as in `: Partial<Head>[]`. */
const TYPE_SYNTAX = /^TS(?:Type(?:Reference|Annotation|ParameterInstantiation|Operator)|QualifiedName|\w+Type$)/
const TEXT = /^(?:Template)?Literal$/

/** The value in `{ titleTemplate: value }` or `head.titleTemplate = value`, and the same for a handler. */
function valueThatMayBeFunction(node: Node): Node | undefined {
  if (node.type === 'Property') return TAKES_FUNCTION.test(keyOf(node) ?? '') ? node.value : undefined
  if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return undefined
  return TAKES_FUNCTION.test(keyOf(node.left) ?? '') ? node.right : undefined
}

const writesFunction = rememberedWeakly(({ programs }: Module): boolean => {
  const isWrite = (node: Node): boolean => {
    const value = valueThatMayBeFunction(node)
    return value !== undefined && !TEXT.test(unwrap(value).type)
  }
  return programs.some(program => findAll(program, isWrite, true).length > 0)
})

/** The expressions that get the type which this node is annotated with. Undefined where other code supplies them. */
function valuesOf(owner: Node | undefined): Node[] | undefined {
  if (isFunction(owner)) return returnedBy(owner)
  if (owner?.type === 'TSAsExpression' || owner?.type === 'TSSatisfiesExpression') return [owner.expression]
  const declarator = owner?.type === 'Identifier' ? owner.parent : undefined
  if (declarator?.type !== 'VariableDeclarator') return undefined
  return declarator.init ? [declarator.init] : []
}

/** A spread, a name or a call may bring a function from another file. */
function isWrittenOut(value: Node): boolean {
  const isLiteral = ['ObjectExpression', 'ArrayExpression'].includes(unwrap(value).type)
  return isLiteral && findAll(value, ({ type }) => type === 'SpreadElement').length === 0
}

/** Where the values come from that have the type named here. Undefined for a name that is no type. */
export function typedValuesAt(module: Module, reference: Node): NameUse['types'] {
  if (!reference.parent?.type.startsWith('TS') && reference.parent?.type !== 'ExportSpecifier') return undefined
  const owner = [...ancestorsOf(reference)].find(({ type }) => !TYPE_SYNTAX.test(type))
  const values = valuesOf(owner)
  if (values && writesFunction(module)) return 'functions'
  return values?.every(isWrittenOut) ? 'data' : 'foreign-values'
}
