import { isClassicScript } from '../../src/model/queries/resources.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { contentOf, keywordOf, lacks } from '../../src/model/types/tag.ts'
import { outlinesOf } from '../../src/model/types/value.ts'

// unhead turns a `key` into `data-hid`.
const IDENTITIES = ['key', 'id', 'hid', 'vmid', 'data-hid']

export default defineRule({
  id: 'large-inline-content-without-key',
  severity: 'info',
  summary: 'A large inline style or script with no `key` or `id`',
  reason:
    'unhead tells such a tag from others by its text, so hydration has to read all of it to find the tag again. ' +
    'Quiet for data such as JSON-LD, and in HTML files.',
  // The default of unhead's own ValidatePlugin.
  options: { minLength: 32_768 },
  examples: {
    bad: [`// options: {"minLength":20}\nuseHead({ style: [{ innerHTML: 'body { color: darkgreen }' }] })`],
    good: [
      `// options: {"minLength":20}\nuseHead({ style: [{ key: 'theme', innerHTML: 'body { color: darkgreen }' }] })`,
    ],
  },
  *tag(tag, { dialect, options: { minLength = Infinity } }) {
    if (!dialect.rendersWithUnhead || (tag.name !== 'style' && tag.name !== 'script')) return
    const large = outlinesOf(contentOf(tag)).find(({ text }) => text.length >= minLength)
    if (!large || !IDENTITIES.every(name => lacks(tag, name))) return
    if (tag.name === 'script' && !isClassicScript(tag) && keywordOf(tag, 'type') !== 'module') return
    yield {
      span: tag.span,
      message:
        `This inline <${tag.name}> has ${large.text.length} characters and no key or id, ` +
        'so hydration reads all of it to match the tag. Give it a key or an id.',
    }
  },
})
