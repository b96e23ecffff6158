import { describe, expect, it } from 'vitest'
import { fetchOptionsFrom } from '../../../src/cli/fetch-flags.ts'
import { checkFiles } from '../../../src/jobs/site/files.ts'
import { checkUrls } from '../../../src/jobs/site/urls.ts'
import { project } from '../../support/project.ts'
import { DESCRIPTION, meta, page, reply, serve, TITLE } from '../../support/site.ts'

const HOST = 'https://tea.example'
const named = (name, ...tags) =>
  page(tags.join('')).replace(TITLE, `${TITLE} ${name}`).replace(DESCRIPTION, `${DESCRIPTION} ${name}`)
const canonical = (path, host = HOST) => `<link rel="canonical" href="${host}${path}">`
const alternates = paths =>
  Object.entries(paths)
    .map(([code, path]) => `<link rel="alternate" hreflang="${code}" href="${HOST}${path}"/>`)
    .join('')
const urlset = (...entries) =>
  `<urlset>\n${entries.map(([url, more = '']) => `<url><loc>${url}</loc>${more}</url>`).join('\n')}</urlset>`
const robots = (...contents) => contents.map(content => meta({ robots: content })).join('')
const OPEN_GRAPH = meta({ 'og:title': 'Tea', 'og:description': 'Tea' })

/** Every finding in a built site, as `rule file`. */
async function inSite(files, siteUrl = `${HOST}/`) {
  const { results } = await checkFiles({ cwd: project(files), patterns: ['.'], siteUrl })
  return results.flatMap(({ findings }) => findings.map(({ ruleId, file }) => `${ruleId} ${file}`))
}

/** Every finding in one served page, as `level rule: message`. */
async function served(html, headers = {}) {
  const { origin } = await serve({ '/': reply(html, headers) })
  const [{ findings }] = await checkUrls({ cwd: project({}), urls: [origin], fetch: fetchOptionsFrom({}) })
  return findings.map(({ severity, ruleId, message }) => `${severity} ${ruleId}: ${message}`)
}

const saying = (...patterns) => patterns.map(pattern => expect.stringMatching(pattern))

describe('a served page', () => {
  it.each([
    ['tags that add up', page(robots('noindex', 'nofollow', 'noindex')), {}, []],
    ['a stricter tag for one crawler', page(robots('index') + meta({ googlebot: 'noindex' })), {}, []],
    ['opposite tags for two crawlers', page(meta({ googlebot: 'index', bingbot: 'noindex' })), {}, []],
    ['a header for another crawler', page(robots('all')), { 'x-robots-tag': 'otherbot: noarchive, none' }, []],
    ['a robots tag in the body', page('', robots('noindex')), {}, []],
    ['tags that contradict', page(robots('follow', 'none')), {}, [/^warning robots-conflict.*"follow", but another/]],
    ['an exception that cannot work', page(robots('noindex') + meta({ bingbot: 'index' })), {}, [/bingbot tag says/]],
    ['a header against a tag', page(robots('index')), { 'x-robots-tag': 'noindex' }, [/but the X-Robots-Tag header/]],
    ['a header against itself', page(), { 'x-robots-tag': 'index, noindex' }, [/^warning robots-conflict/]],
    ['one canonical, sent twice', page(canonical('/a')), { link: `<${HOST}/a>; rel=canonical` }, []],
    ['two canonicals', page(canonical('/a')), { link: `<${HOST}/b>; rel=canonical` }, [/duplicate-tag.*Link header/]],
    ['a bad code in a header', page(), { link: `<${HOST}/>; rel=alternate; hreflang=en-UK` }, [/Link header.*"GB"/]],
  ])('with %s', async (_, html, headers, findings) => {
    expect(await served(html, headers)).toEqual(saying(...findings))
  })

  it.each([
    ['<link rel="icon" href="/a.png">', 'text/html', 'info'],
    [`<!--${' '.repeat(1024)}-->`, 'text/html; charset=utf-8', 'info'],
    [`<!--${' '.repeat(1024)}-->`, 'text/html', 'warning'],
  ])('gives a late charset the level of its harm: %#', async (before, type, level) => {
    const html = page(`${before}<meta charset="utf-8">`).replace('<meta charset="utf-8">', '')
    expect(await served(html, { 'content-type': type })).toEqual(saying(`^${level} charset-not-early`))
  })

  it('has JSON-LD that is a string', async () => {
    const node = JSON.stringify({ '@context': 'https://schema.org', '@type': 'Thing' })
    const blocks = [node, [node], 'Tea', null, JSON.parse(node)]
    const scripts = blocks.map(data => `<script type="application/ld+json">${JSON.stringify(data)}</script>`)
    expect(await served(page('', scripts.join('')))).toEqual(saying(/encoded twice/, /encoded twice/, /is a string/))
  })
})

