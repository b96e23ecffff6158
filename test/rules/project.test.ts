import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { findingsIn, project, sfc, stacks } from '../support/project.ts'

const SEO = `export function applySeo() { useHead({ title: name }) }`
const page = (code, template) => ({ 'pages/a.vue': sfc(code, template) })
const titled = titles =>
  Object.fromEntries(titles.map((title, index) => [`pages/p${index}.vue`, sfc(`useHead({ title: '${title}' })`)]))
const config = head => ({ 'nuxt.config.ts': `export default defineNuxtConfig({ app: { head: ${head} } })` })

/** Every project is also audited with every file parsed, which must change nothing. */
async function both(files, dependencies = stacks.nuxt) {
  const cwd = project(files, dependencies)
  const report = await audit({ cwd })
  expect(await audit({ cwd, exhaustive: true })).toEqual(report)
  return report.findings.map(({ ruleId, file }) => `${ruleId}: ${file}`)
}

describe('page-missing-head', () => {
  it.each(
    Object.entries({
      'a relative import': { 'lib/seo.ts': SEO, ...page(`import { applySeo as apply } from '../lib/seo.js'\napply()`) },
      'a tsconfig path': {
        'lib/seo.ts': SEO,
        'tsconfig.json':
          '{ "extends": "./.nuxt/tsconfig.json", "compilerOptions": { "paths": { "#lib/*": ["./lib/*"] } } }',
        ...page(`import { applySeo } from '#lib/seo'\napplySeo()`),
      },
      barrels: {
        'lib/seo.ts': SEO,
        'lib/all.ts': `export * from './seo'`,
        'lib/index.ts': `export * from './all'`,
        ...page(`import { applySeo } from '@/lib'\napplySeo()`),
      },
      'a namespace': { 'lib/seo.ts': SEO, ...page(`import * as seo from '~/lib/seo'\nseo.applySeo()`) },
      'a namespace in a barrel': {
        'lib/seo.ts': SEO,
        'lib/index.ts': `export * as tags from './seo'`,
        ...page(`import { tags } from '~/lib'\ntags.applySeo()`),
      },
      'a default export under another name': {
        'lib/seo/index.ts': `export default () => useHead({ title: name })`,
        ...page(`import start from '~/lib/seo'\nstart()`),
      },
      'an auto-imported default': {
        'composables/page-tags.ts': `export default () => useHead({ title: name })`,
        ...page('pageTags()'),
      },
      'a folder named in imports.dirs': {
        'nuxt.config.ts': `export default defineNuxtConfig({ imports: { dirs: ['helpers/**'] } })`,
        'helpers/a/seo.ts': SEO,
        ...page('applySeo()'),
      },
      'a layer': {
        'layers/base/nuxt.config.ts': 'export default defineNuxtConfig({})',
        'layers/base/composables/seo.ts': SEO,
        ...page('applySeo()'),
      },
      'a function that is passed on': {
        'utils/seo.ts': SEO,
        'composables/shared.ts': `export const useShared = createSharedComposable(() => applySeo())`,
        ...page('useShared()'),
      },
      'a method': {
        'lib/seo.ts': `export const seo = { apply() { useHead({ title: name }) } }`,
        ...page(`import { seo } from '~/lib/seo'\nseo.apply()`),
      },
      'an alias that only the bundler knows': {
        'lib/seo.ts': SEO,
        ...page(`import { applySeo } from '$helpers/seo'\napplySeo()`),
      },
      'a composable that does not parse': { 'composables/seo.ts': `${SEO}\nconst = 1`, ...page('applySeo()') },
      'components inside components': {
        'components/shop/ShopFrame.vue': sfc('', '<lazy-tags />'),
        'components/Tags.vue': sfc(`useHead({ title: name })`),
        ...page('', '<ShopFrame />'),
      },
      'an imported component': {
        'parts/Tags.vue': sfc(`useHead({ title: name })`),
        ...page(`import Whatever from '../parts/Tags.vue'`, '<Whatever />'),
      },
      'an async component': {
        'parts/Tags.vue': sfc(`useHead({ title: name })`),
        ...page(`const Late = defineAsyncComponent(() => import('../parts/Tags.vue'))`, '<Late />'),
      },
      'a dynamic component': {
        'parts/Tags.vue': sfc(`useHead({ title: name })`),
        ...page(`import Tags from '../parts/Tags.vue'`, '<component :is="Tags" />'),
      },
      'a component that is looked up': {
        'components/Tags.vue': sfc(`useHead({ title: name })`),
        ...page(`const shown = resolveComponent('Tags')`, '<component :is="shown" />'),
      },
      'a component from a registry': {
        'components/About.vue': sfc(`useHead({ title: name })`),
        'components/Block.vue': sfc('', '<component :is="blockFor(kind)" />'),
        'utils/blocks.ts': `export const blockFor = kind => ({ about: () => import('~/components/About.vue') })[kind]`,
        ...page('', '<Block />'),
      },
      'a slice of a CMS': {
        'slices/Hero/index.vue': sfc(`useHead({ title: name })`),
        ...page('', '<SliceZone :slices="slices" />'),
      },
      'a route rule that redirects': {
        'nuxt.config.ts': `export default defineNuxtConfig({ routeRules: { '/a': { redirect: '/b' } } })`,
        ...page(''),
      },
      'a router call': page(`useRouter().replace('/b')`, '<p>Moved</p>'),
      'a parent route': { 'pages/a.vue': sfc(`useHead({ title: name })`, '<NuxtPage />'), 'pages/a/b/c.vue': sfc('') },
      'a child route': { 'pages/a.vue': sfc('', '<NuxtPage />'), 'pages/a/b.vue': sfc(`useHead({ title: name })`) },
      'a redirect': page(`await navigateTo('/b')`, '<p>Moved</p>'),
      'a redirect in the meta': page(`definePageMeta({ redirect: '/b' })`, '<p>Moved</p>'),
      'a title in the meta': page(`definePageMeta({ title: 'Tea' })`),
      'a components folder': { 'pages/a/components/Row.vue': sfc(''), 'pages/a/helpers.ts': 'export const a = 1' },
    }),
  )('is quiet with %s', async (_, files) => {
    expect((await both(files)).filter(finding => !finding.startsWith('parse-error'))).toEqual([])
  })

  it.each(
    Object.entries({
      'an import that is never used': { 'lib/seo.ts': SEO, ...page(`import { applySeo } from '~/lib/seo'`) },
      'a local function of the same name': { 'composables/seo.ts': SEO, ...page(`function applySeo() {}\napplySeo()`) },
      'another export of the same file': {
        'composables/seo.ts': `${SEO}\nexport const useCart = () => []`,
        ...page('useCart()'),
      },
      'a useHead of its own': {
        'composables/useHead.ts': `export const useHead = input => input`,
        ...page(`useHead({ script: [{ children: 'a' }] })`),
      },
      'a cycle without head': {
        'composables/a.ts': `export const useA = () => useB()`,
        'composables/b.ts': `export const useB = () => useA()`,
        ...page('useA()'),
      },
      'a component in a comment': {
        'components/Tags.vue': sfc(`useHead({ title: name })`),
        ...page('', '<!-- <Tags /> --><p />'),
      },
      'a dynamic component while every head component has its place': {
        'components/Tags.vue': sfc(`useHead({ title: name })`),
        'pages/b.vue': sfc('', '<Tags />'),
        ...page('', '<component :is="icon" />'),
      },
      'head in the layout only': { 'layouts/default.vue': sfc(`useHead({ title: 'Tea' })`), ...page('') },
      'a redirect for some visitors': page(`if (!user) await navigateTo('/login')`, '<p>Account</p>'),
    }),
  )('reports a page with %s', async (_, files) => {
    expect(await both(files)).toEqual(['page-missing-head: pages/a.vue'])
  })
})

