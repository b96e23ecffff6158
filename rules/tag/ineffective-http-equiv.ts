import { defineRule } from '../../src/model/types/rule.ts'
import { attributeOf, keywordOf } from '../../src/model/types/tag.ts'

// None of these is a pragma directive of the HTML standard, or one that browsers add to it.
const HEADER_ONLY = new Set([
  'x-frame-options',
  'x-content-type-options',
  'x-xss-protection',
  'x-robots-tag',
  'strict-transport-security',
  'content-security-policy-report-only',
  'permissions-policy',
  'feature-policy',
  'set-cookie',
  'cache-control',
  'pragma',
  'expires',
  'access-control-allow-origin',
  'cross-origin-opener-policy',
  'cross-origin-embedder-policy',
  'cross-origin-resource-policy',
])

// Baidu's crawler, not a browser, reads these from a `cache-control` meta tag.
const FOR_BAIDU = new Set(['no-transform', 'no-siteapp'])

export default defineRule({
  id: 'ineffective-http-equiv',
  severity: 'warning',
  summary: 'A header that browsers ignore in a meta tag',
  reason: 'Only a few headers work through `http-equiv`. The others look like protection and give none.',
  examples: {
    bad: [`useHead({ meta: [{ 'http-equiv': 'X-Frame-Options', 'content': 'DENY' }] })`],
    good: [
      `useHead({ meta: [{ 'http-equiv': 'Content-Security-Policy', 'content': "default-src 'self'" }] })`,
      `useHead({ meta: [{ 'http-equiv': 'Cache-Control', 'content': 'no-transform' }] })`,
    ],
  },
  *tag(tag) {
    const header = keywordOf(tag, 'http-equiv')
    if (tag.name === 'meta' && header && HEADER_ONLY.has(header) && !FOR_BAIDU.has(keywordOf(tag, 'content') ?? ''))
      yield {
        span: (attributeOf(tag, 'http-equiv') ?? tag).span,
        message: `Browsers ignore "${header}" in a meta tag. Send it as an HTTP response header.`,
      }
  },
})
