import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { runRoutesDiff } from '../../../src/jobs/routes/diff/run.ts'
import { diffMarkdown } from '../../../src/report/routes-diff/markdown.ts'
import { sinceCommit } from '../../../src/report/routes-diff/since-commit.ts'
import { committed } from '../../support/git.ts'
import { sfc, writeFiles } from '../../support/project.ts'
import { seo } from '../../support/routes.ts'

const INDEX = 'app/pages/index.vue'
const LAYOUT = 'app/layouts/default.vue'
const layout = input => ({ [LAYOUT]: sfc(`useHead(${input})`, '<slot />') })
const pages = (count, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`app/pages/p${index}.vue`, text(index)]))

/** `null` removes a file. */
async function diffOf(before, after, names = []) {
  const root = committed({ 'nuxt.config.ts': 'export default defineNuxtConfig({})', ...before })
  for (const [name, text] of Object.entries(after))
    if (text === null) rmSync(join(root, name))
    else writeFiles(root, { [name]: text })
  return (await runRoutesDiff({ cwd: root, names }, 'main')).diff
}

const markdownOf = diff => diffMarkdown(diff.changes, sinceCommit(diff))

async function changes(...args) {
  return (await diffOf(...args)).changes.map(({ kind, tag, harm, place, routes }) =>
    [kind, tag, `${place.file}:${place.line}`, place.in, `×${routes.length}`, harm].filter(Boolean).join(' '),
  )
}

describe('what could not be compared', () => {
  const throughPackage = name => sfc(`import { useShopSeo } from 'kettle-seo'\nuseShopSeo('${name}')`)
  const summaryOf = diff => sinceCommit(diff).summary(text => text)

  it('is never called unchanged', async () => {
    const diff = await diffOf({ [INDEX]: throughPackage('home') }, { [INDEX]: throughPackage('shop') })
    expect(diff.summary).toEqual({ routes: 1, changed: 0, harmed: 0, uncompared: 1 })
    expect(summaryOf(diff).join('\n')).toMatch(/^Could not tell what changed .*\n1 route could not be compared/)
  })

  it('is counted apart from the routes that were read', async () => {
    const known = pages(2, index => seo(`{ title: 'Page ${index}', description: useRoute().query.text }`))
    const diff = await diffOf({ ...known, [INDEX]: throughPackage('home') }, {})
    expect(summaryOf(diff)[0]).toMatch(/^No change to the head of 2 of 3 routes/)
  })

  it('includes a route whose four tags are set, where unread input may turn it noindex', async () => {
    const tags = `title: 'Tea', link: [{ rel: 'canonical', href: '/' }]`
    const page = more => sfc(`useSeoMeta({ description: 'Leaf', ogImage: '/a.png' })\nuseHead({ ${tags}, ${more} })`)
    expect((await diffOf({ [INDEX]: page('meta: useData().meta') }, {})).summary.uncompared).toBe(1)
    expect((await diffOf({ [INDEX]: page('script: useData().scripts') }, {})).summary.uncompared).toBe(0)
  })
})