describe('a monorepo', () => {
  const manifest = (name, dependencies) => JSON.stringify({ name, dependencies })
  const files = {
    'pnpm-workspace.yaml': 'packages:\n  - apps/*\ncatalog:\n  nuxt: ^2.17.0\n',
    'packages/seo/package.json': manifest('@shop/seo', {}),
    'packages/seo/src/index.ts': `export const applySeo = title => useHead({ title })`,
    'apps/web/package.json': manifest('web', stacks.nuxt),
    'apps/web/pages/a.vue': sfc(`import { applySeo } from '@shop/seo'\napplySeo('Tea | Shop')`),
    'apps/web/pages/b.vue': sfc(`useHead({ title: 'Cups | Shop', link: [{ hid: 'a', rel: 'icon', href: '/a' }] })`),
    'apps/old/package.json': manifest('old', { nuxt: 'catalog:' }),
    'apps/old/pages/a.vue':
      `<script>export default { head: { title: 'Tea - Old', ` +
      `link: [{ hid: 'a', rel: 'icon', href: '/a' }] } }</script>`,
    'apps/desktop/package.json': manifest('desktop', { vue: '^3.5.0', 'vite-plugin-pages': '^0.33.0' }),
    'apps/desktop/src/pages/Home.vue': sfc(''),
  }

  it('judges each app by itself', async () => {
    expect(await both(files, {})).toEqual(['deprecated-prop-hid-vmid: apps/web/pages/b.vue'])
  })

  it.each([
    ['a relative path', '../../main/lib/seo', {}],
    ['its package name', '@shop/site/lib/seo', {}],
    [
      'an alias',
      '#theirs/seo',
      { 'apps/web/tsconfig.json': '{ "compilerOptions": { "paths": { "#theirs/*": ["../main/lib/*"] } } }' },
    ],
  ])('follows an import from another app by %s', async (_, source, others) => {
    expect(
      await both(
        {
          'pnpm-workspace.yaml': files['pnpm-workspace.yaml'],
          'apps/main/package.json': manifest('@shop/site', stacks.nuxt),
          'apps/main/lib/seo.ts': `export default image => useSeoMeta({ ogImage: image })`,
          'apps/web/package.json': manifest('web', stacks.nuxt),
          'apps/web/pages/a.vue': sfc(`import share from '${source}'\nshare('/card.png')`),
          ...others,
        },
        {},
      ),
    ).toEqual(['non-absolute-og-url: apps/web/pages/a.vue'])
  })

  it('sees the other packages from inside one app', async () => {
    const { findings, summary } = await audit({ cwd: `${project(files, {})}/apps/web` })
    expect([findings.map(({ file }) => file), summary.files]).toEqual([['pages/b.vue'], 2])
  })

  it.each([
    ['what is installed', { 'node_modules/unhead/package.json': '{ "version": "2.0.1" }' }, '>=1', 1],
    ['the lockfile', { 'pnpm-lock.yaml': 'packages:\n  unhead@2.0.1:\n' }, 'latest', 1],
    ['the range', {}, '^1.11.0', 0],
  ])('takes the version from %s', async (_, others, range, count) => {
    expect(
      await findingsIn(
        { ...others, 'a.ts': `import { useHead } from 'unhead'\nuseHead({ title: 'Tea' })` },
        { unhead: range },
      ),
    ).toHaveLength(count)
  })
})

