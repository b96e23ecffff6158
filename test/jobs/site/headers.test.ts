import { expect, it } from 'vitest'
import { fetchOptionsFrom } from '../../../src/cli/fetch-flags.ts'
import { summarizePage } from '../../../src/jobs/site/summary.ts'
import { fetchPage } from '../../../src/jobs/site/urls.ts'
import { meta, page, reply, serve } from '../../support/site.ts'

async function summaryOf(html, headers) {
  const { origin } = await serve({ '/shop/a': reply(html, headers) })
  const fetched = await fetchPage(`${origin}/shop/a`, fetchOptionsFrom({}))
  return summarizePage(fetched.page, 'https://tea.example/shop/a')
}

it.each([
  [['noarchive', 'GoogleBot: nofollow, noindex'], true],
  [['otherbot: nofollow', 'none'], true],
  [['otherbot: nofollow, googlebot: noindex'], true],
  [['max-snippet: 20, unavailable_after: Friday, 25-Jun-99 15:00:00 GMT, noindex'], true],
  [['otherbot: nofollow, noindex'], false],
  [['googlebot-news: noindex', 'max-image-preview: none'], false],
])('reads the X-Robots-Tag headers %j for Googlebot', async (lines, noindex) => {
  expect(Boolean((await summaryOf(page(), { 'x-robots-tag': lines })).noindex)).toBe(noindex)
})

it.each([
  ['a second tag', page(meta({ robots: 'index' }) + meta({ robots: 'noindex' })), true],
  ['a tag in the body', page('', meta({ googlebot: 'none' })), true],
  ["another crawler's tag", page(meta({ bingbot: 'noindex' })), false],
  ['a property, which crawlers do not read', page('<meta property="robots" content="noindex">'), false],
])('takes the robots verdict from %s', async (_, html, noindex) => {
  expect(Boolean((await summaryOf(html)).noindex)).toBe(noindex)
})

it('takes the canonical URL and translations from Link headers, which <base> does not move', async () => {
  const link = [
    '</a,b.woff2>; rel=preload; title="<x>; rel=canonical, \\""; crossorigin, <b>; REL="canonical"',
    '<https://tea.example/de>; rel="alternate"; hreflang=de, </feed>; rel=alternate; hreflang=de; type=text/xml',
    '</fr>; rel=alternate; hreflang=fr; anchor="/other"',
  ]
  const { canonical, alternates } = await summaryOf(page('<base href="/">'), { link })
  expect([canonical, ...alternates].map(({ text }) => text)).toEqual([
    'https://tea.example/shop/b',
    'https://tea.example/de',
  ])
})

it.each(['hreflang="en"', 'lang="en"', 'media="print"', 'type="text/html"'])(
  'ignores a canonical link with %s, as Google does',
  async attribute => {
    const { canonical } = await summaryOf(page(`<link rel="canonical" ${attribute} href="/b">`))
    expect(canonical).toBeUndefined()
  },
)
