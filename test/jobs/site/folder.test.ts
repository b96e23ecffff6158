import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { SITE_RULES } from '../../../src/engine/site.ts'
import { checkFiles } from '../../../src/jobs/site/files.ts'
import { project, run } from '../../support/project.ts'

const HOST = 'https://tea.example'
const NOINDEX = '<meta name="robots" content="noindex">'
const page = (title, ...tags) => `<!doctype html><html lang="en"><head>\n<title>${title}</title>\n${tags.join('\n')}`
const canonical = path => `<link rel="canonical" href="${HOST}${path}">`
const alternate = (lang, path) => `<link rel="alternate" hreflang="${lang}" href="${HOST}${path}">`
const image = path => `<meta property="og:image" content="${HOST}${path}">`
const refresh = content => `<meta http-equiv="refresh" content="${content}">`
const listOf = (root, item, paths) =>
  `<${root}>\n${paths.map(path => `<${item}><loc>${HOST}${path}</loc></${item}>\n`).join('')}</${root}>`
const sitemap = (...paths) => listOf('urlset', 'url', paths)
const index = (...paths) => listOf('sitemapindex', 'sitemap', paths)
const built = (files, others = {}) =>
  project({ ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`dist/${name}`, text])), ...others })

async function findings(cwd, options = {}) {
  const { results } = await checkFiles({ cwd, patterns: ['dist'], siteUrl: `${HOST}/`, ...options })
  return results.flatMap(result => result.findings)
}
const isOfSite = ({ ruleId }) => SITE_RULES.some(rule => rule.id === ruleId)
const placeOf = ({ ruleId, file, line }) => `${ruleId} ${file.replace('dist/', '')}:${line}`
const places = async (cwd, options) => (await findings(cwd, options)).filter(isOfSite).map(placeOf)
const messages = async files => (await findings(built(files))).filter(isOfSite).map(({ message }) => message)

describe('addresses', () => {
  it('finds the file behind clean, escaped and relative URLs', async () => {
    const root = built({
      'index.html': page('Home', canonical(''), image('/_vercel/image?url=a')),
      'thé vert.html': page('Green', canonical('/th%C3%A9%20vert?ref=a#top')),
      '100%/index.html': page('Pure', canonical('/100%25'), '<link rel="icon" href="../icon.svg">'),
      'deep/base.html': page('Base', '<base href="/">', '<link rel="icon" href="icon.svg">'),
      'icon.svg': '<svg/>',
    })
    expect(await places(root)).toEqual([])
  })

  it('looks at nothing outside the folder', async () => {
    expect(await places(built({ 'a.html': page('A', image('/..%2Fpackage.json')) }))).toEqual([
      'broken-head-url a.html:3',
    ])
  })

  it('judges only what is under the base path, where robots.txt has no effect', async () => {
    const root = built({
      'index.html': page('Home', canonical('/docs'), image('/docs/a.png'), image('/docs/b.png'), image('/docs2/c.png')),
      'a.png': '',
      'robots.txt': 'User-agent: *\nDisallow: /',
    })
    expect(await places(root, { siteUrl: `${HOST}/docs/` })).toEqual(['broken-head-url index.html:5'])
  })

  it.each([['dist/blog'], ['dist/blog/a.html'], ['dist/blog/*.html']])('keeps the addresses of %s', async pattern => {
    const root = built({
      'index.html': page('Home', NOINDEX),
      'blog/a.html': page('A', canonical('/'), image('/a.png')),
    })
    expect(await places(root, { patterns: [pattern] })).toEqual(['broken-head-url blog/a.html:4'])
  })

  it('asks which of two builds is meant', async () => {
    const root = built({ 'a.html': page('A') }, { 'index.html': page('Template') })
    await expect(findings(root, { patterns: [] })).rejects.toThrow('Name the one')
  })

  it('reports a malformed URL once', async () => {
    expect(await places(built({ 'a.html': page('A', image(`/${HOST}/a.png`)) }))).toEqual(['broken-head-url a.html:3'])
  })
})

