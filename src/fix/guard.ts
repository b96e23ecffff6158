import type { Node } from 'oxc-parser'
import type { Edit } from '../model/types/fix.ts'
import type { Module } from '../syntax/module.ts'
import type { Spelt } from './attributes.ts'
import type { Range } from './layout.ts'
import { findAll, parentOf, withWrappers } from '../syntax/script/tree.ts'
import { isCommonJs } from './imports.ts'
import { indentAt, insert, lineEndOf, lineStartAt, sourceOf, startsLine, textAt } from './layout.ts'

const STATEMENT_LISTS = new Set(['Program', 'BlockStatement', 'SwitchCase', 'StaticBlock', 'TSModuleBlock'])
// `// eslint-disable-next-line`, `// @ts-expect-error`
const SPEAKS_OF_NEXT_LINE = /-next-line|@ts-(?:expect-error|ignore)|-ignore\b/
// What may follow a statement that ends its line: ` // why`.
const REST_OF_LINE = /[ \t]*(?:\/\/.*)?(?=[\r\n]|$)/y
// The indents of a line that opens a bracket and of the deeper one below it: `useHead({\n  title`.
const FIRST_NESTING = /^([ \t]*)\S.*[{[(]\r?\n(\1[ \t]+)\S/m

// Only insertions are made, so that other edits of the same fix can lie inside the call.
const surround = ({ start, end }: Range, before: string, after: string): Edit[] => [
  insert(start, before),
  insert(end, after),
]

/** One level of indent, as the script has it. */
function indentStep({ text }: Module): string {
  const [, outer = '', inner = ''] = FIRST_NESTING.exec(text) ?? []
  return inner.slice(outer.length) || '  '
}

/** Where the statement's further lines start. The lines of a string are its content, and are left out. */
function innerLines(module: Module, statement: Node): number[] {
  const strings = findAll(statement, node => node.type === 'TemplateElement' || node.type === 'Literal', true)
  return [...sourceOf(module, statement).matchAll(/\n(?![ \t]*[\r\n])/g)]
    .map(match => statement.start + match.index)
    .filter(offset => !strings.some(({ start, end }) => start <= offset && offset < end))
    .map(offset => offset + 1)
}

function isUnderDirective({ text, comments }: Module, statement: Node): boolean {
  const lineStart = lineStartAt(text, statement.start)
  const above = comments.findLast(comment => comment.end <= lineStart)
  return above !== undefined && text.slice(above.end, lineStart).trim() === '' && SPEAKS_OF_NEXT_LINE.test(above.value)
}

function guardStatement(module: Module, statement: Node, test: string): Edit[] {
  const { text } = module
  // Without braces, an `else` that follows would go to the new `if`.
  if (!STATEMENT_LISTS.has(statement.parent?.type ?? '')) return surround(statement, `{ if (${test}) `, ' }')
  const rest = textAt(REST_OF_LINE, text, statement.end)
  if (rest === undefined || !startsLine(text, statement.start) || isUnderDirective(module, statement))
    return [insert(statement.start, `if (${test}) `)]
  const newLine = lineEndOf(text) + indentAt(text, statement.start)
  const step = indentStep(module)
  return [
    insert(statement.start, `if (${test}) {${newLine}${step}`),
    ...innerLines(module, statement).map(offset => insert(offset, step)),
    insert(statement.end + rest.length, `${newLine}}`),
  ]
}

/** Makes a call whose result is not used run only when the test holds. */
export function guardCall(module: Module, span: Range, test: string): Spelt {
  const call = module.scopes.calls.find(({ start, end }) => start === span.start && end === span.end)
  if (!call || isCommonJs(module)) return undefined
  const parent = parentOf(call)
  if (!parent) return undefined
  const isOperand = parent.type === 'AwaitExpression' || parent.type === 'UnaryExpression'
  const holder = isOperand ? parentOf(parent) : parent
  if (holder?.type === 'ExpressionStatement') return guardStatement(module, holder, test)
  const needsParentheses = isOperand || (parent.type === 'LogicalExpression' && parent.operator !== '&&')
  const outer = withWrappers(call)
  return needsParentheses ? surround(outer, `(${test} && `, ')') : [insert(outer.start, `${test} && `)]
}
