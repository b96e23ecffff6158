import { defineRule } from '../../src/model/types/rule.ts'

const SYNCHRONOUS = /^(?:entries:(?:resolve|normalize)|tags:\w+|dom:beforeRender|ssr:(?:render|streamChunk))$/

const withListener = (listener: string): string =>
  `import { createHead } from 'unhead/server'\ncreateHead({ hooks: { 'tags:resolve': ${listener} } })`

export default defineRule({
  id: 'async-hook',
  severity: 'warning',
  summary: 'An async listener on a synchronous hook',
  reason:
    'unhead 3 renders without waiting. ' +
    'What the listener changes after an `await` is lost, and the listeners after it miss the render too. ' +
    'Quiet on earlier versions, except in `migrate`.',
  examples: {
    bad: [withListener(`async (context) => { context.tags.push(await loadTag()) }`)],
    good: [withListener(`(context) => { context.tags.push(tag) }`)],
  },
  *file({ usage }, { stack, migration }) {
    if (stack.unhead !== 3 && !migration) return
    for (const { name, span, async, waits } of usage.hooks) {
      if (!async || !SYNCHRONOUS.test(name)) continue
      const cost = waits
        ? 'what it changes after an await is lost. Load the data before the render'
        : 'the listeners after it miss the render. Remove "async"'
      yield { span, message: `unhead 3 does not wait for a listener on "${name}", so ${cost}.` }
    }
  },
})
