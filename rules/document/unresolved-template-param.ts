import type { Stack } from '../../src/model/types/stack.ts'
import { isSettled } from '../../src/model/queries/doubts.ts'
import { metaKeysOf } from '../../src/model/queries/head.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { contentOf, payloadOf } from '../../src/model/types/tag.ts'
import { PARAM } from '../../src/model/queries/title.ts'
import { outlinesOf, textOf } from '../../src/model/types/value.ts'

// Alone or beside a separator; "printf and %s" is about the placeholder.
const TITLE_SLOT = /^%s(?:$| [^\w\s] )| [^\w\s] %s$/
// `%C3`, `%e2`, or the start of `%BCber`.
const PERCENT_ESCAPE = /^%(?:[A-F]\d|[a-f]\d|[A-F]{2}[^A-Z])/

function paramIn(text: string): string | undefined {
  if (TITLE_SLOT.test(text)) return '%s'
  for (const { 0: param, index } of text.matchAll(PARAM)) {
    // As in "20%off".
    const isInsideWord = /[\w%]/.test(text[index - 1] ?? '')
    if (param.length > 2 && !isInsideWord && !PERCENT_ESCAPE.test(param)) return param
  }
  return undefined
}

/** A built page has no stack, and may come from any. */
function adviceFor(stack: Stack | undefined): string {
  if (stack && stack.unhead === undefined) return 'Fill it in'
  // It is built into unhead 1, and most versions of Nuxt install it.
  const hasPlugin = stack?.uses('template-params')
  return hasPlugin ? 'Define it in templateParams' : 'Define it in templateParams, with TemplateParamsPlugin installed'
}

export default defineRule({
  id: 'unresolved-template-param',
  severity: 'warning',
  summary: 'A `%param` left in a title or meta tag',
  reason:
    'Visitors see the placeholder. The param is not defined, or `TemplateParamsPlugin` is not installed. ' +
    'Percentages and percent escapes are left alone.',
  examples: {
    bad: [`<title>Tea %separator %siteName</title>`, `<title>%s | Tea Shop</title>`],
    good: [`<title>20%off all tea</title>\n<meta property="og:url" content="https://tea.example/%C3%A9t%C3%A9">`],
  },
  *document(document, { stack }) {
    // Before a build, what may set the title unseen may define the param too.
    if (document.origin === 'route' && !isSettled(document, 'title')) return
    const source = document.origin === 'route' ? stack : undefined
    for (const tag of document.tags) {
      if (!tag.certain || (tag.name !== 'title' && tag.name !== 'meta')) continue
      const value = tag.name === 'title' ? contentOf(tag) : payloadOf(tag)
      if (textOf(value)?.includes('%') === false) continue
      const [param] = outlinesOf(value).flatMap(({ text }) => paramIn(text) ?? [])
      if (param && (tag.name === 'title' || metaKeysOf(tag).length > 0))
        yield {
          span: tag.span,
          message: `The placeholder ${quote(param)} is shown as it is written. ${adviceFor(source)}, or remove it.`,
        }
    }
  },
})
