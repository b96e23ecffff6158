import type { Fix } from '../../src/model/types/fix.ts'
import { safeFix } from '../../src/model/types/fix.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { spanKey } from '../../src/model/types/span.ts'

const dependencies = { vue: '^3.5.0', 'vue-meta': '^2.4.0' }

export default defineRule({
  id: 'from-vue-meta',
  severity: 'error',
  migrateOnly: true,
  summary: 'Code that still needs vue-meta, under `migrate --from vue-meta`',
  reason:
    'unhead does not read the `head` and `metaInfo` options, and has no `$meta()`. What this rule still' +
    ' reports after the run must be moved by hand.',
  fix:
    'Turns the option into a `useHead` call in `created`, and moves `head` in a Nuxt config to ' +
    '`app.head`. It is unsafe for an option that replaces that of a mixin, or is replaced.',
  examples: {
    bad: [
      {
        files: { 'A.vue': `<script>\nexport default { metaInfo() { return { title: this.name } } }\n</script>` },
        dependencies,
      },
    ],
    good: [
      {
        files: {
          'A.vue':
            `<script>\nimport { useHead } from '@unhead/vue'\n` +
            `export default { created() { useHead(() => ({ title: this.name })) } }\n</script>`,
        },
        dependencies,
      },
    ],
  },
  *entry({ api, form, dialect, span, call, through }, { stack, migration }) {
    if (migration?.from !== 'vue-meta' || dialect.name !== 'vue-meta' || through) return
    const needsNoImport = stack.autoImportsAfterUpgrade || stack.autoImportSource('useHead')
    const from = needsNoImport ? undefined : (stack.composablesFrom ?? '@unhead/vue')
    const withPackage = (fix: Fix): Fix[] => [{ ...fix, packages: from === '@unhead/vue' ? [from] : [] }]
    if (api === 'head') {
      yield {
        span,
        message: 'Nuxt 3 and later read the head of the config from app.head. Move it there, as a plain object.',
        fixes: [safeFix('Move to app.head', { op: 'nest-option', span, key: 'app' })],
      }
    } else if (form === 'option') {
      const message =
        `unhead does not read the ${api} option. Call useHead(() => ({ … })) in setup or created; the ` +
        'function is passed nothing, and nested ones get no "this".'
      yield { span, message, fixes: withPackage(safeFix('Call useHead', { op: 'option-to-call', span, from })) }
    } else if (call) {
      const isPlain = call.input && !call.resultUsed && ['auto', 'import'].includes(call.callee.binding)
      const message = 'useMeta belongs to vue-meta. Pass the whole input to useHead, which returns no refs to write to.'
      yield {
        span: call.callee.span,
        message,
        fixes: isPlain
          ? withPackage(safeFix('Call useHead', { op: 'use-export', span: call.callee.span, name: 'useHead', from }))
          : [],
      }
    }
  },
  *file({ usage }, { migration }) {
    if (migration?.from !== 'vue-meta') return
    const setUp = usage.imports.filter(({ source, name }) => source.startsWith('vue-meta') && name !== 'useMeta')
    for (const { span } of setUp)
      yield {
        span,
        message:
          'Replace the set-up of vue-meta by app.use(createHead()), from "@unhead/vue/client" or ' +
          '"@unhead/vue/server", and its types by those of "@unhead/vue".',
      }
    for (const { span } of usage.members.filter(({ library }) => library === 'vue-meta'))
      yield {
        span,
        message:
          'unhead has no $meta(). On the server call renderSSRHead(head); in the browser tags update by themselves.',
      }
  },
  *app({ files, inheritedOptions }, { migration }) {
    if (migration?.from !== 'vue-meta') return
    const read = new Set(files.flatMap(file => file.entries).map(entry => spanKey(entry.span)))
    // Where the option has a finding already, one more without a fix makes that fix unsafe.
    for (const { name, span, competes } of inheritedOptions())
      if (competes || !read.has(spanKey(span)))
        yield { span, message: `unhead does not read the ${name} option of this mixin. Call useHead in created.` }
  },
})
