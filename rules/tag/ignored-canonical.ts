import { VOIDS_CANONICAL } from '../../src/model/queries/links.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { attributesNamed, hasRel } from '../../src/model/types/tag.ts'
import { isFilled } from '../../src/model/types/value.ts'

export default defineRule({
  id: 'ignored-canonical',
  severity: 'warning',
  summary: 'A canonical link with `hreflang`, `lang`, `media` or `type`',
  reason:
    'Google takes such a link for an alternate version and ignores it, so the page has no canonical URL. ' +
    'Translations and other formats belong in links of their own, with `rel="alternate"`.',
  examples: {
    bad: [`useHead({ link: [{ rel: 'canonical', hreflang: 'en', href: 'https://tea.example/en' }] })`],
    good: [`useHead({ link: [{ rel: 'alternate', hreflang: 'en', href: 'https://tea.example/en' }] })`],
  },
  *tag(tag) {
    if (!hasRel(tag, 'canonical')) return
    const voiding = attributesNamed(tag, ...VOIDS_CANONICAL).find(({ certain, value }) => certain && isFilled(value))
    if (voiding)
      yield {
        span: voiding.span,
        message: `Google ignores a canonical link that has "${voiding.name}". Remove the attribute.`,
      }
  },
})
