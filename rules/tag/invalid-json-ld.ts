import { defineRule } from '../../src/model/types/rule.ts'
import { contentOf, keywordOf } from '../../src/model/types/tag.ts'
import { textsOf } from '../../src/model/types/value.ts'

function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

export default defineRule({
  id: 'invalid-json-ld',
  severity: 'error',
  summary: 'JSON-LD text that is not JSON',
  reason:
    'Search engines skip the whole block. ' +
    'In `<svelte:head>`, braces inside a script are plain text, so `{data}` ships as it is written.',
  examples: {
    bad: [`useHead({ script: [{ type: 'application/ld+json', innerHTML: '{ "name": "Tea", }' }] })`],
    good: [`useHead({ script: [{ type: 'application/ld+json', innerHTML: { name: 'Tea' } }] })`],
  },
  *tag(tag, { dialect }) {
    if (tag.name !== 'script' || keywordOf(tag, 'type') !== 'application/ld+json') return
    for (const { value, span } of textsOf(contentOf(tag))) {
      if (value.trim() === '' || isJson(value)) continue
      const advice =
        dialect.jsonAdvice ?? 'Look for a trailing comma or an unquoted key, or build it with JSON.stringify.'
      yield { span, message: `This JSON-LD is not valid JSON, so search engines skip it. ${advice}` }
    }
  },
})
