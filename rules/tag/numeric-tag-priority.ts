import type { Problems } from '../../src/model/types/rule.ts'
import type { Attribute } from '../../src/model/types/tag.ts'
import { unsafeFix } from '../../src/model/types/fix.ts'
import { defineRule } from '../../src/model/types/rule.ts'

// A number is an absolute weight. unhead gives titles 10, most tags 100.
function aliasesFor(weight: number): string[] {
  if (weight <= 10) return ['critical', 'high', 'low']
  return weight < 100 ? ['high', 'critical', 'low'] : ['low', 'high', 'critical']
}

function* numbersIn(attributes: Attribute[]): Problems {
  for (const attribute of attributes) {
    const { name, value } = attribute
    if (name !== 'tagPriority' || value.kind !== 'known' || typeof value.value !== 'number') continue
    yield {
      span: attribute.span,
      message:
        `tagPriority ${value.value} overrides unhead's order for every kind of tag. ` +
        'Prefer "critical", "high" or "low".',
      fixes: aliasesFor(value.value).map(alias =>
        unsafeFix(`Use "${alias}"`, { op: 'replace-attribute', attribute, name, value: alias }),
      ),
    }
  }
}

export default defineRule({
  id: 'numeric-tag-priority',
  severity: 'warning',
  renderedSeverity: 'info',
  summary: 'A number as `tagPriority`',
  reason:
    'A number replaces the weight that unhead gives the kind of tag, so it can put a script before the charset. ' +
    'The aliases move a tag within its kind.',
  fix: 'Suggests `critical`, `high` and `low`. Each changes the order, so none is safe.',
  examples: {
    bad: [`useHead({ script: [{ src: '/consent.js', tagPriority: -5 }] })`],
    good: [`useHead({ script: [{ src: '/consent.js', tagPriority: 'critical' }] })`],
  },
  tag: tag => numbersIn(tag.attributes),
  entry: ({ call }) => numbersIn(call?.options ?? []),
})
