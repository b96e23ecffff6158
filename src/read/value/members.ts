import type { Node } from 'oxc-parser'
import type { Placed } from '../../model/types/span.ts'
import type { NodeOf } from '../../syntax/script/tree.ts'
import type { Abstract, Context } from './abstract.ts'
import { ancestorsOf, keyOf, propertyOf } from '../../syntax/script/tree.ts'
import { unknownAt } from './abstract.ts'
import { emptyObject, lazily, setField } from './collections.ts'
import { evaluate } from './evaluate.ts'
import { invoke } from './functions.ts'
import { sharedIn } from './holders.ts'

export function evaluateEnum(node: NodeOf<'TSEnumDeclaration'>, at: Placed, context: Context): Abstract {
  const object = emptyObject(at)
  for (const { id, initializer } of node.body.members) {
    if (id.type === 'Identifier')
      setField(object, {
        name: id.name,
        ...at,
        certain: true,
        value: lazily(at, () => (initializer ? evaluate(initializer, context) : unknownAt(at))),
      })
    else object.gaps.push(unknownAt(at))
  }
  return object
}

/** The options object of the component whose method holds the node. */
function optionsAround(node: Node): Node | undefined {
  const method = [...ancestorsOf(node)].find(
    ancestor => ancestor.type === 'FunctionExpression' || ancestor.type === 'FunctionDeclaration',
  )
  const owner = method?.parent?.type === 'Property' ? method.parent.parent : undefined
  const group = owner?.parent
  const isInGroup = group?.type === 'Property' && ['computed', 'methods'].includes(keyOf(group) ?? '')
  return (isInGroup ? group.parent : owner) ?? undefined
}

/**
 * `this.name` in a Vue component, where that is a computed value or a method of its own.
 * Data may change, so it is unknown.
 */
export function evaluateOwn(node: Node, name: string, at: Placed, context: Context): Abstract {
  const options = context.module.kind === 'vue' ? optionsAround(node) : undefined
  const [computed, method] = ['computed', 'methods'].map(group => propertyOf(propertyOf(options, group)?.value, name))
  // The template and other components can reach it too.
  const inner = { ...context, frame: undefined, via: [...context.via, sharedIn(context.module)] }
  if (computed) return invoke(evaluate(computed.value, inner), [], at)
  return method ? evaluate(method.value, inner) : unknownAt(at)
}
