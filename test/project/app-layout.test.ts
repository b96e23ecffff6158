import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { runRoutes } from '../../src/jobs/routes/run.ts'
import { findingsIn, project, sfc, stacks } from '../support/project.ts'

const CALL = `useSeoMeta({ title: 'Tea', description: 'Loose leaf' })`
const TAGS = sfc(CALL)
const HELPER = `export const applySeo = () => ${CALL}`
const IMPORTS = `import path, { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createResolver } from '@nuxt/kit'`
const nuxt = (settings, before = '') => ({
  'nuxt.config.ts': `${IMPORTS}\n${before}\nexport default defineNuxtConfig(${settings})`,
})
const page = (code, template) => ({ 'pages/a.vue': sfc(code, template) })
const showsTags = source => page(source ? `import Tags from '${source}'` : '', '<Tags />')
const VITE = { ...stacks.vue, 'vite-plugin-pages': '^0.33.0' }

/** The status of the page's description, and what audit says of the app. */
async function outcome(files, dependencies = stacks.nuxt) {
  const cwd = project(files, dependencies)
  const report = await audit({ cwd })
  expect(await audit({ cwd, exhaustive: true })).toEqual(report)
  const {
    routes: [route],
  } = (await runRoutes({ cwd, names: [] })).report
  return [route.description, ...report.findings.map(({ ruleId }) => ruleId)]
}

describe('a Nuxt config', () => {
  it.each(
    Object.entries({
      'a resolver': ['resolve("./parts")', 'const { resolve } = createResolver(import.meta.url)'],
      join: ['join(here, "parts")', 'const here = dirname(fileURLToPath(import.meta.url))'],
      'a URL': ['fileURLToPath(new URL("./parts", import.meta.url))'],
      'a template literal': ['`${import.meta.dirname}/parts`'],
      'a helper': ['at("parts")', 'const at = name => path.resolve(__dirname, name)'],
    }),
  )('may name a folder through %s', async (_, [path, before]) => {
    const files = { ...nuxt(`{ components: [{ path: ${path}, prefix: 'Shop' }] }`, before), 'parts/Tags.vue': TAGS }
    expect(await outcome({ ...files, ...page('', '<ShopTags />') })).toEqual(['set'])
    expect(await outcome({ ...files, ...page('', '<Tags />') })).toEqual(['missing', 'page-missing-head'])
  })

  it.each(
    Object.entries({
      'an alias of two parts': {
        ...nuxt(`{ alias: { '@shop/parts': './lib' } }`),
        'lib/Tags.vue': TAGS,
        ...showsTags('@shop/parts/Tags.vue'),
      },
      'an alias to an alias': {
        ...nuxt(`{ alias: { '#parts': '~/lib' } }`),
        'lib/Tags.vue': TAGS,
        ...showsTags('#parts/Tags.vue'),
      },
      'a layer at an absolute path': {
        ...nuxt(`{ extends: [join(__dirname, 'base')] }`),
        'base/components/Tags.vue': TAGS,
        ...showsTags(),
      },
      'an imported setting': {
        ...nuxt('{ components }', `import { components } from './settings'`),
        'settings.ts': `export const components = ['~/lib']`,
        'lib/Tags.vue': TAGS,
        ...showsTags(),
      },
      'component folders that are computed': {
        ...nuxt('{ components: scan() }'),
        'lib/deep/Tags.vue': TAGS,
        ...showsTags(),
      },
      'import folders that are computed': {
        ...nuxt('{ imports: { dirs: scan() } }'),
        'lib/seo.ts': HELPER,
        ...page('applySeo()'),
      },
      'a listed import': {
        ...nuxt(`{ imports: { imports: [{ name: 'applySeo', from: '~/lib/seo' }] } }`),
        'lib/seo.ts': HELPER,
        ...page('applySeo()'),
      },
      'a preset': {
        ...nuxt(`{ imports: { presets: [{ from: '~/lib/seo', imports: ['applySeo'] }] } }`),
        'lib/seo.ts': HELPER,
        ...page('applySeo()'),
      },
      'a barrel among the composables': {
        'composables/index.ts': `export * from '../lib/seo'`,
        'lib/seo.ts': HELPER,
        ...page('applySeo()'),
      },
      'the components of a local module': { 'modules/seo/runtime/components/Tags.vue': TAGS, ...showsTags() },
      'the composables of a local module': { 'modules/seo/runtime/composables/seo.ts': HELPER, ...page('applySeo()') },
    }),
  )('is followed through %s', async (_, files) => {
    expect(await outcome(files)).toEqual(['set'])
  })
})

