import type { Span } from '../../src/model/types/span.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import { UNHEAD } from '../../src/model/types/dialect.ts'
import { adapterOf, isSupplied, safeFix } from '../../src/model/types/fix.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { contains } from '../../src/model/types/span.ts'
import { attributeOf, attributesNamed } from '../../src/model/types/tag.ts'

const HELPERS = new Map([
  ['link', 'defineLink'],
  ['script', 'defineScript'],
])
const EXPORTERS = ['unhead', '@unhead/vue', '@unhead/react']
// The helpers' types refuse these, so such a tag is wrapped once they are gone.
const LEGACY_PROPS = ['children', 'hid', 'vmid', 'body', 'pbody', 'json', 'callback', 'skip', 'once']

// `#imports` or `nuxt/app`.
const VIRTUAL_SOURCE = /^#|^nuxt\//

function canBeWrapped(tag: Tag, input: Span): boolean {
  const isWrittenInCall = tag.span.file === input.file && contains(input, tag.span)
  if (!tag.wrappable || !isWrittenInCall) return false
  const lacksRel = tag.name === 'link' && !attributeOf(tag, 'rel')
  return !lacksRel && attributesNamed(tag, ...LEGACY_PROPS).length === 0
}

export default defineRule({
  id: 'prefer-define-helpers',
  severity: 'info',
  migrateOnly: true,
  summary: 'A link or script literal without `defineLink` or `defineScript`',
  reason:
    'unhead 3 types each `rel` and script `type` strictly, and refuses any other. ' +
    'The helpers keep the checks and accept custom values. ' +
    'Their types take no refs, getters or `undefined`, so in TypeScript a tag is left alone unless its values are ' +
    'plainly text.',
  fix: 'Wraps the literal and imports the helper, if a package that the app can import has it.',
  examples: {
    bad: [
      `import { useHead } from '@unhead/vue'\n` +
        `useHead({ link: [{ rel: 'openid.server', href: 'https://tea.example/id' }] })`,
    ],
    good: [
      `import { defineLink, useHead } from '@unhead/vue'\n` +
        `useHead({ link: [defineLink({ rel: 'openid.server', href: 'https://tea.example/id' })] })`,
      `import { useHead } from '@unhead/vue'\nuseHead({ link: [{ rel: 'canonical', href: () => url.value }] })`,
    ],
  },
  *entry({ api, call, tags, through }, { stack, dialect, migration }) {
    if (api !== 'useHead' || !call?.input || through || dialect !== UNHEAD || call.lacksInstance) return
    const { source } = call.callee
    const from = source === undefined || VIRTUAL_SOURCE.test(source) ? adapterOf(stack) : source
    if (!from || !EXPORTERS.includes(from) || !(stack.unhead ?? migration?.to)) return
    for (const tag of tags) {
      const name = HELPERS.get(tag.name)
      if (!name || !canBeWrapped(tag, call.input)) continue
      const kind = tag.name === 'link' ? 'rel' : 'type'
      const importFrom = isSupplied(name, stack, call.callee) ? undefined : from
      const fix = safeFix(`Wrap in ${name}`, { op: 'wrap-tag', tag, name, from: importFrom })
      yield {
        span: tag.span,
        message: `${name}() lets unhead 3 check this tag by its ${kind}, custom ones included.`,
        fixes: [{ ...fix, needs: 3 }],
        onlyWithFix: true,
      }
    }
  },
})
