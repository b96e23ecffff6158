import type { Fix } from '../../src/model/types/fix.ts'
import type { Attribute, Tag } from '../../src/model/types/tag.ts'
import { safeFix } from '../../src/model/types/fix.ts'
import { hasSuccessors, oldPropsBreak, worksOnlyWithLegacy } from '../../src/model/queries/old-props.ts'
import { defineRule, rejectsLegacyProps } from '../../src/model/types/rule.ts'
import { attributeOf, attributesNamed, keywordOf } from '../../src/model/types/tag.ts'
import { isAbsent, isTrue, optionsOf, textOf } from '../../src/model/types/value.ts'

function fixesFor(tag: Tag, attribute: Attribute): Fix[] {
  if (!isTrue(attribute.value)) return []
  if (keywordOf(tag, 'tagPosition') === 'bodyclose')
    return [safeFix('Remove body', { op: 'remove-attribute', attribute })]
  if (attributeOf(tag, 'tagPosition')) return []
  return [
    {
      title: 'Use tagPosition',
      safe: !tag.open,
      changes: [{ op: 'replace-attribute', attribute, name: 'tagPosition', value: 'bodyClose' }],
    },
  ]
}

export default defineRule({
  id: 'deprecated-prop-body',
  severity: 'error',
  summary: '`body: true` on a tag',
  reason:
    'unhead 1 moved such a tag to the end of the body. Later versions leave it in the head, ' +
    'where a script blocks rendering and runs before the page exists.' +
    ' It is a warning where it still works: on unhead 1, or with a legacy plugin.',
  fix: `Writes \`tagPosition: 'bodyClose'\`.`,
  examples: {
    bad: [`useHead({ script: [{ src: '/chat.js', body: true }] })`],
    good: [`useHead({ script: [{ src: '/chat.js', tagPosition: 'bodyClose' }] })`],
  },
  *tag(tag, context) {
    if (!rejectsLegacyProps(context) || !['script', 'style', 'noscript', 'link', 'meta'].includes(tag.name)) return
    for (const attribute of attributesNamed(tag, 'body')) {
      // Before an upgrade, a value that may be true is worth a look too.
      const mayMove = context.migration
        ? !isAbsent(attribute.value)
        : optionsOf(attribute.value).some(isTrue) || textOf(attribute.value) === ''
      if (!mayMove || !hasSuccessors(context)) continue
      const breaks = oldPropsBreak(context)
      const harm = breaks
        ? `Since unhead 2, "body: true" leaves the <${tag.name}> in the head, unless a legacy plugin steps in.`
        : worksOnlyWithLegacy('body: true')
      yield {
        severity: breaks ? undefined : 'warning',
        span: attribute.span,
        message: `${harm} Write tagPosition: "bodyClose".`,
        fixes: fixesFor(tag, attribute),
      }
    }
  },
})