describe('other apps', () => {
  const parts = { 'src/parts/Tags.vue': sfc(`import { useSeoMeta } from '@unhead/vue'\n${CALL}`) }
  const imports = { 'src/pages/a.vue': sfc(`import Tags from '@parts/Tags.vue'`, '<Tags />') }

  it.each(
    Object.entries({
      'an object of aliases': {
        'vite.config.ts':
          `import { resolve } from 'path'\nexport default defineConfig(() => ` +
          `({ resolve: { alias: { '@parts': resolve(__dirname, 'src/parts') } } }))`,
        ...imports,
      },
      'a list of aliases': {
        'vite.config.js': `export default { resolve: { alias: [{ find: '@parts', replacement: '/src/parts' }] } }`,
        ...imports,
      },
      'a global component': {
        'src/main.ts': `import Part from './parts/Tags.vue'\napp.component('page-tags', Part)`,
        'src/pages/a.vue': sfc('', '<PageTags />'),
      },
    }),
  )('Vite is followed through %s', async (_, files) => {
    expect(await outcome({ ...parts, ...files }, VITE)).toEqual(['set'])
  })

  it('SvelteKit is followed through kit.alias', async () => {
    expect(
      await outcome(
        {
          'svelte.config.js': `export default { kit: { alias: { '$parts/*': 'src/parts/*' } } }`,
          'src/parts/Tags.svelte': '<svelte:head><meta name="description" content="Loose leaf" /></svelte:head>',
          'src/routes/+page.svelte': `<script>import Tags from '$parts/Tags.svelte'</script><Tags />`,
        },
        stacks.svelte,
      ),
    ).toEqual(['set'])
  })

  it('reads a mixin under vue-meta only', async () => {
    const files = {
      'mixins/seo.js': `export default { head: () => ({ meta: [{ name: 'description', content: '' }] }) }`,
      'pages/a.vue': `<script>import seo from '~/mixins/seo'\nexport default { mixins: [seo] }</script>`,
    }
    expect(await findingsIn(files, stacks.nuxt2)).toEqual([`empty-meta-content: ''`])
    expect(await findingsIn({ 'mixins/seo.js': files['mixins/seo.js'] }, stacks.nuxt)).toEqual([])
  })
})

describe('what cannot be followed', () => {
  const titled = page(`useHead({ title: 'Tea' })`)

  it.each(
    Object.entries({
      'an unknown alias': [{ 'lib/Tags.vue': TAGS, ...showsTags('$parts/Tags.vue') }],
      'a list of modules that is computed': [{ ...nuxt('{ modules: [...more()] }'), ...titled }],
      'a config that is merged': [{ ...nuxt('defu({}, base)'), ...titled }],
      'a module for production': [{ ...nuxt(`{ $production: { modules: ['@nuxtjs/seo'] } }`), ...titled }],
      'a component of a package': [
        page(`import { SeoHead } from '@tea/kit'\nuseHead({ title: 'Tea' })`, '<SeoHead />'),
      ],
      'a page that passes another on': [
        { 'parts/B.vue': TAGS, 'pages/a.vue': `<script>export { default } from '../parts/B.vue'</script>` },
      ],
      'a placeholder in app.html': [
        { 'src/app.html': '<html><head>%sveltekit.head%%meta%</head></html>', 'src/routes/+page.svelte': '<p></p>' },
        stacks.svelte,
      ],
    }),
  )('%s makes a tag unknown, not missing', async (_, [files, dependencies]) => {
    expect(await outcome(files, dependencies)).toEqual(['unknown'])
  })

  it('a picture that is named like a page is no gap', async () => {
    const files = { 'pages/a.vue': sfc(`import icon from '#icons/a.svg'\nuseHead({ title: 'Tea' })\nshow(icon)`) }
    expect(await outcome(files)).toEqual(['missing'])
  })

  it('a helper that a plugin provides counts as head', async () => {
    expect(await findingsIn(page(`const { $seo } = useNuxtApp()\n$seo('Tea')`), stacks.nuxt)).toEqual([])
  })
})
