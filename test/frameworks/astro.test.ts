import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { auditOf } from '../support/framework.ts'
import { findingsIn, fixture, ids, project, read, run } from '../support/project.ts'

const ASTRO = { astro: '^5.0.0' }
const RELATIVE = 'non-absolute-canonical'
const CANONICAL = '<link rel="canonical" href="/tea" />'

const page = (markup, code = '') => ({ 'src/pages/index.astro': `---\n${code}\n---\n${markup}\n` })
const head = (tags, code) => page(`<html lang="en"><head>\n${tags}\n</head><body></body></html>`, code)
const routesIn = root => JSON.parse(run(root, ['routes', '--json']).stdout).routes

it('gives a notice for JSON-LD that lacks a property', async () => {
  const script = `<script type="application/ld+json" set:html={JSON.stringify({ '@type': 'WebSite' })} />`
  const { findings } = await audit({ cwd: project(head(script), ASTRO) })
  expect(findings).toMatchObject([{ ruleId: 'json-ld-missing-property', severity: 'info' }])
})

it('audits the fixture', () => {
  expect(auditOf('astro')).toEqual({
    findings: {
      'src/layouts/Base.astro': ['preload-font-crossorigin: <link rel="preload" as="font" href="/serif.woff2" />'],
      'src/pages/index.astro': [`${RELATIVE}: /tea`],
    },
    unread: 0,
  })
})

describe('audit', () => {
  it.each([
    ['a tag after other scripts', head(`<title>茶 🍵</title>${CANONICAL}`, '// é 🍵')],
    ['a file with no front matter', { 'src/Seo.astro': CANONICAL }],
    ['a condition', head(`{on ? (${CANONICAL}) : null}`)],
    ['a loop', head(`{['a'].map(id => <link rel="canonical" href="/tea" {id} />)}`)],
    ['a function with statements', head(`{links.map(each => { const a = each; return ${CANONICAL} })}`)],
    ['a slot', page(`<Layout><Fragment slot="head">${CANONICAL}</Fragment></Layout>`)],
    ['a fence in a string', head(CANONICAL, 'const text = `\n---\n`')],
    ['an early return', head(CANONICAL, `import a from 'a'\nif (await a()) return Astro.redirect('/')`)],
  ])('reads %s', async (_, files) => {
    expect(await findingsIn(files, ASTRO)).toEqual([`${RELATIVE}: /tea`])
  })

  it('carries props through a layout', async () => {
    const files = {
      'src/Seo.astro': '<link rel="canonical" href={Astro.props.url} />',
      'src/Layout.astro': `---\nimport Seo from './Seo.astro'\n---\n<head><Seo {...Astro.props} /></head>`,
      ...page('<Layout url="/tea" />', `import Layout from '../Layout.astro'`),
    }
    expect(await findingsIn(files, ASTRO)).toEqual([`${RELATIVE}: /tea`])
  })

  it.each([
    ['a bundled script and style', head('<script src="../a.ts"></script><style>a { top: 0 }</style>')],
    ['JSON from code', head('<script type="application/ld+json" set:html={JSON.stringify(data)} />')],
    ['the title of a drawing', { 'src/Icon.astro': '<title></title><path d="" />' }],
    ['microdata', { 'src/Price.astro': '<link itemprop="url" rel="canonical" href="/tea" />' }],
    [
      'a name that a function hides',
      head('{a.flatMap(url => <link rel="canonical" href={url} />)}', `const url = '/'`),
    ],
    ['a silenced tag', head(`{/* unhead-disable-next-line ${RELATIVE} */}\n${CANONICAL}`)],
    ['a tag after a silencing HTML comment', head(`<!-- unhead-disable-next-line ${RELATIVE} -->\n${CANONICAL}`)],
  ])('says nothing of %s', async (_, files) => {
    expect(await findingsIn(files, ASTRO)).toEqual([])
  })

  it.each([
    ['astro-seo', head('<SEO title="Tea" />', `import { SEO } from 'astro-seo'`)],
    ['a component of a package', head('<Tags />', `import Tags from 'theme/Tags.astro'`)],
    ['raw HTML', head('<Fragment set:html={tags} />')],
  ])('counts %s as unread', async (_, files) => {
    const { findings, summary } = await audit({ cwd: project(files, ASTRO) })
    expect([findings, summary.unread]).toEqual([[], 1])
  })

  it.each([
    [
      'an omitted end tag',
      '<ul><li>a<li>b</ul>',
      "an earlier Astro may not: Expected corresponding JSX closing tag for 'li'",
    ],
    ['markup that nests without end', '<div>'.repeat(100_000), 'the limit of 512 levels'],
    ['code that nests without end', `{${'('.repeat(100_000)}}`, 'the limit of 2000 levels'],
  ])('warns of %s once, with the cause', async (_, body, cause) => {
    const { findings, unread } = await audit({ cwd: project(page(`<head></head>${body}`), ASTRO) })
    const named = expect.stringContaining(cause)
    expect(findings).toMatchObject([{ ruleId: 'parse-error', severity: 'warning', message: named }])
    expect(unread).toMatchObject([{ reason: named }])
  })

  it('marks the rejected markup, after text beyond ASCII', async () => {
    expect(await findingsIn(page('<head></head><ul><li>お茶<li>thé</ul>'), ASTRO)).toEqual(['parse-error: ul'])
  })

  it('reports front matter that does not parse', async () => {
    expect(ids(await findingsIn(head('', 'const = 1'), ASTRO))).toEqual(['parse-error'])
  })

  it('spells a fix in Astro', () => {
    const root = project(head('<title>🍵</title><link rel="preload" as="font" {href} />'), ASTRO)
    run(root, ['audit', '--fix'])
    expect(read(root, 'src/pages/index.astro')).toContain('as="font" {href} crossorigin="anonymous" />')
  })
})

describe('routes', () => {
  it('composes each page from its props and slots', () => {
    const rows = routesIn(fixture('proof/astro')).map(each => [each.route, [each.title, each.ogImage]])
    const routes = Object.fromEntries(rows)
    expect(Object.keys(routes).filter(path => /draft|feed/.test(path))).toEqual([])
    expect(routes).toMatchObject({
      '/': ['Home · Théière 🍵', 'set'],
      '/body': ['Body · Théière 🍵', 'dynamic'],
      '/no-slot': ['No slot · Théière 🍵', 'missing'],
      '/post': ['Post: Assam · Théière 🍵', 'set'],
      '/note': [null, 'unknown'],
    })
  })

  it('does not take <head> for a component named Head', () => {
    const markup = page('<html><head><Head /></head></html>', `import Head from '../Head.astro'`)
    const [{ tags }] = routesIn(project({ ...markup, 'src/Head.astro': '<meta charset="utf-8" />' }, ASTRO))
    expect(tags.filter(({ tag }) => tag === 'meta')).toHaveLength(1)
  })

  it('calls nothing missing under the layout of a package', () => {
    const files = page('<Layout title="Tea" />', `import Layout from 'theme/Layout.astro'`)
    expect(routesIn(project(files, ASTRO))).toMatchObject([{ titleStatus: 'unknown', description: 'unknown' }])
  })
})
