import { safeFix } from '../../src/model/types/fix.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { attributesNamed, keywordOf } from '../../src/model/types/tag.ts'
import { isAbsent } from '../../src/model/types/value.ts'

export default defineRule({
  id: 'defer-on-module-script',
  severity: 'warning',
  renderedSeverity: 'info',
  summary: '`defer` on a module script',
  reason: 'Module scripts are always deferred; the attribute does nothing.',
  fix: 'Removes it.',
  examples: {
    bad: [`useHead({ script: [{ src: '/app.js', type: 'module', defer: true }] })`],
    good: [`useHead({ script: [{ src: '/app.js', type: 'module' }, { src: '/old.js', defer: true }] })`],
  },
  *tag(tag) {
    if (tag.name !== 'script' || keywordOf(tag, 'type') !== 'module') return
    for (const attribute of attributesNamed(tag, 'defer')) {
      if (attribute.value.kind !== 'known' || isAbsent(attribute.value)) continue
      yield {
        span: attribute.span,
        message: '"defer" does nothing on a module script, which is always deferred. Remove it.',
        fixes: [safeFix('Remove defer', { op: 'remove-attribute', attribute })],
      }
    }
  },
})
