import type { Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Abstract, Context, Definite, Field, Item } from './abstract.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import { dottedName, findAll, forEachChild, keyOf } from '../../syntax/script/tree.ts'
import { mapAlternatives, truthOf, unknownAt } from './abstract.ts'
import { asText, decide, evaluate } from './evaluate.ts'
import { invoke } from './functions.ts'
import { isText } from './text.ts'

interface Guard {
  test: Node
  /** What the test must come to for the guarded code to run. */
  wanted: boolean
}

/**
 * `inspects` is for a call or an index, which can tell any two texts apart.
 * Anything else tells the empty text from the rest.
 */
type Look = 'inspects' | 'mentions'

const MAY_BE_TEST = /^(?:Call|Unary|Binary|Logical)Expression$/
export const LEAVES = /^(?:Return|Throw|Continue|Break)Statement$/

const FILTERED_ON = ['content', 'href', 'src']

const looks = new WeakMap<Node, Map<string, Look>>()
const exits = new WeakMap<Node, Guard[]>()

function looksOf(test: Node, module: Module): Map<string, Look> {
  const found = looks.get(test) ?? new Map<string, Look>()
  const tests: Record<Look, Set<Node>> = { mentions: new Set([test]), inspects: new Set() }
  const visit = (node: Node, look: Look): void => {
    const name = dottedName(node)
    if (name && found.get(name) !== 'inspects') found.set(name, look)
    // `const isAbsolute = url.startsWith('http')` is a test by another name.
    const start = isName(node) ? initializerOf(module.scopes.bindingOf(node)) : undefined
    if (start && MAY_BE_TEST.test(start.type)) tests[look].add(start)
    if (node.type === 'MemberExpression') visit(node.object, keyOf(node) === '0' ? 'inspects' : look)
    else forEachChild(node, child => visit(child, node.type === 'CallExpression' ? 'inspects' : look))
  }
  if (looks.has(test)) return found
  // What a test inspects never leads back to a mere mention, so this order visits all.
  for (const look of ['mentions', 'inspects'] as const) for (const each of tests[look]) visit(each, look)
  looks.set(test, found)
  return found
}

/** The `if (…) return` statements of a block. */
function exitsOf(block: Node & { body: Node[] }): Guard[] {
  const found =
    exits.get(block) ??
    block.body.flatMap(statement =>
      statement.type === 'IfStatement' && findAll(statement.consequent, node => LEAVES.test(node.type)).length > 0
        ? { test: statement.test, wanted: false }
        : [],
    )
  exits.set(block, found)
  return found
}

function* guardsOf(node: Node): Generator<Guard> {
  for (let child = node, { parent } = node; parent; child = parent, { parent } = parent) {
    if ((parent.type === 'IfStatement' || parent.type === 'ConditionalExpression') && child !== parent.test)
      yield { test: parent.test, wanted: child === parent.consequent }
    else if (parent.type === 'LogicalExpression' && child === parent.right && parent.operator === '&&')
      yield { test: parent.left, wanted: true }
    else if (parent.type === 'BlockStatement')
      yield* exitsOf(parent).filter(({ test }) => (test.parent?.end ?? 0) <= child.start)
  }
}

/** Whether the node stands in a branch that is decided against. */
export function isRuledOut(node: Node, context: Context): boolean {
  const isAround = ({ test }: Guard): boolean => (test.parent?.end ?? 0) >= node.end
  return [...guardsOf(node)].some(guard => isAround(guard) && decide(guard.test, context) === !guard.wanted)
}

function afterLook(value: Abstract, look: Look): Abstract {
  return mapAlternatives(value, option => {
    const isEmpty = option.kind === 'known' && option.value === ''
    const mayBeTurnedAway = look === 'inspects' ? isText(option) : isEmpty
    return mayBeTurnedAway ? unknownAt(option) : option
  })
}

/**
 * In `url.startsWith('http') ? url : site + url`, the bare `url` has passed a test.
 * Unless that is decided, its text is unknown there.
 */
export function afterGuards(node: Node, value: Abstract, context: Context): Abstract {
  const name = !context.run.isDeciding && isText(value) ? dottedName(node) : undefined
  if (!name) return value
  let result = value
  for (const { test, wanted } of guardsOf(node)) {
    const look = looksOf(test, context.module).get(name)
    if (look && decide(test, context) !== wanted) result = afterLook(result, look)
  }
  return result
}

/** How a predicate looks at a tag, and at which of its attributes. One that cannot be read may inspect them all. */
function predicateLook(callback: Abstract): { look: Look; names: string[] } {
  if (callback.kind !== 'function') return { look: 'inspects', names: FILTERED_ON }
  const { node, context } = callback
  const makesCalls = findAll(node, inner => inner.type === 'CallExpression').length > 0
  const source = context.module.text.slice(node.start, node.end)
  return { look: makesCalls ? 'inspects' : 'mentions', names: FILTERED_ON.filter(name => source.includes(name)) }
}

/** What `afterGuards` does, for the tags that pass the predicate of a `filter`. */
export function filtered(items: Item[], predicate: Node, at: Placed, context: Context): Item[] {
  const callback = evaluate(predicate, context)
  const { look, names } = predicateLook(callback)
  const testedField = (field: Field): Field =>
    names.includes(field.name) ? { ...field, value: () => afterLook(field.value(), look) } : field
  const tested = (tag: Definite): Abstract =>
    tag.kind === 'object' ? { ...tag, fields: tag.fields.map(testedField) } : tag
  return items.flatMap(({ value }) => {
    const args = [() => value, () => unknownAt(at), () => unknownAt(at)]
    const isKept = truthOf(asText(context, () => invoke(callback, args, at)))
    if (isKept === false) return []
    return { value: isKept ? value : mapAlternatives(value, tested), certain: false }
  })
}
