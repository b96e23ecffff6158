import type { Entry } from '../../src/model/types/entry.ts'
import type { SourceFile } from '../../src/model/types/source.ts'
import { defineRule } from '../../src/model/types/rule.ts'

const shop = (start: string) => ({
  files: {
    'index.html': '<div id="app"></div>',
    'src/main.ts': start,
    'src/App.vue': `<script setup>\nimport { useHead } from '@unhead/vue'\nuseHead({ title: 'Tea' })\n</script>`,
  },
})

function needsProvider({ call, form, through, dialect }: Entry, { usage }: SourceFile, source: string): boolean {
  if (through) return false
  // Options may bring the instance along.
  if (call) return call.callee.source === source && call.options.length === 0 && !call.optionsOpen
  return form === 'markup' && !dialect.rendersWithUnhead && usage.imports.some(name => name.source === source)
}

export default defineRule({
  id: 'missing-head-provider',
  severity: 'error',
  summary: 'Head code in an app that never installs the head',
  reason:
    '`useHead` needs `app.use(createHead())`, and the `<Helmet>` of react-helmet-async needs a `<HelmetProvider>`. ' +
    'Without it the first render throws, even if a head was created. ' +
    'It is reported once, and only for an app that mounts itself in a browser ' +
    'and depends on no package of its own workspace. react-helmet-async 3 on React 19 needs no provider.',
  examples: {
    bad: [shop(`createApp(App).mount('#app')`)],
    good: [shop(`import { createHead } from '@unhead/vue/client'\ncreateApp(App).use(createHead()).mount('#app')`)],
  },
  *app({ files }, { stack }) {
    const missing = files.length > 0 ? stack.missingProvider?.() : undefined
    if (!missing || files.some(({ parseErrors }) => parseErrors.length > 0)) return
    const [first] = files.flatMap(file => file.entries.filter(entry => needsProvider(entry, file, missing.source)))
    if (first)
      yield {
        span: first.call?.callee.span ?? first.span,
        message: `Nothing in the app gives ${first.api} a head to write to, so ${missing.effect}. ${missing.remedy}`,
      }
  },
})
