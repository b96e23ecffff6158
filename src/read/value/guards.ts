import type { Node } from 'oxc-parser'
import type { Module } from '../module.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Abstract, Context, Item } from './abstract.ts'
import { initializerOf, isName } from '../script/scopes.ts'
import { dottedName, findAll, forEachChild, keyOf } from '../script/tree.ts'
import { mapAlternatives, truthOf, unknownAt } from './abstract.ts'
import { asText, decide, evaluate } from './evaluate.ts'
import { invoke } from './functions.ts'
import { isText } from './text.ts'

interface Guard {
  test: Node
  /** What the test must come to for the guarded code to run. */
  wanted: boolean
}

/** `inspects` is for a call or an index, which can tell any two texts apart. Anything else tells the empty text from the rest. */
type Look = 'inspects' | 'mentions'

// `const isAbsolute = url.startsWith('http')` is a test by another name.
const MAX_RENAMES = 2
const LEAVES = /^(?:Return|Throw|Continue|Break)Statement$/

const FILTERED_ON = ['content', 'href', 'src']

const looks = new WeakMap<Node, Map<string, Look>>()
const exits = new WeakMap<Node, Guard[]>()

function looksOf(test: Node, module: Module): Map<string, Look> {
  const found = looks.get(test) ?? new Map<string, Look>()
  const visit = (node: Node, look: Look, renames: number): void => {
    const name = dottedName(node)
    if (name && found.get(name) !== 'inspects') found.set(name, look)
    const start = isName(node) && renames < MAX_RENAMES ? initializerOf(module.scopes.bindingOf(node)) : undefined
    if (start && /^(?:Call|Unary|Binary|Logical)Expression$/.test(start.type)) visit(start, look, renames + 1)
    if (node.type === 'MemberExpression') visit(node.object, keyOf(node) === '0' ? 'inspects' : look, renames)
    else forEachChild(node, child => visit(child, node.type === 'CallExpression' ? 'inspects' : look, renames))
  }
  if (!looks.has(test)) visit(test, 'mentions', 0)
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

function afterLook(value: Abstract, look: Look): Abstract {
  return mapAlternatives(value, option =>
    isText(option) && (look === 'inspects' || (option.kind === 'known' && option.value === ''))
      ? unknownAt(option)
      : option,
  )
}

/** In `url.startsWith('http') ? url : site + url`, the bare `url` has passed a test. Unless that is decided, its text is unknown there. */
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

/** The same for the tags that pass the predicate of a `filter`. */
export function filtered(items: Item[], predicate: Node, at: Placed, context: Context): Item[] {
  const callback = evaluate(predicate, context)
  const look =
    callback.kind === 'function' && findAll(callback.node, node => node.type === 'CallExpression').length === 0
      ? 'mentions'
      : 'inspects'
  const source =
    callback.kind === 'function'
      ? callback.context.module.text.slice(callback.node.start, callback.node.end)
      : undefined
  const names = FILTERED_ON.filter(name => source?.includes(name) ?? true)
  const tested = (tag: Abstract): Abstract =>
    mapAlternatives(tag, option =>
      option.kind !== 'object'
        ? option
        : {
            ...option,
            fields: option.fields.map(field =>
              names.includes(field.name) ? { ...field, value: () => afterLook(field.value(), look) } : field,
            ),
          },
    )
  return items.flatMap(({ value }) => {
    const isKept = truthOf(
      asText(context, () => invoke(callback, [() => value, () => unknownAt(at), () => unknownAt(at)], at)),
    )
    return isKept === false ? [] : { value: isKept ? value : tested(value), certain: false }
  })
}
