import type { Placed } from '../../model/types/span.ts'
import type { NodeOf } from '../../syntax/script/tree.ts'
import type { Abstract, Context, Definite } from './abstract.ts'
import { alternatives, either, knownAt, mapAlternatives, unknownAt } from './abstract.ts'
import { memberOf, unref } from './collections.ts'
import { asText, evaluate } from './evaluate.ts'

/** Whether a key that is known in part, or not at all, may be this name. */
function mayBe(key: Definite, name: string): boolean {
  if (key.kind === 'known') return String(key.value) === name
  return key.kind !== 'partial' || key.parts.every(part => part === null || name.includes(part))
}

/** `HEADS[key]` with a key that is decided at run time: any value of the table that the key may pick. */
export function lookUp(node: NodeOf<'MemberExpression'>, at: Placed, context: Context): Abstract {
  if (!node.computed || context.run.isDeciding) return unknownAt(at)
  const keys = alternatives(asText(context, () => evaluate(node.property, context)))
  const isPicked = (name: string): boolean => keys.some(key => mayBe(key, name))
  // A key that the table lacks gives no input. As text, it must not read "undefined".
  const otherwise = context.run.wantsText ? unknownAt(at) : knownAt(undefined, at)
  return mapAlternatives(unref(evaluate(node.object, context)), table => {
    if (table.kind === 'unknown') return memberOf(table, '', at)
    if (table.kind === 'list') return either([...table.items.map(item => item.value), otherwise], at.span)
    if (table.kind !== 'object') return unknownAt(at)
    const values = table.fields.filter(field => isPicked(field.name)).map(field => field.value())
    const gaps = table.gaps.slice(0, 1).map(gap => ({ ...gap, span: at.span }))
    // An empty table is one that other code fills.
    return either([...values, ...gaps, values.length > 0 ? otherwise : unknownAt(at)], at.span)
  })
}
