import type { CallExpression, Node } from 'oxc-parser'
import type { Abstract, Context } from './abstract.ts'
import { calleeName, keyOf, propertiesOf, propertyOf, unwrap } from '../../syntax/script/tree.ts'
import { alternatives, argumentsOf, either, isNullish, placed, unknownAt } from './abstract.ts'
import { emptyObject, lazily, memberOf, setField, spreadInto } from './collections.ts'
import { evaluate } from './evaluate.ts'
import { settle } from './functions.ts'

/** The props of the component whose script is being read, as one use of it passes them. */
export function passedProps(node: Node, context: Context): Abstract {
  context.run.sawProps = true
  const [props] = argumentsOf(context.module, context) ?? []
  return props ? props(context.via) : { ...unknownAt(placed(node, context)), parameter: true }
}

/** The value, or the fallback in the runs where it is undefined. */
export function withDefault(value: Abstract, fallback: () => Abstract): Abstract {
  const options = alternatives(value)
  const given = options.filter(option => !isNullish(option) || (option.kind === 'known' && option.value === null))
  return given.length < options.length || given.some(option => option.kind === 'unknown')
    ? either([...given, fallback()], value.span)
    : value
}

function defaultsOf(call: CallExpression): [string | undefined, Node | undefined][] {
  const isSeparate = calleeName(call) === 'withDefaults'
  const source = call.arguments[isSeparate ? 1 : 0]
  const object = source && unwrap(source)
  if (object?.type !== 'ObjectExpression') return []
  return propertiesOf(object).map(property => [
    keyOf(property),
    isSeparate ? property.value : propertyOf(property.value, 'default')?.value,
  ])
}

/** What `defineProps`, `withDefaults` or `$props` returns. */
export function propsOf(call: CallExpression, context: Context): Abstract {
  const passed = passedProps(call, context)
  const props = emptyObject(placed(call, context))
  spreadInto(props, passed)
  for (const [name, fallback] of defaultsOf(call)) {
    if (!name || !fallback) continue
    const at = placed(fallback, context)
    setField(props, {
      name,
      ...at,
      certain: true,
      value: lazily(at, () => withDefault(memberOf(passed, name, at), () => settle(evaluate(fallback, context)))),
    })
  }
  return props
}

/** The call that declares the props of a Vue component. */
export function propsCall({ module }: Context): CallExpression | undefined {
  return module.scopes.calls.find(call => ['withDefaults', 'defineProps'].includes(calleeName(call) ?? ''))
}
