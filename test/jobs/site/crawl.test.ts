import { gzipSync } from 'node:zlib'
import iconv from 'iconv-lite'
import { expect, it } from 'vitest'
import { fetchOptionsFrom } from '../../../src/cli/fetch-flags.ts'
import { crawlSite } from '../../../src/jobs/site/crawl/run.ts'
import { project } from '../../support/project.ts'
import { DESCRIPTION, meta, page, reply, runBeside, serve, TITLE } from '../../support/site.ts'

const named = (name, extra = '') =>
  page(extra).replace(TITLE, `${TITLE} ${name}`).replace(DESCRIPTION, `${DESCRIPTION} ${name}`)
const xml = (root, item, urls) =>
  `<${root}>${urls.map(url => `<${item}><loc>${url}</loc></${item}>`).join('\n')}</${root}>`
const urlset = (origin, paths) =>
  xml(
    'urlset',
    'url',
    paths.map(path => origin + path),
  )
const index = (origin, paths) =>
  xml(
    'sitemapindex',
    'sitemap',
    paths.map(path => origin + path),
  )
const to = location => reply('', { location }, 301)
const pagesAt = paths => Object.fromEntries(paths.map(path => [path, named(path)]))
const pathsOf = ({ requests }) => requests.map(({ path }) => path)

/** A server for the routes that `build` makes from its origin. */
async function serveSite(build) {
  const routes = {}
  const site = await serve(routes)
  Object.assign(routes, build(site.origin))
  return site
}

// The public origin is a server of the test's too, so a request that strays there is seen.
async function crawl(url, options = {}) {
  const fetch = fetchOptionsFrom({ header: ['X-Preview: t0ken'] })
  const { results, ...rest } = await crawlSite({ cwd: project({}), url, maxPages: 500, fetch, ...options })
  // Every origin here is on loopback, which is rightly no public URL.
  const findings = results.flatMap(result => result.findings).filter(({ ruleId }) => ruleId !== 'non-public-url')
  return { ...rest, results, said: findings.map(({ ruleId, message }) => `${ruleId}: ${message}`) }
}

const saying = (...patterns) => patterns.map(pattern => expect.stringMatching(pattern))

it('follows robots.txt, indexes that list each other, and gzip, asking for each URL once', async () => {
  const site = await serveSite(origin => ({
    '/robots.txt': `Sitemap: ${origin}/index.xml`,
    '/index.xml': index(origin, ['/index.xml', '/a.xml.gz', '/b.xml']),
    '/a.xml.gz': reply(gzipSync(urlset(origin, ['/a', '/b'])), { 'content-type': 'application/gzip' }),
    '/b.xml': urlset(origin, ['/b', '/prices.pdf']),
    '/prices.pdf': reply('%PDF', { 'content-type': 'application/pdf' }),
    ...pagesAt(['/a', '/b']),
  }))
  expect((await crawl(site.origin)).said).toEqual([])
  expect(pathsOf(site).sort()).toEqual(['/a', '/a.xml.gz', '/b', '/b.xml', '/index.xml', '/prices.pdf', '/robots.txt'])
})

it("runs the site rules on the headers' facts, and on what the pages point at", async () => {
  const russian = iconv.encode(named('чай').replace('<meta charset="utf-8">', ''), 'windows-1251')
  const site = await serveSite(origin => ({
    '/sitemap.xml': urlset(origin, ['/a', '/b', '/hidden', '/print']),
    '/a': named('чай', meta({ 'twitter:card': 'summary', 'twitter:image': `${origin}/gone.png` })),
    '/b': reply(russian, { 'content-type': 'text/html; charset=windows-1251' }),
    '/hidden': reply(named('hidden'), { 'x-robots-tag': 'noindex' }),
    '/print': named('print', `<link rel="canonical" href="${origin}/old">`),
    '/old': to('/a'),
  }))
  expect((await crawl(site.origin)).said).toEqual(
    expect.arrayContaining(
      saying(
        /^duplicate-title.*чай/,
        /^broken-head-url.*gone.png.*404/,
        /^canonical-target.*redirects/,
        /hidden.*noindex/,
      ),
    ),
  )
})

it('makes a finding of each dead page, and goes on', async () => {
  const { origin } = await serveSite(own => ({
    '/sitemap.xml': urlset(own, ['/gone', '/error', '/reset', '/loop', '/a']),
    '/error': reply('', {}, 500),
    '/reset': request => request.socket.destroy(),
    '/loop': to('/loop'),
    ...pagesAt(['/a']),
  }))
  const { status, stdout, stderr } = await runBeside(['validate-url', origin, '--sitemap'])
  expect(stdout).toMatch(/status 404[^]*status 500[^]*closed the connection[^]*redirects more[^]*in 1 page checked/)
  expect([status, stderr]).toEqual([1, ''])
})

