import type { Entry } from '../../src/model/types/entry.ts'
import type { Attribute } from '../../src/model/types/tag.ts'
import { entriesOf } from '../../src/model/queries/app-titles.ts'
import { lacksPlugin } from '../../src/model/queries/plugins.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { attributesNamed } from '../../src/model/types/tag.ts'
import { textsOf } from '../../src/model/types/value.ts'

const usingAlias = (main: string): { files: Record<string, string> } => ({
  files: {
    'main.ts':
      `import { createHead } from '@unhead/vue/client'\n` +
      `${main}\n` +
      `useHead({ script: [{ src: '/consent.js', tagPriority: 'before:script:analytics' }] })`,
  },
})

// `before:script:analytics`.
const RELATIVE_PRIORITY = /^(?:before|after):/

function prioritiesOf({ tags, call }: Entry): Attribute[] {
  const ofTags = tags.flatMap(tag => attributesNamed(tag, 'tagPriority'))
  const ofCall = call?.options.filter(option => option.name === 'tagPriority') ?? []
  return [...ofTags, ...ofCall]
}

export default defineRule({
  id: 'missing-alias-sorting-plugin',
  severity: 'warning',
  summary: "`before:` or `after:` while the app's `createHead` lacks `AliasSortingPlugin`",
  reason:
    'Since unhead 2, such a priority does nothing without that plugin. Reported once for each app, at the first use.',
  examples: {
    bad: [usingAlias(`createHead()`)],
    good: [
      usingAlias(
        `import { AliasSortingPlugin } from '@unhead/vue/plugins'\ncreateHead({ plugins: [AliasSortingPlugin] })`,
      ),
    ],
  },
  *app(app, { stack }) {
    const first = entriesOf(app)
      .flatMap(prioritiesOf)
      .flatMap(priority => textsOf(priority.value))
      .find(({ value }) => RELATIVE_PRIORITY.test(value))
    if (first && lacksPlugin(app, stack, 'alias-sorting'))
      yield {
        span: first.span,
        message:
          `The priority ${quote(first.value)} does nothing, because this app's createHead has no AliasSortingPlugin. ` +
          'Add it to "plugins".',
      }
  },
})