describe('a built site', () => {
  it('has one canonical or og:url on pages that differ', async () => {
    const pages = tags => Object.fromEntries(['index', 'a', 'b'].map(name => [`${name}.html`, named(name, tags)]))
    const expected = ['shared-canonical a.html', 'shared-canonical b.html']
    expect(await inSite(pages(canonical('/')))).toEqual(expected)
    expect(await inSite(pages(OPEN_GRAPH + meta({ 'og:url': HOST })))).toEqual(expected)
  })

  it('may have versions and copies of a page', async () => {
    const names = ['uji', 'v1/uji', 'v2/uji/index', 'uji-50g', 'uji-100g', 'print']
    const files = Object.fromEntries(names.map(name => [`${name}.html`, named(name, canonical('/uji'))]))
    expect(await inSite({ ...files, 'copy.html': files['uji.html'] })).toEqual([])
  })

  it.each([
    [{ en: '/a', 'de-AT': '/b' }, ['canonical-hreflang-conflict b.html']],
    [{ 'en-GB': '/a', 'en-US': '/b' }, []],
    [{ en: '/a', 'x-default': '/b' }, []],
  ])('calls a page a copy that hreflang offers: %j', async (paths, findings) => {
    const inPages = name => named(name, canonical('/a'), alternates(paths))
    expect(await inSite({ 'a.html': inPages('a'), 'b.html': inPages('b') })).toEqual(findings)
  })

  it('states its translations in the sitemap', async () => {
    const links = alternates({ en: '/a', 'es-419': '/b' })
    const files = { 'a.html': named('a'), 'b.html': named('b') }
    expect(await inSite({ ...files, 'sitemap.xml': urlset([`${HOST}/a`, links], [`${HOST}/b`, links]) })).toEqual([
      'invalid-hreflang sitemap.xml',
    ])
    expect(await inSite({ ...files, 'sitemap.xml': urlset([`${HOST}/a`, alternates({ de: '/b' })]) })).toEqual([
      'hreflang-return-link sitemap.xml',
    ])
  })

  it.each([
    [['https://old.example/', 'https://old.example/a'], 1],
    [[`${HOST}/`, 'http://localhost:4321/a', 'http://localhost:4321/b'], 1],
    [[`${HOST}/`, 'https://tee.example/'], 0],
    [[`${HOST}/index.html`], 1],
    [[HOST], 0],
  ])('lists %j in its sitemap', async (urls, count) => {
    const files = { 'index.html': named('home', canonical('/')), 'sitemap.xml': urlset(...urls.map(url => [url])) }
    expect(await inSite(files)).toEqual(Array(count).fill('sitemap-mismatch sitemap.xml'))
  })

  it('has a sitemap.txt for people, which is a fault only if robots.txt names it', async () => {
    const files = { 'index.html': named('home'), 'sitemap.txt': '# Site map\n- Home' }
    expect(await inSite(files)).toEqual([])
    const robotsTxt = { 'robots.txt': `Sitemap: ${HOST}/sitemap.txt` }
    expect(await inSite({ ...files, ...robotsTxt })).toEqual(['sitemap-mismatch sitemap.txt'])
  })

  it('names addresses that _redirects sends on', async () => {
    const files = {
      'a.html': named('a', canonical('/old')),
      'b.html': named('b'),
      _redirects: '/old /b\n/maps /sitemap.xml',
      'sitemap.xml': urlset([`${HOST}/old`]),
    }
    expect(await inSite(files)).toEqual(['canonical-target a.html', 'sitemap-mismatch sitemap.xml'])
  })

  it('is noindex throughout', async () => {
    const hidden = name => named(name, robots('noindex'), OPEN_GRAPH)
    const files = { 'index.html': hidden('home'), 'a.html': hidden('a'), '404.html': named('gone') }
    expect(await inSite(files)).toEqual(['site-noindex index.html'])
    expect(await inSite({ ...files, 'b.html': named('b') })).toEqual([])
    expect(await inSite({ 'index.html': hidden('home') })).toEqual([])
  })

  it.each([
    ['https://www.yourdomain.tld', HOST, 1],
    ['https://your-docusaurus-site.example.com', HOST, 1],
    ['https://example.com', HOST, 1],
    ['https://example.com', 'https://example.com', 0],
    ['https://yourtea.com', HOST, 0],
  ])('names %s, and is at %s', async (host, siteUrl, count) => {
    const found = await inSite({ 'index.html': named('home', canonical('/', host)) }, `${siteUrl}/`)
    expect(found).toEqual(Array(count).fill('non-public-url index.html'))
  })

  it('is a Next.js export, whose error pages hold its own tags beside those of the layout', async () => {
    const error = named('home', '<title>404</title>', robots('noindex', 'index, follow'))
    const names = ['404.html', '404/index.html', '_not-found/index.html']
    const files = { 'index.html': named('home'), '_next/static/a.js': '' }
    expect(await inSite({ ...files, ...Object.fromEntries(names.map(name => [name, error])) })).toEqual([])
  })
})
