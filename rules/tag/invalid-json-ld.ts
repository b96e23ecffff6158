import { defineRule } from '../../src/model/types/rule.ts'
import { contentOf, keywordOf } from '../../src/model/types/tag.ts'
import { textsOf } from '../../src/model/types/value.ts'

/** Undefined unless the text is JSON. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** A string that itself holds a JSON object or list. */
const isEncoded = (data: unknown): boolean => typeof data === 'string' && parsed(data) instanceof Object

function stringFault(data: unknown): string | undefined {
  if ([data].flat().some(isEncoded))
    return 'This JSON-LD was encoded twice, so search engines get a string and skip it. Call JSON.stringify only once.'
  const isText = typeof data === 'string' && data !== ''
  return isText ? 'This JSON-LD is a string, so search engines skip it. Write an object or a list of them.' : undefined
}

export default defineRule({
  id: 'invalid-json-ld',
  severity: 'error',
  summary: 'JSON-LD text that is not JSON, or was encoded twice',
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
      const data = parsed(value)
      const message = stringFault(data)
      if (message) yield { span, message }
      if (value.trim() === '' || data !== undefined) continue
      const advice =
        dialect.jsonAdvice ?? 'Look for a trailing comma or an unquoted key, or build it with JSON.stringify.'
      yield { span, message: `This JSON-LD is not valid JSON, so search engines skip it. ${advice}` }
    }
  },
})
