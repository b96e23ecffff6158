import { realPages } from '../../src/model/queries/site.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'

const PAGE = { 'index.html': '<meta property="og:image" content="https://example.com/cards/home.png">' }

export default defineRule({
  id: 'blocked-by-robots-txt',
  severity: 'warning',
  summary: 'A robots.txt that disallows the home page, a preview image or a sitemap URL, or that cannot be read',
  reason:
    'X shows a card without its image, and Google cannot read the page. Images are judged for Twitterbot and ' +
    'pages for Googlebot, each by its own group or else by `*`. The longest matching line wins. ' +
    'A file that answers with a 5xx status stops all crawling, ' +
    'and one that is not UTF-8 or is over 500 KB loses rules.',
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
    if (robots.fault) yield { at: robots.fault, message: `robots.txt ${robots.fault.text}.` }
    const atHome = robots.ruleBlocking(site.url, 'Googlebot')
    if (atHome) {
      const cost = 'so Google cannot read the site from its top. If it is for staging, leave it out of production.'
      yield { at: atHome, message: `This rule disallows the home page ${quote(site.url)}, ${cost}` }
    }
    // `Disallow: /` is one fault, however many URLs it blocks.
    const otherLineBlocking = (url: string, crawler: string): number | undefined => {
      const line = robots.ruleBlocking(url, crawler)?.line
      return line === atHome?.line ? undefined : line
    }
    for (const at of realPages(site).flatMap(page => page.images)) {
      const line = otherLineBlocking(at.text, 'Twitterbot')
      if (line === undefined) continue
      const cost = 'so X shows the card without it. Add an Allow line for it.'
      yield {
        at,
        subject: at.text,
        message: `Line ${line} of robots.txt disallows the image ${quote(at.text)}, ${cost}`,
      }
    }
    for (const at of sitemaps.flatMap(sitemap => sitemap.pages)) {
      const line = otherLineBlocking(at.text, 'Googlebot')
      if (line === undefined) continue
      const cost = 'so Google cannot read it. Allow it, or take it out of the sitemap.'
      yield { at, subject: at.text, message: `Line ${line} of robots.txt disallows ${quote(at.text)}, ${cost}` }
    }
  },
})
