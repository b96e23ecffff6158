import type { Placed } from '../../model/types/span.ts'
import type { Branch, Element, Expression, Markup, Text } from '../../syntax/markup/markup.ts'
import type { Abstract, Context, Item, ObjectValue } from './abstract.ts'
import { knownAt, unknownAt } from './abstract.ts'
import { mapItems } from './list-methods.ts'
import { emptyObject, itemsOf, lazily, listOf, setField, spreadInto } from './collections.ts'
import { decide, evaluate } from './evaluate.ts'
import { joinText } from './text.ts'

function evaluatePiece(piece: Text | Expression, context: Context): Abstract {
  const at = { span: piece.span, via: context.via }
  if (piece.kind === 'text') return { ...knownAt(piece.text, at), written: 'markup' }
  const node = piece.node()
  return node ? evaluate(node, context) : unknownAt(at)
}

/** The attributes of an element, as the object that they amount to. `rename` gives the name of each field. */
export function evaluateAttributes(
  element: Element,
  context: Context,
  rename: (name: string) => string = name => name,
): ObjectValue {
  const object = emptyObject({ span: element.span, via: context.via })
  for (const { name, span, nameSpan, valueSpan, value: pieces } of element.attributes) {
    const at = { span, via: context.via }
    const [only] = pieces
    if (name === undefined) {
      spreadInto(object, only ? evaluatePiece(only, context) : unknownAt(at))
      continue
    }
    const value = lazily(at, () => {
      if (!only) return knownAt(true, at)
      if (pieces.length === 1) return evaluatePiece(only, context)
      const texts = pieces.map(piece => evaluatePiece(piece, context))
      return joinText(texts, at)
    })
    setField(object, {
      name: rename(name),
      ...at,
      certain: true,
      written: { syntax: element.syntax, name, nameSpan, valueSpan },
      value,
    })
  }
  return object
}

/** Whether the props of this use of an Astro component take the branch. Undefined when that cannot be told. */
function isTaken({ tests = [] }: Branch, context: Context): boolean | undefined {
  const [only] = tests
  const test = context.module.kind === 'astro' ? only?.test.node() : undefined
  const truth = test && decide(test, context)
  return truth === undefined ? undefined : truth === only?.wanted
}

function evaluateBranch(branch: Branch, context: Context): Item[] {
  const taken = isTaken(branch, context)
  if (taken === false) return []
  const items = evaluateMarkup(branch.children, context)
  return taken ? items : items.map(item => ({ ...item, certain: false }))
}

/** What the markup renders: elements, text and unknown values, with conditions and loops unrolled. */
export function evaluateMarkup(markup: Markup[], context: Context): Item[] {
  return markup.flatMap((node): Item[] => {
    if (node.kind === 'branch') return evaluateBranch(node, context)
    if (node.kind === 'element')
      return [{ value: { kind: 'element', span: node.span, via: context.via, element: node, context }, certain: true }]
    if (node.kind !== 'loop') return [{ value: evaluatePiece(node, context), certain: true }]
    const at: Placed = { span: node.source.span }
    const owner = node.scope()
    const rounds = mapItems(evaluatePiece(node.source, context), at, args => {
      const inner = owner ? { ...context, frame: { owner, args, outer: context.frame } } : context
      return listOf(evaluateMarkup(node.children, inner), at)
    })
    return rounds.flatMap(round =>
      itemsOf(round.value).map(item => ({ ...item, certain: item.certain && round.certain })),
    )
  })
}
