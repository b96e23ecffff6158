import { entriesOf, templateHint, titlesOf } from '../../src/model/queries/app-titles.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { PARAM } from '../../src/model/queries/title.ts'

export default defineRule({
  id: 'title-mixed-params',
  severity: 'info',
  summary: 'Literal titles beside titles with `%params`',
  reason: 'Some pages then get the site name and some do not. Params belong in one `titleTemplate`.',
  examples: {
    bad: [`useHead({ title: black ? 'Black %separator %siteName' : 'Green' })`],
    good: [`useHead({ titleTemplate: '%s %separator %siteName', title: black ? 'Black' : 'Green' })`],
  },
  *app(app, { stack }) {
    // No other library fills in params.
    if (!entriesOf(app).some(({ dialect }) => dialect.rendersWithUnhead)) return
    const titles = titlesOf(app)
    const withParams = titles.filter(({ text }) => text.match(PARAM))
    const literal = titles.length - withParams.length
    if (!withParams[0] || literal === 0) return
    yield {
      span: withParams[0].value.span,
      message:
        `Titles are built in two ways: ${withParams.length} with %params, like this one, and ${literal} without. ` +
        'Move the params to a title template.',
      subject: withParams[0].text,
      hint: templateHint(stack, '%s %separator %siteName', `siteName: 'Site name'`),
    }
  },
})