describe('titles', () => {
  it('reports the less common separator', async () => {
    expect(await both(titled(['A | B', 'C - D', 'E | F']))).toEqual(['title-mixed-separators: pages/p1.vue'])
  })

  it('needs a suffix on half of the titles', async () => {
    expect(await both(titled(['A | Shop', 'B | Shop', 'C | Shop', 'D', 'E', 'F']))).toEqual([
      'title-common-suffix: pages/p0.vue',
    ])
    expect(await both(titled(['A | Shop', 'B | Shop', 'C | Shop', 'D', 'E', 'F', 'G']))).toEqual([])
  })

  it('does not ask for a template where a wrapper adds the suffix', async () => {
    const pages = Object.fromEntries(['A', 'B', 'C'].map(name => [`pages/${name}.vue`, sfc(`useTitled('${name}')`)]))
    expect(
      await both({
        ...pages,
        'composables/a.ts': 'export const useTitled = name => useHead({ title: `${name} | Shop` })',
      }),
    ).toEqual([])
  })

  it.each(
    Object.entries({
      'a function': { 'app.vue': sfc('useHead({ titleTemplate: title => title ? `${title} | Shop` : "Shop" })') },
      params: config(`{ titleTemplate: '%s %separator %siteName', templateParams: { siteName: 'Shop' } }`),
    }),
  )('sees a suffix repeated by %s', async (_, template) => {
    expect(await both({ ...template, ...titled(['Tea | Shop', 'Shop', 'Workshop']) })).toEqual([
      'title-repeated-suffix: pages/p0.vue',
    ])
  })

  it('uses the template that applies to the page', async () => {
    const own = { 'pages/own.vue': sfc(`useHead({ title: 'Cups | Shop', titleTemplate: null })`) }
    const bare = {
      'layouts/bare.vue': sfc(`useHead({ titleTemplate: '%s' })`),
      'pages/bare.vue': sfc(`definePageMeta({ layout: 'bare' })\nuseHead({ title: 'Pots | Shop' })`),
    }
    expect(
      await both({ ...config(`{ titleTemplate: '%s | Shop' }`), ...own, ...bare, ...titled(['Tea | Shop']) }),
    ).toEqual(['title-repeated-suffix: pages/p0.vue'])
  })

  it('reports a duplicate only where it renders the same and is meant to be found', async () => {
    expect(
      await both({
        ...titled(['Tea', 'Tea']),
        'pages/hidden.vue': sfc(`useSeoMeta({ title: 'Tea', robots: 'noindex' })`),
        'pages/other.vue': sfc(`useHead({ title: 'Tea', titleTemplate: '%s to go' })`),
        'pages/maybe.vue': sfc(`useHead({ title: name ?? 'Tea' })`),
      }),
    ).toEqual(['duplicate-title: pages/p0.vue', 'duplicate-title: pages/p1.vue'])
  })

  it('gives a hint in the terms of the framework', async () => {
    const hint = async (files, stack) => (await audit({ cwd: project(files, stack) })).findings[0].hint
    const code = `useHead({ title: a ? 'A | Shop' : b ? 'B | Shop' : 'C | Shop' })`
    expect(await hint({ 'a.ts': code }, stacks.nuxt)).toBe(
      `In nuxt.config, set app: { head: { titleTemplate: '%s | Shop' } }.`,
    )
    expect(await hint({ 'a.ts': code }, stacks.vue)).toBe(
      `In the root component, call useHead({ titleTemplate: '%s | Shop' }).`,
    )
  })
})

it('finds the same in one named file as in the whole project', async () => {
  const cwd = project(
    {
      'nuxt.config.ts': `export default defineNuxtConfig({ dir: { pages: 'views' } })`,
      'utils/seo.ts': `export const useCard = image => useSeoMeta({ ogImage: image })`,
      'utils/site.ts': `export const HANDLE = 'teashop'`,
      'components/Card.vue': sfc(`useCard('/card.png')`),
      'components/Plain.vue': sfc(''),
      'views/a.vue': sfc(`useSeoMeta({ title: 'Tea', twitterSite: HANDLE })`),
      'views/a/b.vue': sfc(''),
      'views/c.vue': sfc('', '<Card />'),
      'views/d.vue': sfc(''),
    },
    stacks.nuxt,
  )
  const { findings } = await audit({ cwd })
  expect(findings.map(({ file }) => file)).toEqual(['components/Card.vue', 'utils/site.ts', 'views/d.vue'])
  for (const file of [
    'utils/site.ts',
    'components/Card.vue',
    'components/Plain.vue',
    'views/a/b.vue',
    'views/c.vue',
    'views/d.vue',
  ])
    expect((await audit({ cwd, patterns: [file] })).findings).toEqual(findings.filter(finding => finding.file === file))
})
