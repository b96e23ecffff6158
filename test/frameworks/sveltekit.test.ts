import { describe, expect, it } from 'vitest'
import { auditOf, routesOf } from '../support/framework.ts'
import { findingsIn, stacks } from '../support/project.ts'
import { reportOf, table } from '../support/routes.ts'

it('audits the fixture', () => {
  expect(auditOf('sveltekit')).toEqual({
    findings: {
      'src/routes/(shop)/tea/[id]/+page.svelte': ['non-absolute-canonical: /tea/assam'],
    },
    unread: 0,
  })
})

it('composes the routes of the fixture', () => {
  expect(routesOf('sveltekit')).toEqual({
    '/print': ['Tea Shop', 'missing', 'missing-description', 'title-length'],
    '/tea/:id': ['Assam | Tea Shop', 'set'],
  })
})

it('composes SvelteKit routes from app.html, layouts and the page', async () => {
  const head = tags => `<svelte:head>${tags}</svelte:head>`
  expect(
    await table(
      {
        'src/app.html': '<html lang="%lang%"><head>%sveltekit.head%<meta charset="utf-8"></head><body></body></html>',
        'src/lib/Seo.svelte': `<script>export let name</script>${head('<title>{name} | Shop</title>')}`,
        'src/routes/+layout.svelte': `${head('<title>Shop</title>')}<slot />`,
        'src/routes/(shop)/+layout.svelte': `${head('<meta name="description" content="Tea" />')}<slot />`,
        'src/routes/(shop)/[id=number]/+page.svelte':
          `<script>import Seo from '$lib/Seo.svelte'</script>` + `<Seo name="Tea" />`,
        'src/routes/(shop)/print/+page@.svelte': '<p></p>',
      },
      stacks.svelte,
    ),
  ).toEqual([
    ['/:id', 'Tea | Shop', 'set'],
    ['/print', 'Shop', 'missing'],
  ])
})

it('reports a tag that Svelte prints twice, unless one of them is conditional', async () => {
  const link = '<link rel="canonical" href="https://tea.example/" />'
  const { findings } = await reportOf(
    {
      'src/routes/+layout.svelte': `<svelte:head>${link}</svelte:head><slot />`,
      'src/routes/a/+page.svelte': `<svelte:head>${link}</svelte:head>`,
      'src/routes/b/+page.svelte': `<svelte:head>{#if a}${link}{/if}</svelte:head>`,
    },
    stacks.svelte,
  )
  expect(findings.filter(({ ruleId }) => ruleId === 'duplicate-tag').map(({ file }) => file)).toEqual([
    'src/routes/a/+page.svelte',
  ])
})

describe('the options of SvelteKit', () => {
  const on = version => ({ svelte: '^5.0.0', '@sveltejs/kit': version })
  const inVite = options => ({
    'vite.config.ts': `import { sveltekit as kit } from '@sveltejs/kit/vite'
      export default defineConfig(() => ({ plugins: [kit(${options})] }))`,
  })
  const inSvelte = options => ({ 'svelte.config.js': `export default { kit: ${options} }` })
  const titled = title => `<svelte:head><title>${title}</title></svelte:head>`
  const PAGES = { 'src/routes/+page.svelte': titled('Usual'), 'web/routes/+page.svelte': titled('Moved') }
  const MOVED = `{ files: { src: 'web' } }`
  const titleOf = async (files, version) => (await table({ ...PAGES, ...files }, on(version)))[0][1]

  it.each([
    ['in vite.config', '^3.0.0', inVite(MOVED), 'Moved'],
    ['that name the routes', '^3.0.0', inVite(`{ files: { routes: './web/routes' } }`), 'Moved'],
    ['in svelte.config', '^2.62.0', { ...inVite(''), ...inSvelte(MOVED) }, 'Moved'],
    ['in both files', '^2.62.0', { ...inVite('{}'), ...inSvelte(MOVED) }, 'Usual'],
    ['in a leftover svelte.config', '^3.0.0', { ...inVite(''), ...inSvelte(MOVED) }, 'Usual'],
  ])('%s count as they do on %s', async (_, version, files, title) => {
    expect(await titleOf(files, version)).toBe(title)
  })

  it.each([
    ['#lib/Seo.svelte', 'web/lib/Seo.svelte', MOVED],
    ['$parts/Seo.svelte', 'web/parts/Seo.svelte', `{ files: { src: 'web' }, alias: { $parts: 'web/parts' } }`],
  ])('lead to %s', async (source, file, options) => {
    const page = `<script>import Seo from '${source}'</script><Seo />`
    const files = { ...inVite(options), 'web/routes/+page.svelte': page, [file]: titled('Shared') }
    expect(await titleOf(files, '^3.0.0')).toBe('Shared')
  })

  it.each([
    ['hash', 'browser'],
    ['pathname', 'set'],
  ])('tell what the %s router serves', async (type, status) => {
    const { routes } = await reportOf({ ...PAGES, ...inVite(`{ router: { type: '${type}' } }`) }, on('^3.0.0'))
    expect(routes[0].titleStatus).toBe(status)
  })

  it('tell where the static files are served', async () => {
    const files = {
      ...inVite(`{ paths: { base: '/shop' }, files: { assets: 'files' } }`),
      'files/a.png': '',
      'src/routes/+page.svelte':
        '<svelte:head><link rel="icon" href="/shop/a.png"><link rel="icon" href="/shop/b.png"></svelte:head>',
    }
    expect(await findingsIn(files, on('^3.0.0'))).toEqual(['broken-head-url: /shop/b.png'])
  })
})

it('decodes the escapes in the folders of routes', async () => {
  const folders = ['[x+2e]well-known/[id]', 'caf[u+00e9]', 'a[x+2f]b-[slug]', '[u+d83e][u+dd2a]']
  const files = Object.fromEntries(folders.map(folder => [`src/routes/${folder}/+page.svelte`, '<p />']))
  const routes = (await table(files, stacks.svelte)).map(([route]) => route)
  expect(routes).toEqual(['/.well-known/:id', '/a%2Fb-:slug', '/café', '/🤪'])
})
