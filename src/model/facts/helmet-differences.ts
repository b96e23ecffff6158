import type { App } from '../types/app.ts'
import type { Entry } from '../types/entry.ts'
import type { Problems } from '../types/rule.ts'
import type { Attribute, Tag } from '../types/tag.ts'
import type { Single } from '../types/value.ts'
import { addedUp } from '../queries/added-up.ts'
import { isRepeatable } from './meta-names.ts'
import { quote } from '../types/rule.ts'
import { contains, spanKey } from '../types/span.ts'
import { contentOf, metaKeyOf } from '../types/tag.ts'
import { isFilled, optionsOf, outlinesOf } from '../types/value.ts'

const isFalsy = (option: Single): boolean => option.kind === 'known' && !option.value
const isTemplate = (tag: Tag): boolean => tag.name === 'titleTemplate'

/** A `titleTemplate` prop that switches the template off in every run, where "%s" is certain to do the same. */
export function emptyTemplateOf({ keys, tags, open }: Entry): Attribute | undefined {
  const prop = keys.findLast(({ name }) => name === 'titleTemplate')
  const template = tags.findLast(isTemplate)
  const value = template && contentOf(template)
  if (open || !prop?.certain || prop.written?.syntax !== 'jsx' || value?.kind !== 'known') return undefined
  const isWrittenHere = value.span.file === prop.span.file && contains(prop.span, value.span)
  // With no title, react-helmet fell back on an outer defaultTitle, which "%s" would hide.
  const titles = tags.filter(({ name }) => name === 'title')
  const hasTitle = titles.some(title => title.certain) && titles.every(title => isFilled(contentOf(title)))
  return isFalsy(value) && isWrittenHere && hasTitle ? prop : undefined
}

/** An empty template matters only where another `<Helmet>` has one for it to switch off. */
function* ignoredTemplates(entries: Entry[]): Problems {
  const templates = entries.flatMap(entry =>
    entry.tags.filter(isTemplate).map(tag => ({ entry, span: tag.span, options: optionsOf(contentOf(tag)) })),
  )
  const filled = templates.filter(({ options }) => !options.every(isFalsy))
  for (const { entry, span, options } of templates) {
    if (!options.some(isFalsy) || emptyTemplateOf(entry)) continue
    if (filled.some(other => spanKey(other.span) !== spanKey(span)))
      yield {
        span,
        message:
          'In react-helmet an empty titleTemplate switched off the outer template, and unhead ignores it. ' +
          'Write "%s" in its place, and add defaultTitle if the title may be empty.',
      }
  }
}

/** Where several `<Helmet>`s combine differently. Which of them are mounted together cannot be told. */
export function* helmetAppDifferences({ files }: App): Problems {
  const entries = files.flatMap(file => file.entries).filter(({ api }) => api === '<Helmet>')
  yield* ignoredTemplates(entries)
  yield* addedUp(entries, 'react-helmet')
}

const HELMET_PROPS = new Map([
  ['titleAttributes', 'unhead ignores titleAttributes. Put the attributes on a <title> child.'],
  ['encodeSpecialCharacters', 'unhead ignores encodeSpecialCharacters and always escapes, so pass plain text.'],
  ['onChangeClientState', 'unhead calls onChangeClientState with DOM elements, and with no added or removed tags.'],
  ['prioritizeSeoTags', 'unhead ignores prioritizeSeoTags. It orders tags by itself, and by tagPriority.'],
])

/** Where one `<Helmet>` renders differently in unhead than in react-helmet. */
export function* helmetDifferences({ keys, tags, unread }: Entry): Problems {
  for (const { name, span } of keys) {
    const message = HELMET_PROPS.get(name)
    if (message) yield { span, message }
  }
  for (const { span } of unread)
    yield {
      span,
      message:
        'This input could not be read. If it has className, httpEquiv or cssText, write class, http-equiv ' +
        'or textContent.',
    }
  const names = new Set<string>()
  for (const tag of tags) {
    const { span } = tag
    const name = metaKeyOf(tag)
    if (name && names.has(name) && !isRepeatable(name))
      yield { span, message: `react-helmet kept every ${quote(name)} tag of one <Helmet>, and unhead keeps the last.` }
    if (name && tag.certain) names.add(name)
    if (
      tag.syntax === 'jsx' &&
      tag.attributes.some(
        attribute =>
          attribute.name === 'innerHTML' && !attribute.written && attribute.span.start < attribute.value.span.start,
      )
    )
      yield {
        span,
        message:
          'react-helmet dropped a tag with dangerouslySetInnerHTML, and unhead prints it empty. Pass the text' +
          ' as a child.',
      }
    if (!isTemplate(tag) || optionsOf(contentOf(tag)).every(isFalsy)) continue
    if (outlinesOf(contentOf(tag)).some(({ text }) => text.split('%s').length > 2))
      yield { span, message: 'react-helmet filled every %s of a template, and unhead fills the first.' }
    if (!tags.some(other => other.name === 'title'))
      yield {
        span,
        message:
          'On a page with no title, react-helmet printed none, and unhead prints the bare template. Add defaultTitle.',
      }
  }
}
