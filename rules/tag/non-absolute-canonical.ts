import { defineRule, quote } from '../../src/model/types/rule.ts'
import { hasRel } from '../../src/model/types/tag.ts'
import { relativeUrlsOf } from '../../src/model/queries/url.ts'

export default defineRule({
  id: 'non-absolute-canonical',
  severity: 'warning',
  summary: 'A relative canonical URL',
  reason:
    'A relative URL names whichever host served the page, so copies on other hosts each claim to be the original. ' +
    "Quiet when the project resolves URLs with unhead's `CanonicalPlugin`, " +
    'or a template param starts the value.',
  examples: {
    bad: [`useHead({ link: [{ rel: 'canonical', href: \`/tea/\${id}\` }] })`],
    good: [`useHead({ link: [{ rel: 'canonical', href: \`\${origin}/tea/\${id}\` }] })`],
  },
  *tag(tag, { stack, dialect }) {
    if (!hasRel(tag, 'canonical')) return
    for (const { text, value } of relativeUrlsOf(tag, stack))
      yield {
        span: value.span,
        message:
          `The canonical URL ${quote(text)} is relative, so it does not say which host is the original. ` +
          (dialect.urlAdvice ?? 'Start it with https:// and your host.'),
      }
  },
})
