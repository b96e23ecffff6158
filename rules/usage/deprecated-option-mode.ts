import { unsafeFix } from '../../src/model/types/fix.ts'
import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'deprecated-option-mode',
  severity: 'warning',
  summary: '`{ mode }` on an entry',
  reason: 'unhead 3 ignores it, so an entry that was meant for one side renders on both.',
  fix: 'Removes it. Unsafe, because the call then needs a condition such as `import.meta.env.SSR` to keep to one side.',
  examples: {
    bad: [`useHead({ title: 'Tea' }, { mode: 'server' })`],
    good: [
      `if (import.meta.env.SSR) useHead({ title: 'Tea' })`,
      `useHead({ templateParams: { mode: 'dark' } }, { tagPriority: 'low' })`,
    ],
  },
  *file({ entries, usage }) {
    const options = [
      ...entries.flatMap(entry => entry.call?.options ?? []),
      ...usage.options.flatMap(({ owner, attribute }) => (owner === 'push' ? attribute : [])),
    ]
    for (const attribute of options.filter(({ name }) => name === 'mode')) {
      yield {
        span: attribute.span,
        message:
          'unhead 3 ignores "mode", so these tags render on the server and in the browser. ' +
          'Remove it, and put the call under a condition.',
        fixes: [unsafeFix('Remove mode', { op: 'remove-option', attribute })],
      }
    }
  },
})
