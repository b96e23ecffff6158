import { defineRule, quote } from '../../src/model/types/rule.ts'
import { metaKeyOf, valueOf } from '../../src/model/types/tag.ts'
import { outlinesOf } from '../../src/model/types/value.ts'

// WCAG 1.4.4 asks for zoom to 200%.
const LEAST_ZOOM = 2
// `user-scalable=no` or `maximum-scale = 1`. Captures the name and the value.
const ZOOM_SETTING = /(user-scalable|maximum-scale)\s*=\s*([^\s,;]+)/gi

function blocksZoom([, name = '', value = '']: RegExpMatchArray): boolean {
  if (name.toLowerCase() === 'user-scalable') return ['no', '0', 'false'].includes(value.toLowerCase())
  return Number(value) >= 0 && Number(value) < LEAST_ZOOM
}

export default defineRule({
  id: 'viewport-user-scalable',
  severity: 'warning',
  renderedSeverity: 'info',
  summary: 'A viewport that blocks zooming',
  reason:
    'People with low vision need to zoom to at least 200% (WCAG 1.4.4). ' +
    'Finds `user-scalable=no` and a `maximum-scale` under 2.',
  examples: {
    bad: [`useSeoMeta({ viewport: 'width=device-width, maximum-scale=1' })`],
    good: [`useSeoMeta({ viewport: 'width=device-width, maximum-scale=10' })`],
  },
  *tag(tag) {
    if (metaKeyOf(tag) !== 'viewport') return
    for (const { text, value } of outlinesOf(valueOf(tag, 'content'))) {
      const blocking = [...text.matchAll(ZOOM_SETTING)].filter(blocksZoom)
      if (blocking.length > 0)
        yield {
          span: value.span,
          message:
            `${quote(blocking.map(match => match[0]).join(', '))} stops people with low vision from zooming. ` +
            'Remove it from the viewport.',
        }
    }
  },
})
