import type { CallExpression, Node } from 'oxc-parser'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Abstract, Definite } from '../seen/abstract.ts'
import type { Context } from '../seen/context.ts'
import { isCore, ourName } from '../apis.ts'
import { alternatives, knownAt, mapAlternatives } from '../seen/abstract.ts'
import { emptyObject, itemsOf, listOf, setField } from '../seen/collections.ts'
import { evaluate } from '../seen/evaluate.ts'
import { settle } from '../seen/functions.ts'
import { callBehind } from '../seen/wrapped.ts'
import { isInstance } from '../usage/instances.ts'

/** `{ [name]: tags }`, as head input. */
export function inputOf(name: string, tags: Abstract[], at: Abstract): Abstract {
  const input = emptyObject(at)
  const items = tags.map(value => ({ value, certain: true }))
  setField(input, { name, span: at.span, certain: true, value: () => listOf(items, at) })
  return input
}

function asScriptTag(given: Definite): Abstract {
  if (given.kind === 'object') {
    // With a `loader` there is no tag, and `defineScript` does not fit the type of the rest.
    const hasLoader = given.fields.some(({ name }) => name === 'loader')
    return hasLoader ? knownAt(undefined, given) : { ...given, wrappable: false }
  }
  const isUrl = given.kind === 'partial' || (given.kind === 'known' && typeof given.value === 'string')
  if (!isUrl) return given
  const tag = emptyObject(given)
  setField(tag, { name: 'src', span: given.span, via: given.via, certain: true, value: () => given })
  return tag
}

/** `useScript` takes a URL or a script tag. It adds attributes of its own, so only what is written is judged. */
export function scriptInput(call: CallExpression, origin: Origin, context: Context): Abstract {
  const [first = call, second] = call.arguments
  const major = context.run.host.stackOf(context.module.path).unhead
  const mayTakeInstance = isCore(origin) && major !== 1
  const isInstanceFirst = (): boolean =>
    isInstance(context.module, first) || evaluate(first, context).kind === 'unknown'
  const given = evaluate(second && mayTakeInstance && isInstanceFirst() ? second : first, context)
  return inputOf('script', [mapAlternatives(settle(given), asScriptTag)], given)
}

// `defineWebPage`, `defineFAQPage`.
const NODE_HELPER = /^define[A-Z]/

/** What a helper of unhead is given. Any other value stays as it is. */
function insideHelper(value: Abstract): Abstract {
  const call = callBehind(value)
  const name = call?.node.type === 'CallExpression' ? ourName(call.module.scopes, call.node.callee) : undefined
  return NODE_HELPER.test(name ?? '') ? settle(call?.args[0] ?? emptyObject(value)) : value
}

/** `useSchemaOrg` takes nodes, which end up in one script. They are no tags, so only what is unknown is kept. */
export function schemaInput(nodes: Node, context: Context): Abstract {
  const given = settle(evaluate(nodes, context))
  const unknown = alternatives(given)
    .flatMap(option => (option.kind === 'list' ? itemsOf(option).map(item => settle(item.value)) : option))
    .flatMap(node => alternatives(insideHelper(node)))
    .flatMap(node => (node.kind === 'object' ? node.gaps : node))
    .filter(node => node.kind === 'unknown')
  return inputOf('script', unknown, given)
}
