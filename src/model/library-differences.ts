import type { Entry } from './entry.ts'
import type { Problems } from './rule.ts'
import type { Tag } from './tag.ts'
import type { Usage } from './usage.ts'
import { isRepeatable } from './meta-names.ts'
import { quote } from './rule.ts'
import { contains } from './span.ts'
import { attributeOf, attributesNamed, contentOf, metaKeyOf, valueOf } from './tag.ts'
import { optionsOf, outlinesOf, textOf } from './value.ts'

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
        'This input could not be read. If it has className, httpEquiv or cssText, write class, http-equiv or textContent.',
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
          'react-helmet dropped a tag with dangerouslySetInnerHTML, and unhead prints it empty. Pass the text as a child.',
      }
    if (tag.name !== 'titleTemplate') continue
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

/** vue-meta escaped these characters in `innerHTML`. */
function mayNeedEscaping(tag: Tag): boolean {
  return attributesNamed(tag, 'innerHTML')
    .flatMap(attribute => optionsOf(attribute.value))
    .some(option => option.kind !== 'known' || /[&<>"']/.test(String(option.value)))
}

/** Where one input renders differently in unhead than in vue-meta. */
export function* vueMetaDifferences({ tags, keys }: Entry, { options }: Usage): Problems {
  const unescaped = options
    .filter(({ owner, attribute }) => owner === 'sanitizer' && keys.some(key => contains(key.span, attribute.span)))
    .map(({ attribute }) => attribute.name)
  for (const tag of tags) {
    const id = textOf(valueOf(tag, 'vmid') ?? valueOf(tag, 'hid'))
    const content = attributeOf(tag, 'innerHTML')
    if (content && mayNeedEscaping(tag) && !unescaped.includes(tag.name) && !unescaped.includes(id ?? ''))
      yield {
        span: content.span,
        message:
          'vue-meta escaped this innerHTML, and unhead prints it as it is. Make sure that it holds no text from users, or write textContent.',
      }
    const template = attributeOf(tag, 'template')
    if (template && id)
      yield {
        span: template.span,
        message: `vue-meta applied this template to every tag with the id ${quote(id)}. In unhead each of them needs its whole text.`,
      }
  }
}