describe('what changed', () => {
  it('is nothing when code only moves', async () => {
    const before = { [INDEX]: seo(`{ title: 'Tea', description: 'Loose\\nleaf' }`) }
    const after = {
      [INDEX]: seo(`{\n\ntitle: "Tea" }`),
      ...layout(`{ meta: [{ content: 'Loose leaf', name: 'description' }] }`),
    }
    expect(await changes(before, after)).toEqual([])
  })

  it('names a lost tag at its place in the commit, and the others in the work tree', async () => {
    const before = { [INDEX]: seo(`{\ntitle: 'Tea',\n\ndescription: 'Leaf' }`), 'app/pages/old.vue': sfc('') }
    const after = {
      [INDEX]: seo(`{ title: 'Chai', ogImage: '/a.png' }`),
      'app/pages/old.vue': null,
      'app/pages/new.vue': sfc(''),
    }
    expect(await changes(before, after)).toEqual([
      `lost description ${INDEX}:5 commit ×1 loss`,
      'route-added app/pages/new.vue:1 work-tree ×1',
      'route-removed app/pages/old.vue:1 commit ×1',
      `changed title ${INDEX}:2 work-tree ×1`,
      `gained og:image ${INDEX}:2 work-tree ×1`,
    ])
    expect(await changes(before, after, ['/old'])).toEqual(['route-removed app/pages/old.vue:1 commit ×1'])
  })

  it('has one entry for a title template, though each title differs', async () => {
    const before = {
      ...pages(200, index => seo(`{ title: 'Page ${index}' }`)),
      ...layout(`{ titleTemplate: '%s | Tea' }`),
    }
    const after = { ...layout(`{ titleTemplate: '%s | Chai' }`), 'app/pages/p7.vue': seo(`{ title: 'Seven' }`) }
    expect(await changes(before, after)).toEqual([
      `changed title ${LAYOUT}:2 work-tree ×199`,
      'changed title app/pages/p7.vue:2 work-tree ×1',
    ])
  })

  it('tells an edit to a wrapper from an edit to its call', async () => {
    const wrapper = site => ({
      'app/composables/page.ts': `export const usePage = t => useHead({ title: \`\${t} | ${site}\` })`,
    })
    const before = { ...pages(3, index => sfc(`usePage('Page ${index}')`)), ...wrapper('Tea') }
    expect(await changes(before, wrapper('Chai'))).toEqual(['changed title app/composables/page.ts:1 work-tree ×3'])
    expect(await changes(before, { 'app/pages/p1.vue': sfc(`usePage('One')`) })).toEqual([
      'changed title app/pages/p1.vue:2 work-tree ×1',
    ])
  })

  it('has one entry for a constant that every page uses', async () => {
    const page = index => sfc(`import { SITE } from '../site'\nuseHead({ title: \`${index} | \${SITE}\` })`)
    const site = name => ({ 'app/site.ts': `export const SITE = '${name}'` })
    expect(await changes({ ...pages(3, page), ...site('Tea') }, site('Chai'))).toEqual([expect.stringContaining('×3')])
  })

  it('folds the translations of a route, and a new language', async () => {
    const config = locales => ({
      'nuxt.config.ts': `export default defineNuxtConfig({
        modules: ['@nuxtjs/i18n'], i18n: { defaultLocale: 'en', locales: ${JSON.stringify(locales)} } })`,
    })
    const before = { ...config(['en', 'de', 'fr']), ...pages(2, () => seo(`{ title: 'Tea' }`)) }
    const diff = await diffOf(before, { 'app/pages/p0.vue': seo(`{ title: 'Chai' }`) })
    expect(markdownOf(diff)).toContain('- Changed `title` on `/p0`, with 2 translations\n')
    expect(await changes(before, config(['en', 'de', 'fr', 'it']))).toEqual([
      expect.stringMatching(/^route-added .* ×2$/),
    ])
  })

  it('blames the tag that went when a fallback shows again', async () => {
    const before = { [INDEX]: seo(`{ title: 'Tea' }`), ...layout(`{ title: 'Shop' }`) }
    expect(await changes(before, { [INDEX]: sfc('') })).toEqual([`changed title ${INDEX}:2 commit ×1`])
  })
})

