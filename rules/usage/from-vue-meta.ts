import type { Fix } from '../../src/model/types/fix.ts'
import type { Problem } from '../../src/model/types/rule.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import { isSupplied, safeFix } from '../../src/model/types/fix.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { spanKey } from '../../src/model/types/span.ts'
import { contentOf } from '../../src/model/types/tag.ts'
import { optionsOf } from '../../src/model/types/value.ts'

const dependencies = { vue: '^3.5.0', 'vue-meta': '^2.4.0' }

const NO_META =
  'unhead has no $meta(). On the server call renderSSRHead(head); in the browser tags update by themselves.'
const NO_CONFIG_HEAD =
  'Nuxt 3 and later have no head here. In a module, use nuxt.options.app.head; in a plugin or middleware, call useHead.'

/** For a page with no title, vue-meta passes `''` to a template function, and unhead passes `undefined`. */
function templatesWithoutDefault(tags: Tag[]): Problem[] {
  const templates = tags.filter(tag => tag.name === 'titleTemplate').flatMap(tag => optionsOf(contentOf(tag)))
  return templates.flatMap(value => {
    if (value.kind !== 'function' || !value.bareParameter) return []
    const span = value.bareParameter
    return {
      span,
      message: `With no title, vue-meta passed '' to this template, and unhead passes undefined. Add the default ''.`,
      fixes: [safeFix(`Add the default ''`, { op: 'default-to-empty', span, value })],
    }
  })
}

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
    "`app.head`. A template function gets the default `''`. The move is unsafe for an option that other code reads, " +
    'that replaces that of a mixin or is replaced, or that removes a tag by its id alone.',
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
  *entry({ api, form, dialect, span, call, tags, through }, { stack, migration }) {
    if (migration?.from !== 'vue-meta' || dialect.name !== 'vue-meta' || through) return
    const needsNoImport = stack.autoImportsAfterUpgrade || isSupplied('useHead', stack, call?.callee)
    const from = needsNoImport ? undefined : (stack.composablesFrom ?? '@unhead/vue')
    const templates = templatesWithoutDefault(tags)
    yield* templates
    // Once the input has moved, nothing shows that its template was written for vue-meta. So that is mended first.
    const whenReady = (fix: Fix): Fix[] => (templates.length > 0 ? [] : [fix])
    const withPackage = (fix: Fix): Fix[] => whenReady({ ...fix, packages: from === '@unhead/vue' ? [from] : [] })
    if (api === 'head') {
      yield {
        span,
        message: 'Nuxt 3 and later read the head of the config from app.head. Move it there, as a plain object.',
        fixes: whenReady(safeFix('Move to app.head', { op: 'nest-option', span, key: 'app' })),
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
  *file({ usage }, { stack, migration }) {
    if (migration?.from !== 'vue-meta') return
    const setUp = usage.imports.filter(({ source, name }) => source.startsWith('vue-meta') && name !== 'useMeta')
    for (const { span } of setUp)
      yield {
        span,
        message:
          'Replace the set-up of vue-meta by app.use(createHead()), from "@unhead/vue/client" or ' +
          '"@unhead/vue/server", and its types by those of "@unhead/vue".',
      }
    for (const { name, span, call } of usage.members.filter(({ library }) => library === 'vue-meta')) {
      if (name === '$meta') yield { span, message: NO_META }
      // A call such as `app.head('/health', …)` adds a route to a server.
      else if (!call && stack.packages.has('nuxt')) yield { span, message: NO_CONFIG_HEAD }
    }
  },
  *app(app, { stack, migration }) {
    if (migration?.from !== 'vue-meta') return
    const { files, inheritedOptions } = app
    const read = new Set(files.flatMap(file => file.entries).map(entry => spanKey(entry.span)))
    // Where the option has a finding already, one more without a fix makes that fix unsafe.
    for (const { name, span, competes, readIn } of inheritedOptions())
      if (competes || !(readIn || read.has(spanKey(span))))
        yield { span, message: `unhead does not read the ${name} option of this mixin. Call useHead in created.` }
    const held = new Set([...(migration.differences?.obstacles?.(app, stack) ?? [])].flatMap(({ holds }) => holds))
    for (const { span, call } of held)
      yield { span: call?.callee.span ?? span, message: 'unhead does not read this input. Move it to useHead by hand.' }
  },
})