it('reports a page once, however many listed addresses lead to it', async () => {
  const site = await serveSite(origin => ({
    '/sitemap.xml': urlset(origin, ['/old', '/a']),
    '/old': to('/a'),
    '/a': named('a', '<title>Two</title>'),
  }))
  expect((await crawl(site.origin)).said.filter(each => !each.startsWith('title-length'))).toEqual(
    saying(/^duplicate-tag/, /^sitemap-mismatch.*old.*redirects/),
  )
})

it('reads a sitemap once, also under two addresses', async () => {
  const site = await serveSite(origin => ({
    '/robots.txt': `Sitemap: ${origin}/sitemap.xml\nSitemap: ${origin}/map.xml`,
    '/sitemap.xml': to('/map.xml'),
    '/map.xml': urlset(origin, ['/gone']),
  }))
  expect((await crawl(site.origin)).said).toEqual(saying(/gone.*404/))
})

it('maps the public origin onto a copy, and asks no other origin for anything', async () => {
  const live = await serve({})
  const other = await serve({})
  const copy = await serve({
    '/robots.txt': `Sitemap: ${live.origin}/map.xml\nSitemap: ${other.origin}/map.xml`,
    '/map.xml': urlset(live.origin, ['/a', '/moved', '/away']),
    '/a': named('a', `<link rel="canonical" href="${live.origin}/a"><link rel="icon" href="${other.origin}/i.png">`),
    '/moved': to(`${live.origin}/b`),
    '/away': to(other.origin),
    '/b': named('b'),
  })
  const { said, unfetched } = await crawl(copy.origin, { siteUrl: `${live.origin}/` })
  expect(said).toEqual(saying(/moved.*redirects/, /away.*redirects/))
  expect(unfetched.elsewhere).toBe(1)
  expect(pathsOf(copy)).toContain('/b')
  expect(copy.requests.every(({ headers }) => headers['x-preview'] === 't0ken')).toBe(true)
  await expect(crawl(copy.origin)).rejects.toThrow(`--site-url ${live.origin}`)
  expect([...live.requests, ...other.requests]).toEqual([])
})

it('stops at --max-pages, says so, and calls nothing broken that it did not fetch', async () => {
  const site = await serveSite(origin => ({
    '/sitemap.xml': urlset(origin, ['/a', '/b', '/gone']),
    '/a': named('a'),
    '/b': named('b'),
  }))
  const { status, stdout, stderr } = await runBeside([
    'validate-url',
    site.origin,
    '--sitemap',
    '--max-pages=2',
    '--json',
  ])
  expect(JSON.parse(stdout).flatMap(({ rules }) => rules)).toEqual([])
  expect([status, stderr]).toEqual([0, 'unhead: Stopped at --max-pages 2. Not checked: 1 listed page.\n'])
  expect(JSON.parse(stdout).at(-1)).toEqual({
    source: site.origin,
    rules: [],
    unchecked: ['Stopped at --max-pages 2. Not checked: 1 listed page.'],
  })
  expect(pathsOf(site)).not.toContain('/gone')
})

it('takes escapes in upper and lower case for one address', async () => {
  const cafe = origin => named('cafe', `<link rel="canonical" href="${origin}/caf%c3%a9">`)
  const site = await serveSite(origin => ({
    '/sitemap.xml': urlset(origin, ['/caf%C3%A9']),
    '/caf%C3%A9': cafe(origin),
    '/caf%c3%a9': cafe(origin),
  }))
  expect((await crawl(site.origin)).said).toEqual([])
})

it('waits as Retry-After asks, in seconds or as a date', async () => {
  let opensAt
  const limited = (request, response) => {
    opensAt ??= Date.now() + 900
    return (Date.now() < opensAt ? reply('', { 'retry-after': '1' }, 429) : reply(named('a')))(request, response)
  }
  const replies = [reply('', { 'retry-after': new Date(0).toUTCString() }, 503)]
  const site = await serveSite(origin => ({
    '/sitemap.xml': urlset(origin, ['/a']),
    '/a': (request, response) => (replies.shift() ?? limited)(request, response),
  }))
  expect(await crawl(site.origin)).toMatchObject({ said: [], results: [{ url: `${site.origin}/a` }] })
})

it('stops asking a server that wants a long pause, and blames no page', async () => {
  const paths = Array.from({ length: 20 }, (_, number) => `/${number}`)
  const site = await serveSite(origin => ({
    '/sitemap.xml': urlset(origin, paths),
    ...Object.fromEntries(paths.map(path => [path, reply('', { 'retry-after': '3600' }, 429)])),
  }))
  const { status, stdout, stderr } = await runBeside(['validate-url', site.origin, '--sitemap'])
  expect(stdout).not.toContain('sitemap-mismatch')
  expect([status, stderr]).toEqual([2, expect.stringContaining('rate limit. Not checked: 14 listed pages')])
})

