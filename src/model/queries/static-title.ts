import type { ComposedTag } from '../types/app.ts'
import type { Stack } from '../types/stack.ts'
import type { Single } from '../types/value.ts'
import { HTML } from '../types/dialect.ts'
import { contentOf } from '../types/tag.ts'
import { isAbsent, known, optionsOf } from '../types/value.ts'
import { isNoTemplate } from './title.ts'

/** What one template, or none, makes of one title. */
export type TitleMaker = (template: Single | undefined, title: Single) => Single[]

/**
 * A head library never reads the `<title>` of the HTML template. A title template gets no title in its place, and the
 * static one shows only where that gives nothing. `transformHtmlTemplate` is the exception: it makes the HTML an entry.
 */
export function withStaticTitle(make: TitleMaker, title: ComposedTag, template: ComposedTag, stack: Stack): TitleMaker {
  const fixed = [title, ...title.overrides].filter(({ entry }) => entry.dialect === HTML)
  const staticTexts = fixed.flatMap(({ tag }) => optionsOf(contentOf(tag)))
  const { rendersWithUnhead, templateNeedsTitle } = template.entry.dialect
  if (staticTexts.length === 0 || (rendersWithUnhead && stack.uses('template-as-entry'))) return make
  const writesEmptyTitle = rendersWithUnhead && stack.runningUnhead() === 1
  const givesNothing = (text: Single): boolean =>
    isAbsent(text) || (text.kind === 'known' && text.value === '' && !writesEmptyTitle)
  return (pattern, own) => {
    if (!staticTexts.includes(own)) return make(pattern, own)
    if (!pattern || isNoTemplate(pattern) || templateNeedsTitle) return [own]
    return make(pattern, known(undefined, pattern.span)).map(text => (givesNothing(text) ? own : text))
  }
}
