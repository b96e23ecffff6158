import {
  entriesOf,
  paramsOf,
  templated,
  templateHint,
  titlesOf,
  valuesNamed,
} from '../../src/model/queries/app-titles.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { splitTitle } from '../../src/model/queries/title.ts'

export default defineRule({
  id: 'title-mixed-separators',
  severity: 'info',
  summary: 'Titles of one app that use different separators',
  reason:
    'Tabs and search results look alike when every title is built the same way. ' +
    'The last separator of each title counts, and the less common ones are reported.',
  examples: {
    bad: [`useHead({ title: 'Black | Shop' })\nif (green) useHead({ title: 'Green - Shop' })`],
    good: [`useHead({ title: 'Black | Shop' })\nif (green) useHead({ title: 'Green - Sencha | Shop' })`],
  },
  *app(app, { stack }) {
    const params = paramsOf(app)
    const templates = valuesNamed(entriesOf(app), 'titleTemplate').flatMap(template =>
      templated(template, 'Page', params),
    )
    const uses = [...templates, ...titlesOf(app)].flatMap(({ text, value }) => {
      const parts = splitTitle(text)
      return parts ? { ...parts, span: value.span } : []
    })
    const counts = new Map<string, number>()
    for (const { separator } of uses) counts.set(separator, (counts.get(separator) ?? 0) + 1)
    const [usual] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? []
    for (const { separator, span } of uses) {
      if (separator === usual) continue
      yield {
        span,
        message: `This title is joined with "${separator}", but others in the app use "${usual}". Pick one.`,
        hint: templateHint(stack, `%s ${usual} Site name`),
      }
    }
  },
})
