import type { App } from '../../model/types/app.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Differences, Problems } from '../../model/types/rule.ts'
import type { Attribute, Tag } from '../../model/types/tag.ts'
import { isRepeatable } from '../../model/facts/meta-names.ts'
import { emptyTemplateOf, isFalsy, isTemplate } from '../../model/queries/empty-template.ts'
import { quote } from '../../model/types/rule.ts'
import { spanKey } from '../../model/types/span.ts'
import { contentOf, metaKeyOf } from '../../model/types/tag.ts'
import { optionsOf, outlinesOf } from '../../model/types/value.ts'
import { addedUp } from '../added-up.ts'
import { replacedTags } from './replaced-tags.ts'

const isHelmet = ({ api }: Entry): boolean => api === '<Helmet>'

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
function* inApp({ files }: App): Problems {
  const entries = files.flatMap(file => file.entries).filter(isHelmet)
  yield* ignoredTemplates(entries)
  yield* replacedTags(entries)
  yield* addedUp(entries, 'react-helmet')
}

const HELMET_PROPS = new Map([
  ['titleAttributes', 'unhead ignores titleAttributes. Put the attributes on a <title> child.'],
  ['encodeSpecialCharacters', 'unhead ignores encodeSpecialCharacters and always escapes, so pass plain text.'],
  ['onChangeClientState', 'unhead calls onChangeClientState with DOM elements, and with no added or removed tags.'],
  ['prioritizeSeoTags', 'unhead ignores prioritizeSeoTags. It orders tags by itself, and by tagPriority.'],
])

/** The content came from `dangerouslySetInnerHTML`, whose name stands before the value. A child has no name. */
function isRawHtml({ name, written, span, value }: Attribute): boolean {
  return name === 'innerHTML' && !written && span.start < value.span.start
}

function* inTemplate(template: Tag, { tags }: Entry): Problems {
  const { span } = template
  const content = contentOf(template)
  if (optionsOf(content).every(isFalsy)) return
  const hasSeveralSlots = outlinesOf(content).some(({ text }) => text.split('%s').length > 2)
  if (hasSeveralSlots)
    yield { span, message: 'react-helmet filled every %s of a template, and unhead fills the first.' }
  if (!tags.some(other => other.name === 'title'))
    yield {
      span,
      message:
        'On a page with no title, react-helmet printed none, and unhead prints the bare template. Add defaultTitle.',
    }
}

/** Where one `<Helmet>` renders differently in unhead than in react-helmet. */
function* inEntry(entry: Entry): Problems {
  if (!isHelmet(entry)) return
  const { keys, tags, unread } = entry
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
    if (tag.syntax === 'jsx' && tag.attributes.some(isRawHtml))
      yield {
        span,
        message:
          'react-helmet dropped a tag with dangerouslySetInnerHTML, and unhead prints it empty. Pass the text' +
          ' as a child.',
      }
    if (isTemplate(tag)) yield* inTemplate(tag, entry)
  }
}

export const differences: Differences = { inEntry, inApp }
