import type { Span } from '../../src/model/types/span.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import { UNHEAD } from '../../src/model/types/dialect.ts'
import { entriesOf, paramsOf } from '../../src/model/queries/app-titles.ts'
import { lacksPlugin } from '../../src/model/queries/plugins.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { contentOf, payloadOf } from '../../src/model/types/tag.ts'
import { PARAM } from '../../src/model/queries/title.ts'
import { outlinesOf } from '../../src/model/types/value.ts'

const usingParams = (main: string): { files: Record<string, string> } => ({
  files: {
    'main.ts':
      `import { createHead } from '@unhead/vue/client'\n` +
      `${main}\n` +
      `useHead({ titleTemplate: '%s %separator %siteName', templateParams: { siteName: 'Shop' } })`,
  },
})

function paramsUsedIn(tag: Tag, declared: ReadonlySet<string>): { param: string; span: Span }[] {
  // Elsewhere than in a template, a percent sign before a word may be just that.
  const isParam = (name: string): boolean => tag.name === 'titleTemplate' || declared.has(name.split('.')[0] ?? name)
  const content = tag.name.startsWith('title') ? contentOf(tag) : payloadOf(tag)
  return outlinesOf(content).flatMap(({ text, value }) => {
    const matches = [...text.matchAll(PARAM)].filter(([, name = '']) => isParam(name))
    return matches.map(([param]) => ({ param, span: value.span }))
  })
}

export default defineRule({
  id: 'missing-template-params-plugin',
  severity: 'warning',
  summary: "`%params` while the app's `createHead` lacks `TemplateParamsPlugin`",
  reason:
    'Since unhead 2, params are filled in only by that plugin. Without it they render as they are written. ' +
    'Reported once for each app, at the first use.',
  examples: {
    bad: [usingParams(`createHead()`)],
    good: [
      usingParams(
        `import { TemplateParamsPlugin } from '@unhead/vue/plugins'\ncreateHead({ plugins: [TemplateParamsPlugin] })`,
      ),
    ],
  },
  *app(app, { stack }) {
    const declared = new Set([...paramsOf(app).keys(), 'separator', 'pageTitle'])
    const [first] = entriesOf(app)
      .filter(entry => entry.dialect === UNHEAD)
      .flatMap(entry => entry.tags)
      .flatMap(tag => paramsUsedIn(tag, declared))
    if (first && lacksPlugin(app, stack, 'template-params'))
      yield {
        span: first.span,
        message:
          `${quote(first.param)} is not filled in, because this app's createHead has no TemplateParamsPlugin. ` +
          'Add it to "plugins".',
      }
  },
})
