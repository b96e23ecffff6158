import type { Entry } from '../../src/model/types/entry.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import { headOnlyName, isInHead } from '../../src/model/queries/head.ts'
import { unsafeFix } from '../../src/model/types/fix.ts'
import { hasSuccessors } from '../../src/model/queries/old-props.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { keywordOf, lacks, valueOf } from '../../src/model/types/tag.ts'
import { outlinesOf } from '../../src/model/types/value.ts'

const STYLE_OR_COMMENT = /<style\b[^]*?(?:<\/style|$)|<!--[^]*?(?:-->|$)/gi
// The start of any element that the HTML parser does not allow in a head `<noscript>`: `<img ` or `<iframe>`.
const BODY_ELEMENT = /<(?!(?:link|meta|noscript|noframes|basefont|bgsound)\b)([a-z][a-z\d]*)[\s/>]/i

function intruderIn(tag: Tag): string | undefined {
  if (tag.name !== 'noscript') return undefined
  return outlinesOf(valueOf(tag, 'innerHTML') ?? valueOf(tag, 'children'))
    .map(({ text }) => BODY_ELEMENT.exec(text.replace(STYLE_OR_COMMENT, ''))?.[1])
    .find(Boolean)
}

function staysInHead(tag: Tag, { call }: Entry): boolean {
  if (call?.optionsOpen || call?.options.some(({ name }) => name.toLowerCase() === 'tagposition')) return false
  return keywordOf(tag, 'tagPosition') === 'head' || ['tagPosition', 'body', 'pbody'].every(name => lacks(tag, name))
}

const messageFor = (element: string, lost: string): string =>
  `With scripts off, as for many crawlers, the <${element}> in this <noscript> ends <head>, ` +
  `so ${lost} in the body. Move the <noscript> to the body.`

export default defineRule({
  id: 'noscript-ends-head',
  severity: 'warning',
  summary: 'An `<img>` or `<iframe>` in a `<noscript>` of the head',
  reason:
    'In the head a `<noscript>` may hold only `<link>`, `<style>` and `<meta>`. With scripts off, anything else ' +
    'ends the head, and the later tags land in the body. unhead can put Open Graph tags after it. ' +
    'In a served page it is reported only when a tag that needs the head follows.',
  fix: "Adds `tagPosition: 'bodyOpen'`. Unsafe: a server template may not print the tags for the body.",
  examples: {
    bad: [`useHead({ noscript: [{ innerHTML: '<img src="/pixel.gif">' }] })`],
    good: [
      `useHead({ noscript: [{ innerHTML: '<img src="/pixel.gif">', tagPosition: 'bodyOpen' }] })`,
      `useHead({ noscript: [{ innerHTML: '<style>.fade { opacity: 1 }</style>' }] })`,
    ],
  },
  *tag(tag, context) {
    const { entry, dialect } = context
    const element = entry && intruderIn(tag)
    if (!element || !staysInHead(tag, entry)) return
    const knowsPosition = dialect.rendersWithUnhead && hasSuccessors(context)
    const canMove = knowsPosition && tag.syntax === 'object' && lacks(tag, 'tagPosition')
    const move = unsafeFix('Move to the body', { op: 'add-attribute', tag, name: 'tagPosition', value: 'bodyOpen' })
    yield { span: tag.span, message: messageFor(element, 'the tags after it land'), fixes: canMove ? [move] : [] }
  },
  *document({ tags, layout }) {
    const index = layout ? tags.findIndex(tag => intruderIn(tag) && isInHead(tag)) : -1
    const tag = tags[index]
    const element = tag && intruderIn(tag)
    if (!element) return
    const later = tags.slice(index + 1).filter(isInHead)
    const lost = later.map(headOnlyName).find(Boolean)
    if (lost) yield { span: tag.span, message: messageFor(element, `${lost} lands`) }
  },
})
