import { defineRule } from '../../src/model/types/rule.ts'

export default defineRule({
  id: 'parse-error',
  severity: 'warning',
  summary: 'Code that could not be parsed',
  reason: 'No rule has seen the head code in it. Files that name no head API are parsed only with `--exhaustive`.',
  examples: {
    bad: [`useHead({ title: 'Tea' )`],
    good: [`useHead({ title: 'Tea' })`],
  },
  *file({ parseErrors }) {
    for (const { span, message } of parseErrors) yield { span, message: `This code was not checked: ${message}` }
  },
})
