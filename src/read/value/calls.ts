import type { CallExpression } from 'oxc-parser'
import type { Placed } from '../../model/types/span.ts'
import type { Abstract, Argument, Context, Item } from './abstract.ts'
import { isOurs, TAG_HELPERS } from '../apis.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { keyOf, unwrap } from '../../syntax/script/tree.ts'
import { MAX_PARAMETERS, knownAt, mapAlternatives, placed, unknownAt } from './abstract.ts'
import { emptyObject, itemsOf, lazily, listOf, memberOf, spreadInto, unref } from './collections.ts'
import { isDefu, withDefaults } from './defu.ts'
import { argumentFrom, evaluate } from './evaluate.ts'
import { frameworkFunction } from './framework.ts'
import { invoke, settle } from './functions.ts'
import { callListMethod, LIST_METHODS } from './list-methods.ts'
import { propsOf } from './props.ts'
import { joinText, testText, TEXT_TESTS } from './text.ts'
import { jsonOutline } from './json.ts'
import { promised } from './stringified.ts'

export function argumentList(call: CallExpression, context: Context): Argument[] {
  const spread = call.arguments.findIndex(argument => argument.type === 'SpreadElement')
  if (spread < 0) return call.arguments.map(argument => argumentFrom(argument, context))
  // After a spread, no argument has a known position.
  const unplaced = Array.from({ length: MAX_PARAMETERS }, (): Argument => () => unknownAt(placed(call, context)))
  return [...call.arguments.slice(0, spread).map(argument => argumentFrom(argument, context)), ...unplaced]
}

function entriesOf(value: Abstract, part: string, at: Placed): Abstract {
  if (value.kind !== 'object' || value.gaps.length > 0) return unknownAt(at)
  const items = value.fields.map((field): Item => {
    const { certain } = field
    const key = knownAt(field.name, field)
    const pair = [key, field.value()].map(member => ({ value: member, certain: true }))
    if (part === 'keys') return { value: key, certain }
    return { value: part === 'values' ? field.value() : listOf(pair, field), certain }
  })
  return listOf(items, at)
}

/** `computed` takes a getter, or `{ get, set }`. */
function getterOf(argument: Abstract, at: Placed): Abstract {
  return mapAlternatives(argument, option => (option.kind === 'object' ? memberOf(option, 'get', at) : option))
}

function callBuiltIn(name: string, call: CallExpression, at: Placed, context: Context): Abstract | undefined {
  const argument = (index: number): Abstract =>
    call.arguments[index] ? evaluate(call.arguments[index], context) : knownAt(undefined, at)
  if (context.module.scopes.vocabulary.identityFunctions.includes(name)) return argument(0)
  switch (name) {
    case 'ref':
    case 'shallowRef':
    case 'toRef':
      if (call.arguments.length > 1) return unknownAt(at)
      return { kind: 'ref', ...at, inner: lazily(at, () => (name === 'toRef' ? settle(argument(0)) : argument(0))) }
    case 'computed':
    case 'computedEager':
      return { kind: 'ref', ...at, computed: true, inner: lazily(at, () => settle(getterOf(argument(0), at))) }
    case 'unref':
      return unref(argument(0))
    case 'toValue':
    case 'reactiveComputed':
    case 'useMemo':
    case '$derived.by':
      return settle(argument(0))
    case 'reactive':
    case 'shallowReactive':
    case 'readonly':
    case 'markRaw':
    case 'toRaw':
    case '$state':
    case '$derived':
    case 'Object.freeze':
    case 'structuredClone':
      return argument(0)
    case 'defineProps':
    case 'withDefaults':
    case '$props':
      return propsOf(call, context)
    case 'String':
      return joinText([argument(0)], at)
    case 'JSON.stringify': {
      // Other data is not worth the files that reading it could lead to.
      const mayBeJsonLd = context.module.text.includes('ld+json')
      return mayBeJsonLd ? { ...unknownAt(at), json: jsonOutline(argument(0)) } : unknownAt(at)
    }
    case 'Promise.resolve':
    case 'fetch':
    case '$fetch':
      return promised(unknownAt(at))
    case 'Object.keys':
    case 'Object.values':
    case 'Object.entries':
      return entriesOf(argument(0), name.slice('Object.'.length), at)
    case 'Array.from':
      return call.arguments[1]
        ? callListMethod('map', argument(0), call.arguments.slice(1), at, context)
        : listOf(itemsOf(argument(0)), at)
    case 'Object.assign': {
      const merged = emptyObject(at)
      call.arguments.forEach((_, index) => spreadInto(merged, argument(index)))
      return merged
    }
    default:
      return undefined
  }
}

export function evaluateCall(call: CallExpression, context: Context): Abstract {
  const at = placed(call, context)
  const callee = unwrap(call.callee)
  const { scopes } = context.module
  const builtIn = callBuiltIn(frameworkFunction(scopes, callee) ?? '', call, at, context)
  if (builtIn) return builtIn
  const origin = originOf(scopes, callee)
  const [first] = call.arguments
  if (isDefu(origin) && first) return call.arguments.map(argument => evaluate(argument, context)).reduce(withDefaults)
  if (isOurs(origin, scopes) && TAG_HELPERS.has(origin.name) && first)
    return mapAlternatives(evaluate(first, context), option =>
      option.kind === 'object' ? { ...option, wrappable: false } : option,
    )
  const method = callee.type === 'MemberExpression' ? keyOf(callee) : undefined
  if (callee.type === 'MemberExpression' && method && LIST_METHODS.includes(method))
    return callListMethod(method, evaluate(callee.object, context), call.arguments, at, context)
  const test = TEXT_TESTS.find(name => name === method)
  if (callee.type === 'MemberExpression' && test && first && call.arguments.length === 1 && context.run.isDeciding)
    return testText(test, evaluate(callee.object, context), evaluate(first, context), at)
  // Any other method of a list or string gives something unknown, so its receiver need not be read.
  if (method && (method in Array.prototype || method in String.prototype)) return unknownAt(at)
  const isTextFromElsewhere = origin && context.run.wantsText
  if (isTextFromElsewhere) return unknownAt(at)
  return invoke(evaluate(callee, context), argumentList(call, context), at)
}