it.each([
  [{}, /No sitemap was found.*\/sitemap.xml: the server answered HTTP 404/],
  [{ '/robots.txt': page(), '/sitemap.xml': page() }, /No sitemap was found.*an HTML page/],
  [{ '/sitemap.xml': '<urlset><url>' }, /cannot be read.*not well-formed/],
  [{ '/sitemap.xml': '<urlset/>' }, /leads to no absolute URL/],
])('says why there is no page to check: %#', async (routes, cause) => {
  await expect(crawl((await serve(routes)).origin)).rejects.toThrow(cause)
})

it.each(['/shop/', '/shop/sitemap.xml'])('finds the sitemap of %s', async path => {
  const { origin } = await serveSite(own => ({ '/shop/sitemap.xml': urlset(own, ['/a']), ...pagesAt(['/a']) }))
  expect((await crawl(origin + path)).results).toMatchObject([{ source: `${origin}/a` }])
})

it.each([
  ['/sitemap-index.xml', '', origin => index(origin, ['/pages.xml'])],
  ['/sitemap.txt', '', origin => `${origin}/a\r\n\r\n`],
  ['/urls.txt', '/urls.txt', origin => `${origin}/a`],
])('finds the pages in %s', async (name, start, content) => {
  const { origin } = await serveSite(own => ({
    [name]: content(own),
    '/pages.xml': urlset(own, ['/a']),
    ...pagesAt(['/a']),
  }))
  expect(await crawl(origin + start)).toMatchObject({ said: [], results: [{ source: `${origin}/a` }] })
})

it.each([
  [reply('', {}, 500), [/^blocked-by-robots-txt.*status 500/]],
  [reply('', {}, 403), []],
  [reply('User-agent: *\nDisallow: /'), [/^blocked-by-robots-txt.*home page/]],
  [reply(Buffer.from('\uFEFFUser-agent: *', 'utf16le')), [/^blocked-by-robots-txt.*not UTF-8/]],
])('judges what robots.txt answers: %#', async (robots, findings) => {
  const { origin } = await serveSite(own => ({
    '/robots.txt': robots,
    '/sitemap.xml': urlset(own, ['/a', '/b']),
    ...pagesAt(['/a', '/b']),
  }))
  expect((await crawl(origin)).said).toEqual(saying(...findings))
})

it('tries a connection again that is reset before or in the middle of a reply', async () => {
  const resets = [
    request => request.socket.resetAndDestroy(),
    (_, response) => response.writeHead(200, { 'content-length': 999 }).write('<html>', () => response.destroy()),
  ]
  const site = await serveSite(origin => ({
    '/sitemap.xml': urlset(origin, ['/a']),
    '/a': (request, response) => (resets.shift() ?? reply(named('a')))(request, response),
  }))
  expect(await crawl(site.origin)).toMatchObject({ said: [], results: [{ url: `${site.origin}/a` }] })
  expect(resets).toEqual([])
})

it.each([3, 60])('blames none of %i pages that all time out, and stops with the cause', async count => {
  const paths = Array.from({ length: count }, (_, number) => `/${number}`)
  const site = await serveSite(origin => ({
    '/sitemap.xml': urlset(origin, paths),
    ...Object.fromEntries(paths.map(path => [path, () => {}])),
  }))
  const { status, stdout, stderr } = await runBeside(['validate-url', site.origin, '--sitemap', '--timeout=1000'])
  expect(stdout).not.toContain('sitemap-mismatch')
  expect(stderr).toMatch(new RegExp(`Not checked: ${count} listed pages[^]*in a row got no answer.*timed out`))
  expect(status).toBe(2)
  expect(site.requests.length).toBeLessThan(20)
})

it('goes on past one page that times out', async () => {
  const { origin } = await serveSite(own => ({
    '/sitemap.xml': urlset(own, ['/slow', '/a']),
    '/slow': () => {},
    ...pagesAt(['/a']),
  }))
  const { said, failure } = await crawl(origin, { fetch: fetchOptionsFrom({ timeout: '1000' }) })
  expect([said, failure]).toEqual([saying(/slow.*timed out/), undefined])
})

it('takes a return link from a Link header or from the sitemap, and checks where both lead', async () => {
  const link = (language, url) => `<link rel="alternate" hreflang="${language}" href="${url}"/>`
  const { origin } = await serveSite(own => ({
    '/sitemap.xml': urlset(own, ['/en', '/de', '/fr']).replace(
      '/fr</loc>',
      `/fr</loc>${link('en', `${own}/en`)}${link('it', `${own}/it`)}`,
    ),
    '/en': named('en', link('de', `${own}/de`) + link('fr', `${own}/fr`)),
    '/de': reply(named('de'), { link: '</en>; rel=alternate; hreflang=en, </es>; rel=alternate; hreflang=es' }),
    '/fr': named('fr'),
  }))
  const said = (await crawl(origin)).said.filter(each => !each.startsWith('invalid-hreflang'))
  expect(said).toEqual(saying(/^broken-head-url.*\/es/, /^broken-head-url.*\/it/))
})
