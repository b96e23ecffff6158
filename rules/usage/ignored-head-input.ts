import type { Entry } from '../../src/model/types/entry.ts'
import type { Problems } from '../../src/model/types/rule.ts'
import type { Stack } from '../../src/model/types/stack.ts'
import { defineRule } from '../../src/model/types/rule.ts'

function* callProblems({ api, call, through }: Entry, { unhead }: Stack): Problems {
  if (!call || through) return
  if (call.lacksInstance)
    yield {
      span: call.callee.span,
      message:
        `Since version 2, ${api} from "unhead" takes the instance first, and throws without it. ` +
        `Write ${api}(head, input), or import it from your framework's package.`,
    }
  const isWholeRef = call.inputKind === 'computed' && unhead !== undefined && unhead > 1
  if (api.endsWith('SeoMeta') && call.input && (call.inputKind === 'getter' || isWholeRef))
    yield {
      span: call.input,
      message:
        `${api} does not look inside a ${isWholeRef ? 'ref' : 'function'} that is its whole input, ` +
        'so nothing renders. Pass an object whose values are getters.',
    }
}

export default defineRule({
  id: 'ignored-head-input',
  severity: 'error',
  summary: 'Input that never renders',
  reason:
    'Nothing warns about it at run time. It finds a getter or ref as the whole argument of `useSeoMeta`; ' +
    'the framework-free `useHead` without an instance on unhead 2 and later; ' +
    '`head` at the top of a Nuxt 3 or 4 config; an Options API `head` or `metaInfo` that nothing reads; ' +
    '`this` in the `head()` of `defineNuxtComponent`; ' +
    'a component as a child of `<Helmet>`; and the props and children that `@unhead/react` passes over. ' +
    'An ignored option is a warning when it is empty, or when its file also sets the head in a way that works.',
  examples: {
    bad: [
      `useSeoMeta(() => ({ description: text.value }))`,
      `import { useHead } from 'unhead'\nuseHead({ title: 'Tea' })`,
      {
        dependencies: { nuxt: '^4.1.0' },
        files: { 'nuxt.config.ts': `export default defineNuxtConfig({ head: { title: 'Tea' } })` },
      },
    ],
    good: [`useSeoMeta({ description: () => text.value })`, `useHead(() => ({ title: text.value }))`],
  },
  *file({ entries }) {
    const hasLiveInput = entries.some(entry => !entry.ignored)
    for (const entry of entries) {
      const message = entry.ignored
      // What is empty loses nothing, and what stands beside its replacement is a leftover.
      const isHarmless = hasLiveInput || (entry.tags.length === 0 && entry.unread.length === 0)
      if (message) yield { span: entry.span, message, severity: isHarmless ? 'warning' : undefined }
    }
  },
  *entry(entry, { stack }) {
    yield* callProblems(entry, stack)
    for (const { name, span } of entry.absentMembers ?? [])
      yield {
        span,
        message:
          `${entry.api} is called on the options and not on the component, so ${name} is undefined. ` +
          'Call useHead in setup.',
      }
    for (const { problem, key, span } of entry.misfits) {
      if (problem === 'dropped')
        yield {
          span,
          message: entry.dialect.rendersWithUnhead
            ? `unhead's ${entry.api} passes over ${key}, so it never renders. ` +
              'Write tags as direct children, or call useHead.'
            : `${entry.api} passes over ${key}, so it never renders. Write tags as direct children.`,
        }
      if (problem === 'component-child')
        yield {
          span,
          message:
            `${entry.api} reads plain tags only, so <${key}> never renders. ` +
            `Move it out, and give it a ${entry.api} of its own.`,
        }
    }
  },
})
