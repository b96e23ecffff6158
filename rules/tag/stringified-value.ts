import type { Problem, TagContext } from '../../src/model/types/rule.ts'
import type { Attribute, Tag } from '../../src/model/types/tag.ts'
import type { Single, Stringified, Value } from '../../src/model/types/value.ts'
import { titleTag } from '../../src/model/queries/head.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { contentOf } from '../../src/model/types/tag.ts'
import { optionsOf, textOf } from '../../src/model/types/value.ts'

const SHOWN = ['content', 'href', 'src', 'lang']

const JOINED: Record<Stringified, string> = {
  ref: 'A ref is joined into this text, which renders "[object Object]". Read its .value, inside a getter.',
  object: 'An object is joined into this text, which renders "[object Object]". Use one of its properties.',
  promise: 'A promise is joined into this text, which renders "[object Promise]". Await it first.',
  undefined: 'A value that is not set is joined into this text, which renders "undefined". Pass it, or add a default.',
}
const PROMISED =
  'This is a promise, which unhead no longer waits for: it renders "[object Promise]", or nothing for a title. ' +
  'Await it first, or install PromisesPlugin.'

const TRACES = [
  // Unless it is in quotes, as in an article about it.
  /(?<!["'`“‘])\[object(?: |%20)(?:Object|Promise)\]/,
  // A whole value or a whole part of a title: `undefined | Shop`.
  /(?:^|\s[|·•–—-]\s)undefined(?:$|\s[|·•–—-]\s)/,
  // A whole part of a URL: `undefined/a.png`, `/tea/undefined`, `?id=undefined` or `https://a.exampleundefined`.
  /^undefined\/|^(?:https?:)?\/(?:\S*[/=])?undefined(?:$|[/?&#]|\.\w+$)|^https?:\/\/[^\s/]+undefined(?:$|\/)/,
]

function traceIn(value: Value | undefined): Problem[] {
  const text = textOf(value)?.trim()
  const mayHaveTrace = text?.includes('undefined') || text?.includes('[object')
  if (!value || !text || !mayHaveTrace || !TRACES.some(trace => trace.test(text))) return []
  const message = `${quote(text)} shows a value that was missing or was not text. Fix the code that builds it.`
  return [{ span: value.span, message }]
}

function isShown(tag: Tag, { name }: Attribute): boolean {
  return SHOWN.includes(name) || (name === 'textContent' && tag.name.startsWith('title'))
}

function dropsPromises({ dialect, stack }: TagContext): boolean {
  return (
    dialect.rendersWithUnhead === true &&
    stack !== undefined &&
    (stack.runningUnhead() ?? 1) > 1 &&
    !stack.uses('promises')
  )
}

function faultOf({ stringifies, isPromise }: Single, isCertain: boolean, context: TagContext): string | undefined {
  // A condition around the text most likely tests for the missing value.
  if (stringifies) return stringifies !== 'undefined' || isCertain ? JOINED[stringifies] : undefined
  return isPromise && dropsPromises(context) ? PROMISED : undefined
}

export default defineRule({
  id: 'stringified-value',
  severity: 'warning',
  summary: 'A ref, an object, a promise or `undefined` that ends up as text',
  reason:
    'It renders as `[object Object]`, `[object Promise]` or `undefined | Shop`. In source the rule finds the value ' +
    'being joined, and in a page or a route the trace that it left. Quiet for a ref as a whole value, for a promise ' +
    'on unhead 1 or with `PromisesPlugin`, and for "undefined" as a word of a sentence or a slug.',
  examples: {
    bad: [
      "const name = ref('Assam')\nuseHead({ title: `${name} | Shop` })",
      `const summary = async () => 'Teas from Assam'\nuseSeoMeta({ description: summary() })`,
    ],
    good: [
      "const name = ref('Assam')\nuseHead({ title: () => `${name.value} | Shop` })",
      `const summary = async () => 'Teas from Assam'\nuseSeoMeta({ description: await summary() })`,
    ],
  },
  *tag(tag, context) {
    for (const attribute of tag.attributes) {
      if (!isShown(tag, attribute)) continue
      const { value, certain } = attribute
      if (!context.entry) {
        yield* traceIn(value)
        continue
      }
      const isCertain = certain && tag.certain && context.entry.certain && value.kind !== 'choice'
      for (const option of optionsOf(value)) {
        const message = faultOf(option, isCertain, context)
        if (message) yield { span: option.span, message }
      }
    }
  },
  // Only a route shows what a title template makes of a missing title.
  document(document) {
    const title = document.origin === 'route' ? titleTag(document) : undefined
    return traceIn(title && contentOf(title))
  },
})
