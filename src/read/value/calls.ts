import type { CallExpression, Node } from 'oxc-parser'
import type { Placed } from '../../model/types/span.ts'
import type { Abstract, Argument, Context, Item } from './abstract.ts'
import { isOurs, TAG_HELPERS } from '../apis.ts'
import { originOf } from '../script/origin.ts'
import { dottedName, keyOf, unwrap } from '../script/tree.ts'
import { alternatives, knownAt, mapAlternatives, placed, truthOf, unknownAt } from './abstract.ts'
import { emptyObject, itemsOf, lazily, listOf, memberOf, spreadInto, unref } from './collections.ts'
import { argumentFrom, evaluate } from './evaluate.ts'
import { frameworkFunction } from './framework.ts'
import { invoke, settle } from './functions.ts'
import { filtered } from './guards.ts'
import { sharedIn } from './holders.ts'
import { propsOf } from './props.ts'
import { joinText, testText, TEXT_TESTS } from './text.ts'

const LIST_METHODS = [
  'map',
  'flatMap',
  'filter',
  'concat',
  'slice',
  'flat',
  'join',
  'sort',
  'toSorted',
  'reverse',
  'toReversed',
]

export function argumentList(call: CallExpression, context: Context): Argument[] {
  const spread = call.arguments.findIndex(argument => argument.type === 'SpreadElement')
  if (spread < 0) return call.arguments.map(argument => argumentFrom(argument, context))
  // After a spread, no argument has a known position. Nobody has more parameters than this.
  const unplaced = Array.from({ length: 16 }, (): Argument => () => unknownAt(placed(call, context)))
  return [...call.arguments.slice(0, spread).map(argument => argumentFrom(argument, context)), ...unplaced]
}

/** Calls back once for each item; a list that cannot be read has one unknown item that stands for all. */
export function mapItems(list: Abstract, at: Placed, change: (args: Argument[]) => Abstract): Item[] {
  return itemsOf(unref(list)).map(({ value, certain }) => ({
    value: change([via => carried(value, via), () => unknownAt(at), () => unknownAt(at)]),
    certain,
  }))
}

/** The value as seen through more variables. */
function carried(value: Abstract, via: NonNullable<Placed['via']>): Abstract {
  const extend = (part: Placed): Placed['via'] => [...new Set([...(part.via ?? []), ...via])]
  return mapAlternatives(value, option => {
    if (option.kind === 'list')
      return {
        ...option,
        via: extend(option),
        items: option.items.map(item => ({ ...item, value: carried(item.value, via) })),
      }
    if (option.kind !== 'object') return { ...option, via: extend(option) }
    return {
      ...option,
      via: extend(option),
      fields: option.fields.map(field => ({ ...field, via: extend(field), value: () => carried(field.value(), via) })),
    }
  })
}

function flatten(items: Item[]): Item[] {
  return items.flatMap(({ value, certain }) => {
    const options = alternatives(value)
    return options
      .flatMap(option => (option.kind === 'list' ? option.items : [{ value: option, certain: true }]))
      .map(item => ({ ...item, certain: item.certain && certain && options.length === 1 }))
  })
}

function callListMethod(method: string, list: Abstract, args: Node[], at: Placed, context: Context): Abstract {
  const [first] = args
  if (first && (method === 'map' || method === 'flatMap')) {
    const callback = evaluate(first, context)
    const items = mapItems(list, at, values => invoke(callback, values, at))
    return listOf(method === 'map' ? items : flatten(items), at)
  }
  // Strings have some of these methods too.
  const takesList = method === 'concat' && args.some(argument => unwrap(argument).type === 'ArrayExpression')
  if (!takesList && !alternatives(unref(list)).some(option => option.kind === 'list')) return unknownAt(at)
  const items = itemsOf(unref(list))
  switch (method) {
    case 'concat':
      return listOf(
        [...items, ...flatten(args.map(argument => ({ value: evaluate(argument, context), certain: true })))],
        at,
      )
    case 'flat':
      return listOf(flatten(items), at)
    case 'join': {
      const separator = first ? evaluate(first, context) : knownAt(',', at)
      const isPlain = items.every(({ value, certain }) => certain && truthOf(value) !== false)
      return isPlain
        ? joinText(
            items.flatMap(({ value }, index) => (index ? [separator, value] : [value])),
            at,
          )
        : unknownAt(at)
    }
    default: {
      if (first && dottedName(first) === 'Boolean')
        return listOf(
          items
            .filter(({ value }) => truthOf(value) !== false)
            .map(item => ({ ...item, certain: item.certain && truthOf(item.value) === true })),
          at,
        )
      // A callback may read the very attribute that a fix would rename.
      const inspected = first && method !== 'slice' ? [sharedIn(context.module)] : []
      return listOf(
        (first && method === 'filter' ? filtered(items, first, at, context) : items).map(({ value }) => ({
          value: carried(value, inspected),
          certain: false,
        })),
        at,
      )
    }
  }
}

function entriesOf(value: Abstract, part: string, at: Placed): Abstract {
  if (value.kind !== 'object' || value.gaps.length > 0) return unknownAt(at)
  return listOf(
    value.fields.map(field => {
      const key = knownAt(field.name, field)
      const pair = listOf(
        [key, field.value()].map(member => ({ value: member, certain: true })),
        field,
      )
      return { value: part === 'keys' ? key : part === 'values' ? field.value() : pair, certain: field.certain }
    }),
    at,
  )
}

function callBuiltIn(name: string, call: CallExpression, at: Placed, context: Context): Abstract | undefined {
  const argument = (index: number): Abstract =>
    call.arguments[index] ? evaluate(call.arguments[index], context) : knownAt(undefined, at)
  if (context.module.scopes.vocabulary.identityFunctions.includes(name)) return argument(0)
  switch (name) {
    case 'ref':
    case 'shallowRef':
    case 'toRef':
      return call.arguments.length > 1
        ? unknownAt(at)
        : { kind: 'ref', ...at, inner: lazily(at, () => (name === 'toRef' ? settle(argument(0)) : argument(0))) }
    case 'computed':
    case 'computedEager':
      return {
        kind: 'ref',
        ...at,
        computed: true,
        inner: lazily(at, () =>
          settle(
            mapAlternatives(argument(0), getter => (getter.kind === 'object' ? memberOf(getter, 'get', at) : getter)),
          ),
        ),
      }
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
  if ((origin && context.run.wantsText) || (method && (method in Array.prototype || method in String.prototype)))
    return unknownAt(at)
  return invoke(evaluate(callee, context), argumentList(call, context), at)
}