describe('between pages', () => {
  it('compares decoded titles, and takes translations as one page', async () => {
    const both = [alternate('en', '/a'), alternate('de', '/b')]
    const root = built({
      'a.html': page('Tea &amp; cake', ...both),
      'b.html': page('Tea &amp; cake', ...both),
      'c.html': page(' Tea  &#38; cake'),
      'copy.html': page('Tea & cake', '<link rel="canonical" href="https://other.example/">'),
    })
    expect(await places(root)).toEqual(['duplicate-title a.html:2', 'duplicate-title c.html:2'])
  })

  it('reports each link of a canonical loop, and a one-way translation once', async () => {
    const root = built({
      'a.html': page('A', canonical('/b')),
      'b.html': page('B', canonical('/a')),
      'de.html': page('De', alternate('en', '/en'), alternate('x-default', '/en')),
      'en.html': page('En'),
    })
    expect(await places(root)).toEqual([
      'canonical-target a.html:3',
      'canonical-target b.html:3',
      'hreflang-return-link de.html:3',
    ])
  })

  it('takes siteUrl, levels and silencing comments as other rules do', async () => {
    const config = { siteUrl: HOST, overrides: [{ files: 'dist/c.html', rules: { 'broken-head-url': 'off' } }] }
    const files = {
      'a.html': page('A', image('/a.png')),
      'b.html': page('B', '<!-- unhead-disable-next-line broken-head-url -->', image('/b.png')),
      'c.html': page('C', image('/c.png')),
    }
    const root = built(files, { 'unhead.config.json': JSON.stringify(config) })
    expect(await places(root, { siteUrl: undefined })).toEqual(['broken-head-url a.html:3'])
    expect(await places(built(files), { siteUrl: undefined })).toEqual([])
  })

  it('says nothing of the files that prove who owns the site', async () => {
    const root = built({
      'google1a2b3c4d5e6f7a8b.html': 'google-site-verification: google1a2b3c4d5e6f7a8b.html',
      'yandex_1a2b3c4d5e6f7a8b.html': '<html><body>Verification: 1a2b3c4d5e6f7a8b</body></html>',
      'google-ads.html': 'Ads',
    })
    expect(new Set((await findings(root)).map(({ file }) => file))).toEqual(new Set(['dist/google-ads.html']))
  })

  it('excuses a stub and a fallback page, but not a page that times out', async () => {
    const root = built({
      'old.html': `${refresh("2;URL='/'")}<link rel="canonical" href="/">`,
      '404.html': '<meta charset="utf-8"><script type="application/ld+json">{</script>',
      'slow.html': refresh('600; url=/'),
    })
    const found = await findings(root)
    expect(found.filter(({ file }) => file !== 'dist/slow.html').map(placeOf)).toEqual(['invalid-json-ld 404.html:1'])
    expect(found.map(placeOf)).toContain('missing-title slow.html:1')
  })
})

describe('sitemaps', () => {
  const HOME = { 'index.html': page('Home') }

  it('follows robots.txt, indexes that list each other, and gzip', async () => {
    const root = built({
      ...HOME,
      'robots.txt': `# ${HOST}/none.xml\nSitemap: ${HOST}/maps/all.xml\nsitemap: ${HOST}/none.xml`,
      'maps/all.xml': index('/maps/all.xml', '/maps/a.xml.gz', '/maps/b.xml'),
      'maps/a.xml.gz': gzipSync(sitemap('/', '/gone')),
    })
    expect(await places(root)).toEqual([
      'sitemap-mismatch maps/a.xml.gz:3',
      'sitemap-mismatch maps/all.xml:4',
      'sitemap-mismatch robots.txt:3',
    ])
  })

  it('reads prefixes, CDATA and references, and takes no image for a page', async () => {
    const xml =
      `<s:urlset xmlns:s="urn:s" xmlns:i="urn:i"><s:url><s:loc> <![CDATA[${HOST}/a]]>&amp;b </s:loc>` +
      `<i:image><i:loc>${HOST}/a.png</i:loc></i:image></s:url></s:urlset>`
    expect(await messages({ ...HOME, 'sitemap.xml': xml })).toEqual([expect.stringContaining(`"${HOST}/a&b"`)])
  })

  it.each([
    ['Invalid character entity', `<!DOCTYPE urlset [<!ENTITY a "/gone">]>${sitemap('&a;')}`],
    ['Unclosed root tag', '<urlset><url>'],
    ['it is empty', ''],
    ['its root is "html"', '<html></html>'],
    ['not an absolute URL', '<urlset><url><loc>/tea</loc></url></urlset>'],
    ['32 levels', `<urlset>${'<a>'.repeat(40)}`],
    ['gzip data is damaged', gzipSync(sitemap('/')).subarray(0, 20)],
    ['50 MB', gzipSync(Buffer.alloc(51 * 2 ** 20), { level: 1 })],
  ])('names the fault: %s', async (cause, content) => {
    expect(await messages({ ...HOME, 'sitemap.xml': content })).toEqual([expect.stringContaining(cause)])
  })

  it('judges an image for Twitterbot and a page for Googlebot', async () => {
    const root = built({
      'index.html': page('Home', image('/a.png')),
      'a.png': '',
      'sitemap.xml': sitemap('/'),
      'robots.txt': '\uFEFFUser-agent: *\nDisallow: /\n\nUser-agent: Twitterbot\nAllow: /*.png$',
    })
    expect(await places(root)).toEqual(['blocked-by-robots-txt robots.txt:2'])
  })
})

describe('the command', () => {
  it('explains a shared fault once, and counts no sitemap as a page', () => {
    const ids = Array.from({ length: 40 }, (_, id) => id)
    const root = built({
      ...Object.fromEntries(ids.map(id => [`${id}.html`, page(`Tea ${id >> 1}`, image(`/${id}.png`))])),
      'sitemap.xml': sitemap(...ids.map(id => `/gone-${id}`)),
    })
    const { stdout, status } = run(root, ['validate-html', 'dist', '--site-url', HOST])
    const times = id => stdout.split(id).length - 1
    expect(['broken-head-url', 'sitemap-mismatch', 'duplicate-title'].map(times)).toEqual([1, 1, 4])
    expect(stdout).toContain('40 places')
    expect(stdout).toContain('in 40 pages checked')
    expect(status).toBe(1)
  })

  it('refuses an address that is no URL', () => {
    const { status, stderr } = run(built({ 'a.html': '' }), ['validate-html', '--site-url', 'tea.example'])
    expect([status, stderr]).toEqual([2, expect.stringContaining('--site-url takes an http or https URL')])
  })
})