describe('harm', () => {
  const full = `title: 'Tea', description: 'Leaf', ogImage: '/a.png'`
  it.each([
    ['an empty description', `{ ${full}, description: '' }`, ['loss']],
    ['a lost image', `{ title: 'Tea', description: 'Leaf' }`, ['loss']],
    ['noindex', `{ ${full}, robots: 'noindex, follow' }`, ['noindex']],
    ['a noindex for some visits', `{ ${full}, robots: isDraft() ? 'noindex' : 'index' }`, [null]],
    ['a value from run time', `{ ${full}, title: load() }`, [null]],
    ['an input that cannot be read', 'load()', [null, null, null, null]],
  ])('of %s', async (_, input, expected) => {
    const diff = await diffOf({ [INDEX]: seo(`{ ${full} }`) }, { [INDEX]: seo(input) })
    expect(diff.changes.map(({ harm }) => harm)).toEqual(expected)
  })

  it('is a loss when the server stops rendering, with one entry for all pages', async () => {
    const before = pages(3, index => seo(`{ title: 'Page ${index}' }`))
    const diff = await diffOf(before, { 'nuxt.config.ts': 'export default defineNuxtConfig({ ssr: false })' })
    expect(diff.changes).toMatchObject([
      { kind: 'browser', tag: 'title', harm: 'loss', because: expect.stringContaining('ssr') },
    ])
    expect(diff.summary.harmed).toBe(3)
  })

  it('is a loss when a tag moves to the browser, and none when it goes from there', async () => {
    const inBrowser = { [INDEX]: sfc(`if (import.meta.client) useSeoMeta({ description: 'Leaf' })`) }
    expect(await changes({ [INDEX]: seo(`{ description: 'Leaf' }`) }, inBrowser)).toEqual([
      `browser description ${INDEX}:2 work-tree ×1 loss`,
    ])
    expect(await changes(inBrowser, { [INDEX]: sfc('') })).toEqual([`lost description ${INDEX}:2 commit ×1`])
  })

  it('is a noindex that only a script sets', async () => {
    const after = { [INDEX]: sfc(`if (import.meta.client) useSeoMeta({ robots: 'noindex' })`) }
    expect(await changes({ [INDEX]: sfc('') }, after)).toEqual([`gained robots ${INDEX}:2 work-tree ×1 noindex`])
  })

  it('is a loss when the one description that crawlers got goes, though the browser replaced it', async () => {
    const config = head => ({
      'nuxt.config.ts': `export default defineNuxtConfig({ ssr: false, app: { head: ${head} } })`,
    })
    const before = {
      ...config(`{ meta: [{ name: 'description', content: 'Shop' }] }`),
      [INDEX]: seo(`{ description: 'Leaf' }`),
    }
    expect(await changes(before, config('{}'))).toEqual(['lost description nuxt.config.ts:1 commit ×1 loss'])
  })

  it('is none for a page that was noindex before, or is new', async () => {
    const after = { [INDEX]: seo(`{ robots: 'none' }`), 'app/pages/new.vue': seo(`{ robots: 'noindex' }`) }
    const { summary } = await diffOf({ [INDEX]: seo(`{ robots: 'noindex' }`) }, after)
    expect(summary).toEqual({ routes: 2, changed: 2, harmed: 0, uncompared: 0 })
  })
})

describe('as Markdown', () => {
  it('keeps text within one code span on one line', async () => {
    const title = '`a` | ``b`` <img src=x> @team [c](https://example.com)\n# d`'
    const diff = await diffOf({ [INDEX]: seo(`{ title: 'Tea' }`) }, { [INDEX]: seo(JSON.stringify({ title })) })
    expect(markdownOf(diff).split('\n')).toContain(`  - After: \`\`\` ${title.replace('\n', ' ')} \`\`\``)
  })

  it('fits a comment, with the harm first', async () => {
    const page = word => index => seo(`{ title: '${word.repeat(150)} ${index}' }`)
    const before = { ...pages(100, page('茶')), 'app/pages/z.vue': seo(`{ title: 'Z' }`) }
    const text = markdownOf(await diffOf(before, { ...pages(100, page('湯')), 'app/pages/z.vue': sfc('') }))
    expect(Buffer.byteLength(text)).toBeLessThan(65_536)
    expect(text).toMatch(/\n\n- ❌ Lost `title` on `\/z`[^]*\n\d+ more changes did not fit/)
  })
})

it.each([
  [`<meta name="robots" content="noindex" />`, 1],
  [`{isDraft() && <meta name="robots" content="noindex" />}`, 0],
])('judges %s where it is not known what the server prints', async (tag, harmed) => {
  const page = more => `import { Helmet } from 'react-helmet'
    export default () => <Helmet><title>Tea</title>${more}</Helmet>`
  const dependencies = { next: '^15.0.0', react: '^18.3.0', 'react-helmet': '^6.1.0', server: 'workspace:*' }
  const root = committed({ 'package.json': JSON.stringify({ dependencies }), 'pages/tea.jsx': page('') })
  writeFiles(root, { 'pages/tea.jsx': page(tag) })
  const { diff } = await runRoutesDiff({ cwd: root, names: [] }, 'main')
  expect(diff.summary).toMatchObject({ changed: 1, harmed })
})
