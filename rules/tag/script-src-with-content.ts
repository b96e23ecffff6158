import { defineRule } from '../../src/model/types/rule.ts'
import { attributeOf, attributesNamed, keywordOf } from '../../src/model/types/tag.ts'
import { isFilled, outlinesOf, textOf } from '../../src/model/types/value.ts'

// A JSON object or one comment: { "theme": "dark" }, /* licence */, // licence.
const JSON_OR_COMMENT = /^\s*(?:\{\s*"[^]*\}|\/\*[^*]*\*\/|\/\/.*)\s*$/

/** Some widgets read JSON settings from their own script element, and the HTML standard allows comments there. */
function isNotCode(text: string | undefined): boolean {
  return text !== undefined && JSON_OR_COMMENT.test(text)
}

// A call or an assignment: start(), ready = true. Not settings that a widget may read: lang: en_US, { theme: 'dark' }.
const STATEMENT = /^\s*(?![\s{[])[^]*[(=]/
// An empty type, `module`, or one such as `text/javascript`.
const RUNS_AS_CODE = /^(?:|module|(?:text|application)\/(?:java|ecma)script)$/

export default defineRule({
  id: 'script-src-with-content',
  severity: 'error',
  summary: 'A script with both `src` and inline code',
  reason:
    'A browser runs the file and ignores the inline code. Content that the file may read as settings is a warning.',
  examples: {
    bad: [`useHead({ script: [{ src: '/chat.js', innerHTML: 'startChat()' }] })`],
    good: [
      `useHead({ script: [{ src: '/chat.js' }, { innerHTML: 'startChat()' }] })`,
      `useHead({ script: [{ src: '/chat.js', innerHTML: '' }] })`,
    ],
  },
  *tag(tag) {
    const src = attributeOf(tag, 'src')
    if (tag.name !== 'script' || !src?.certain || !isFilled(src.value) || keywordOf(tag, 'type')?.endsWith('json'))
      return
    const code = attributesNamed(tag, 'innerHTML', 'textContent').find(
      ({ value }) => isFilled(value) && !isNotCode(textOf(value)),
    )
    if (!code) return
    const isLostCode =
      RUNS_AS_CODE.test(keywordOf(tag, 'type') ?? '') && outlinesOf(code.value).some(({ text }) => STATEMENT.test(text))
    yield {
      span: code.span,
      severity: isLostCode ? undefined : 'warning',
      message: 'This inline code never runs, because the script also has "src". Move it to a script of its own.',
    }
  },
})
