import { realPages } from '../../src/model/queries/site.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'

const PAGE = { 'index.html': '<meta property="og:image" content="https://example.com/cards/home.png">' }

export default defineRule({
  id: 'blocked-by-robots-txt',
  severity: 'warning',
  summary: 'A preview image or a sitemap URL that robots.txt disallows',
  reason:
    'X shows a card without its image, and Google cannot read the page. Images are judged for Twitterbot and ' +
    'pages for Googlebot, each by its own group or else by `*`. The longest matching line wins.',
  examples: {
    bad: [{ siteUrl: 'https://example.com', files: { ...PAGE, 'robots.txt': 'User-agent: *\nDisallow: /cards/' } }],
    good: [
      {
        siteUrl: 'https://example.com',
        files: { ...PAGE, 'robots.txt': 'User-agent: *\nDisallow: /cards/\nAllow: /cards/home.png' },
      },
    ],
  },
  *site(site) {
    const { robots, sitemaps } = site
    if (!robots) return
    for (const at of realPages(site).flatMap(page => page.images)) {
      const line = robots.lineBlocking(at.text, 'Twitterbot')
      if (line === undefined) continue
      const cost = 'so X shows the card without it. Add an Allow line for it.'
      yield { at, message: `Line ${line} of robots.txt disallows the image ${quote(at.text)}, ${cost}` }
    }
    for (const at of sitemaps.flatMap(sitemap => sitemap.pages)) {
      const line = robots.lineBlocking(at.text, 'Googlebot')
      if (line === undefined) continue
      const cost = 'so Google cannot read it. Allow it, or take it out of the sitemap.'
      yield { at, message: `Line ${line} of robots.txt disallows ${quote(at.text)}, ${cost}` }
    }
  },
})
