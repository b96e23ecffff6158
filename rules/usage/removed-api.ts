import { addedIn } from '../../src/model/facts/export-changes.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { outdatedIn, targetOf } from '../../src/model/queries/upgrade.ts'

export default defineRule({
  id: 'removed-api',
  severity: 'error',
  summary: 'An import, method, option or type that the installed unhead lacks',
  reason:
    'The build fails or the call throws. It is a warning where the site still runs: ' +
    'for a type, an ignored option, or a member that the code tests for. ' +
    'With `migrate --to 3`, code is held against unhead 3 instead of the installed version.',
  fix: 'Moves to the successor, where there is exactly one.',
  examples: {
    bad: [
      `import { createHead } from '@unhead/vue'\napp.use(createHead()).mount('#app')`,
      `import unhead from '@unhead/vue/vite'`,
      `useScript('/chat.js').then(chat => chat.open())`,
    ],
    good: [
      `import { createHead } from '@unhead/vue/client'\napp.use(createHead()).mount('#app')`,
      `import { Head } from '@unhead/vue/components'`,
    ],
  },
  *file(file, context) {
    yield* outdatedIn(file, context, 'removed')
    const target = targetOf(context)
    for (const imported of file.usage.imports) {
      const added = addedIn(imported)
      const lacking = imported.name === '*' ? `"${imported.source}"` : `${imported.name} from "${imported.source}"`
      if (target && added && added > target)
        yield {
          span: imported.span,
          severity: imported.erased ? 'warning' : undefined,
          message: `unhead ${target} does not have ${lacking}. Upgrade to unhead ${added}.`,
        }
    }
  },
})
