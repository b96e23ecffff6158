import { expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { marked, project, sfc, stacks } from '../support/project.ts'
import { reportOf, seo, table } from '../support/routes.ts'

const config = body => `export default defineNuxtConfig({ ${body} })`
const titles = async (files, stack) => (await table(files, stack)).map(([, title]) => title)

it('merges app.config over that of a layer', async () => {
  const files = {
    'nuxt.config.ts': config(`extends: ['./base']`),
    'app.config.ts': `export default defineAppConfig({ shop: { name: 'Own' } })`,
    'base/nuxt.config.ts': config(''),
    'base/app.config.ts': `export default defineAppConfig({ shop: { name: 'Base', motto: 'Fresh' } })`,
    'pages/a.vue': sfc(
      'const { shop } = useAppConfig()\nuseHead({ title: `${shop.name} ${shop.motto} ${shop.more}` })',
    ),
  }
  expect(await titles(files)).toEqual(['Own Fresh …'])
})

it('shows a default of runtimeConfig, and does not judge it', async () => {
  const { routes, findings } = await reportOf({
    'nuxt.config.ts': config(`runtimeConfig: { public: { name: 'Tea', site: '' } }`),
    'pages/a.vue': seo('{ title: `${useRuntimeConfig().public.name}!` }'),
    'pages/b.vue': seo('{ title: useRuntimeConfig().public.site }'),
  })
  expect(routes.map(({ title, titleStatus }) => [title, titleStatus])).toEqual([
    ['Tea!', 'dynamic'],
    ['…', 'dynamic'],
  ])
  expect(findings.map(({ ruleId }) => ruleId)).not.toContain('title-length')
})

it('reports text from JSON at its use, with no fix', async () => {
  const root = project(
    {
      'site.json': '{ "handle": "tea", "meta": [{ "hid": "a", "name": "description", "content": "Tea" }] }',
      'app.vue': sfc(
        `import site from './site.json'\nuseSeoMeta({ twitterSite: site.handle })\nuseHead({ meta: site.meta })`,
      ),
    },
    stacks.nuxt,
  )
  const { findings } = await audit({ cwd: root })
  expect(marked(root, findings)).toEqual([
    'twitter-handle-missing-at: site.handle',
    'deprecated-prop-hid-vmid: site.meta',
  ])
  expect(findings.map(({ fix }) => fix)).toEqual([null, null])
})

it('gives shared code the meta and path of each page, in a title template too', async () => {
  const files = {
    'app.vue': sfc(
      'const route = useRoute()\nuseHead({ title: "Tea", titleTemplate: own => `${own} ${route.meta.name}` })',
      '<NuxtPage />',
    ),
    'pages/a.vue': sfc(`definePageMeta({ name: 'Parent' })`, '<NuxtPage />'),
    'pages/a/index.vue': sfc(''),
    'pages/b.vue': sfc(`definePageMeta({ name: 'B' })\nuseHead({ title: useRoute().path })`),
    'pages/c/[id].vue': sfc(`definePageMeta({ name: 'C' })\nuseHead({ title: useRoute().path })`),
  }
  expect([...new Set(await titles(files))]).toEqual(['Tea Parent', '/b B', '/… C'])
})

it('does not know a meta that code writes', async () => {
  const files = {
    'middleware/title.global.ts': `export default defineNuxtRouteMiddleware(to => { to.meta.title = pick() })`,
    'pages/a.vue': sfc(`definePageMeta({ title: 'A' })\nuseHead({ title: useRoute().meta.title })`),
  }
  expect(await titles(files)).toEqual(['…'])
})

it('merges the data of SvelteKit loads', async () => {
  const titled = (code, title) => `<script>${code}</script><svelte:head><title>${title}</title></svelte:head><slot />`
  const files = {
    'src/routes/+layout.server.js': `export const load = () => ({ site: 'Shop', title: 'Home' })`,
    'src/routes/+layout.svelte': titled(`import { page } from '$app/stores'`, '{$page.data.title}'),
    'src/routes/+page.svelte': '',
    'src/routes/a/+page.server.js': `export const load = () => ({ name: 'A', site: 'Hidden' })`,
    'src/routes/a/+page.js': `export const load = ({ data }) => ({ title: data.name })`,
    'src/routes/a/+page.svelte': titled('export let data', '{data.title} {data.site}'),
    'src/routes/b/+page.js': `export async function load() { return { title: 'B' } }`,
    'src/routes/b/+page.svelte': titled(`import { page } from '$app/state'`, '{page.data.title}!'),
    'src/routes/c/+page.js': `export const load = ({ fetch }) => fetch('/c')`,
    'src/routes/c/+page.svelte': titled('let { data } = $props()', '{data.title}'),
  }
  expect(await titles(files, stacks.svelte)).toEqual(['Home', 'A Shop', 'B!', '…'])
})
