import { translationsCalledCopies } from '../../src/model/queries/translations.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'

const page = (canonical: string): string =>
  `<link rel="canonical" href="https://example.com/${canonical}">\n` +
  '<link rel="alternate" hreflang="en" href="https://example.com/tea">\n' +
  '<link rel="alternate" hreflang="de" href="https://example.com/tee">'

export default defineRule({
  id: 'canonical-hreflang-conflict',
  severity: 'warning',
  summary: "A translation whose canonical URL is another language's page",
  reason:
    '`hreflang` offers the page to search engines, and its canonical link calls it a copy, so the translation may ' +
    'never be listed. Left alone: pages that no `hreflang` link offers, and regional versions of one language.',
  examples: {
    bad: [{ siteUrl: 'https://example.com', files: { 'tea.html': page('tea'), 'tee.html': page('tea') } }],
    good: [{ siteUrl: 'https://example.com', files: { 'tea.html': page('tea'), 'tee.html': page('tee') } }],
  },
  *site(site) {
    for (const { canonical, language, canonicalLanguage } of translationsCalledCopies(site).values())
      yield {
        at: canonical,
        message:
          `hreflang offers this page for ${quote(language)}, but its canonical URL ${quote(canonical.text)} is the ` +
          `page for ${quote(canonicalLanguage)}, so it may never be listed. Give each translation its own.`,
      }
  },
})
