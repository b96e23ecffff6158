import { entriesOf, templateHint, titlesOf, valuesNamed } from '../../src/model/queries/app-titles.ts'
import { groupBy } from '../../src/model/utils/group.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { splitTitle } from '../../src/model/queries/title.ts'
import { GAP } from '../../src/model/types/value.ts'

// Two titles may agree by chance.
const LEAST_TITLES = 3

function endingOf(title: string): string | undefined {
  const parts = splitTitle(title)
  return parts && !parts.suffix.includes(GAP) ? ` ${parts.separator} ${parts.suffix}` : undefined
}

export default defineRule({
  id: 'title-common-suffix',
  severity: 'info',
  summary: 'A suffix that most titles repeat',
  reason:
    'With a `titleTemplate`, the name of the site is written once. ' +
    'Reported when at least half of the titles, and three or more, end alike and the app has no template.',
  examples: {
    bad: [`useHead({ title: black ? 'Black | Shop' : green ? 'Green | Shop' : 'White | Shop' })`],
    good: [`useHead({ titleTemplate: '%s | Shop', title: black ? 'Black' : green ? 'Green' : 'White' })`],
  },
  *app(app, { stack }) {
    if (valuesNamed(entriesOf(app), 'titleTemplate').length > 0) return
    const titles = titlesOf(app)
    for (const [ending, sharing] of groupBy(titles, ({ text }) => endingOf(text))) {
      const isCommon = sharing.length >= LEAST_TITLES && sharing.length * 2 >= titles.length
      if (!ending || !sharing[0] || !isCommon) continue
      yield {
        span: sharing[0].value.span,
        message:
          `${sharing.length} of ${titles.length} titles end in ${quote(ending)}. ` +
          'Write it once, in a title template.',
        subject: ending,
        hint: templateHint(stack, `%s${ending}`),
      }
    }
  },
})
