import { defineRule } from '../../src/model/types/rule.ts'
import { outdatedIn } from '../../src/model/queries/upgrade.ts'

export default defineRule({
  id: 'deprecated-api',
  severity: 'warning',
  summary: 'An API that works today and is deprecated or gone in unhead 3',
  reason:
    'It stands between the project and its next upgrade: the server composables, `@vueuse/head`, ' +
    'and the packages that became subpaths of `unhead`.',
  fix:
    'Moves to the successor, where there is exactly one and the installed version has it. ' +
    'A server composable gets a condition that keeps it on the server; without one the fix is unsafe. ' +
    'An app leaves `@vueuse/head` in every file or in none.',
  examples: {
    bad: [
      `import { useHead } from '@vueuse/head'`,
      `import { useServerSeoMeta } from '@unhead/vue'`,
      `import { renderSSRHead } from '@unhead/ssr'`,
    ],
    good: [`import { renderSSRHead } from '@unhead/vue/server'`],
  },
  file: (file, context) => outdatedIn(file, context, 'deprecated'),
})
