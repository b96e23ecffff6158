import { sharedTexts } from '../../src/model/queries/site.ts'
import { defineRule } from '../../src/model/types/rule.ts'

const page = (description: string): string => `<meta name="description" content="${description}">`

export default defineRule({
  id: 'duplicate-description',
  severity: 'info',
  summary: 'Two pages with one description',
  reason:
    'Their search results look alike. Pages that are `noindex` or name another canonical URL are left alone, ' +
    'and so are translations that `hreflang` joins, redirect stubs, `200.html` and `404.html`.',
  examples: {
    bad: [
      {
        siteUrl: 'https://example.com',
        files: { 'black.html': page('Teas from small farms.'), 'green.html': page('Teas from small farms.') },
      },
    ],
    good: [
      {
        siteUrl: 'https://example.com',
        files: { 'black.html': page('Black teas from Assam.'), 'green.html': page('Green teas from Uji.') },
      },
    ],
  },
  site: site => sharedTexts(site, 'description'),
})
