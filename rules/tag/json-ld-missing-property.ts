import type { Single } from '../../src/model/types/value.ts'
import { missingFromBlock, missingFromNode } from '../../src/model/queries/json-ld.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { contentOf, keywordOf, valueOf } from '../../src/model/types/tag.ts'
import { optionsOf, outlinesOf } from '../../src/model/types/value.ts'

function dataIn(value: Single): unknown {
  const [outline] = outlinesOf(value)
  if (!outline) return value.json
  try {
    return JSON.parse(outline.text)
  } catch {
    // That is for `invalid-json-ld`, or else a gap stands outside any string.
    return undefined
  }
}

const block = (properties: string): string =>
  `const data = { '@context': 'https://schema.org', '@type': 'Recipe', ${properties} }\n` +
  `useHead({ script: [{ type: 'application/ld+json', innerHTML: JSON.stringify(data) }] })`

export default defineRule({
  id: 'json-ld-missing-property',
  severity: 'warning',
  summary: 'JSON-LD that lacks a property which Google requires',
  reason:
    'Without `@context` or `@type` it says nothing. A Product, BreadcrumbList, Event, Recipe or JobPosting gets no ' +
    'rich result without the properties that Google lists as required. Quiet for a spread, an `@id` reference, a ' +
    "node inside another, the last breadcrumb's `item`, and what `useSchemaOrg` fills in by itself. It is " +
    'a notice in Astro and in the `meta` of React Router.',
  examples: {
    bad: [block(`name: 'Masala chai'`), `useSchemaOrg([defineEvent({ startDate: '2030-05-01' })])`],
    good: [block(`name: 'Masala chai', image: photo`), `useSchemaOrg([defineRecipe({ recipeYield: '2 cups' })])`],
  },
  *tag(tag, { dialect }) {
    if (tag.name !== 'script' || keywordOf(tag, 'type') !== 'application/ld+json') return
    // vue-meta takes the data itself.
    const data = dialect.rendersWithUnhead ? undefined : valueOf(tag, 'json')
    const severity = dialect.hasUnprovenJsonLd ? 'info' : undefined
    for (const option of optionsOf(contentOf(tag) ?? valueOf(tag, 'children') ?? data))
      for (const message of missingFromBlock(dataIn(option))) yield { span: option.span, message, severity }
  },
  *file({ usage }) {
    for (const { span, result, node } of usage.schemaNodes) {
      const message = missingFromNode(node, result, result.filledIn)
      if (message) yield { span, message }
    }
  },
})
