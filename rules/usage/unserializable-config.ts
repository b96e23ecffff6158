import { defineRule } from '../../src/model/types/rule.ts'

const inConfig = (head: string): { dependencies: Record<string, string>; files: Record<string, string> } => ({
  dependencies: { nuxt: '^4.1.0' },
  files: { 'nuxt.config.ts': `export default defineNuxtConfig({ app: { head: ${head} } })` },
})

export default defineRule({
  id: 'unserializable-config',
  severity: 'error',
  summary: "A function in Nuxt's `app.head`",
  reason: 'Nuxt hands `app.head` to the app as JSON, which drops functions without a word.',
  examples: {
    bad: [inConfig(`{ titleTemplate: title => title + ' | Shop' }`)],
    good: [inConfig(`{ titleTemplate: '%s | Shop' }`)],
  },
  *entry({ misfits }) {
    for (const { problem, key, span } of misfits) {
      if (problem === 'function-in-config')
        yield {
          span,
          message:
            `Nuxt turns app.head into JSON, so the function for "${key}" is lost. ` +
            'Write a plain value, or move it to useHead in app.vue.',
        }
    }
  },
})
