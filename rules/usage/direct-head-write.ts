import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'direct-head-write',
  severity: 'info',
  summary: '`document.title =` in a project that manages its head',
  reason:
    'The library does not know of the write. ' +
    'A server never renders it, the title template is skipped, and the next update overwrites it.',
  examples: {
    bad: [`document.title = 'Tea'`],
    good: [`useHead({ title: 'Tea' })`, `frame.contentWindow.document.title = 'Receipt'`],
  },
  *file({ usage }, { stack }) {
    for (const span of usage.titleWrites.length > 0 && stack.managesHead ? usage.titleWrites : [])
      yield {
        span,
        message:
          'This bypasses the library that manages the head, which may overwrite it and never renders it on a server. ' +
          'Set the title through that library.',
      }
  },
})
