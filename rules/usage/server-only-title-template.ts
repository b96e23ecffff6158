import type { Entry } from '../../src/model/types/entry.ts'
import type { TagContext } from '../../src/model/types/rule.ts'
import type { Stack } from '../../src/model/types/stack.ts'
import type { Value } from '../../src/model/types/value.ts'
import { isLive } from '../../src/model/queries/previews.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { contentOf } from '../../src/model/types/tag.ts'
import { isFilled, textOf } from '../../src/model/types/value.ts'

const shop = (code: string) => ({
  dependencies: { nuxt: '^4.1.0' },
  files: {
    'app.vue': `<script setup>\n${code}\n</script>`,
    'pages/tea.vue': `<script setup>useHead({ title: 'Tea' })</script>`,
  },
})

// The head of a server component is handed to the browser with its markup.
const SERVER_COMPONENT = /\.server\.vue$/

function staysOnServer({ api, span }: Entry, template: Value, stack: Stack): boolean {
  if (!api.startsWith('useServer')) return !SERVER_COMPONENT.test(span.file)
  const isSkipped = stack.skipsServerCalls === true || (stack.unhead ?? 3) < 3
  // A string is sent along in the payload, which a function cannot be.
  return isSkipped && template.kind === 'function'
}

/** The browser writes a title, and has no template of its own to put it in. */
function isRetitled({ around, stack }: TagContext): boolean {
  const { members = [], isWholeApp } = around?.() ?? {}
  const browserSets = (name: string): boolean =>
    members.some(({ tag, entry }) => tag.name === name && entry.side !== 'server')
  return !browserSets('titleTemplate') && (browserSets('title') || (!isWholeApp && stack?.bringsInstance === true))
}

export default defineRule({
  id: 'server-only-title-template',
  severity: 'warning',
  summary: 'A `titleTemplate` that only the server has',
  reason:
    'The served "Tea | Shop" turns into "Tea" once the page hydrates. ' +
    'It finds a function in `useServerHead`, and any template in code that only the server runs. ' +
    'A string in `useServerHead` reaches the browser, and so does all of `useServerHead` from unhead 3 itself.',
  examples: {
    bad: [
      shop(`useServerHead({ titleTemplate: title => title + ' | Shop' })`),
      shop(`if (import.meta.server) useHead({ titleTemplate: '%s | Shop' })`),
    ],
    good: [shop(`useServerHead({ titleTemplate: '%s | Shop' })`), shop(`useHead({ titleTemplate: '%s | Shop' })`)],
  },
  *tag(tag, context) {
    const { entry, stack } = context
    if (tag.name !== 'titleTemplate' || !stack || entry?.side !== 'server' || entry.form !== 'call') return
    const template = contentOf(tag)
    if (!template || !isFilled(template) || textOf(template) === '%s' || !isLive(entry)) return
    if (staysOnServer(entry, template, stack) && isRetitled(context))
      yield {
        span: tag.span,
        message:
          'Only the server has this titleTemplate, so the title loses it once the page hydrates. ' +
          'Set it with useHead, in code that the browser runs too.',
      }
  },
})
