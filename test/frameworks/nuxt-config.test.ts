import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { findingsIn, ids, project, sfc, stacks } from '../support/project.ts'
import { seo, table } from '../support/routes.ts'

const APP = `app: { head: { meta: [{ name: 'robots', content: 'index, noindex' }] } }`
const DESCRIBED = `app: { head: { meta: [{ name: 'description', content: 'All our teas' }] } }`
const config = code => ({
  'nuxt.config.ts': `import { defu } from 'defu'\nimport { kit, withShop } from 'kit'\nexport default ${code}\n`,
})

it.each([
  [`defu({ ${APP} }, { app: { head: { title: 'Tea' } } })`, 1, 0],
  [`defu(kit, { ${APP} })`, 1, 1],
  [`defu({ ${APP} }, kit)`, 1, 1],
  [`withShop(defineNuxtConfig({ ${APP} }))`, 1, 1],
  [`{ $env: { staging: { ${APP} } } }`, 1, 0],
  [`{ $test: { ${APP} } }`, 1, 0],
  [`{ ...kit, ${APP} }`, 1, 0],
  ['{ ...kit }', 0, 1],
  ['{ app: kit.app }', 0, 1],
  ['{ $production: kit }', 0, 1],
  ['{ $env: kit }', 0, 1],
  ['{ vite: kit, app: { baseURL: kit.base } }', 0, 0],
])('%s has %i faults and %i unread inputs', async (code, faults, unread) => {
  const { findings, summary } = await audit({ cwd: project(config(code), stacks.nuxt) })
  expect(findings.map(({ ruleId }) => ruleId)).toEqual(Array(faults).fill('robots-conflict'))
  expect(summary.unread).toBe(unread)
})

it.each([
  ['{}', 'missing'],
  ['{ modules: [], app: kit.app }', 'unknown'],
  [`{ $env: { production: { ${DESCRIBED} } } }`, 'set'],
  [`{ $env: { development: { ${DESCRIBED} } } }`, 'missing'],
  [`{ $env: { live: { ${DESCRIBED} } } }`, 'dynamic'],
])('under %s, the description of a route is %s', async (code, description) => {
  const routes = await table({ ...config(code), 'pages/a.vue': seo(`{ title: 'Tea' }`) })
  expect(routes).toEqual([['/a', 'Tea', description]])
})

describe('<Script>', () => {
  const app = { 'app.vue': sfc('', '<Head><Title>Tea</Title>\n<Script src="/a.js" /></Head>') }

  it('is reported, since Nuxt has none', async () => {
    const files = { ...app, ...config(`{ modules: ['@nuxt/scripts'] }`) }
    expect(await findingsIn(files, stacks.nuxt)).toEqual(['ignored-head-input: <Script src="/a.js" />'])
  })

  it.each(
    Object.entries({
      'a component': { 'components/Script.vue': sfc('') },
      'a plugin': { 'plugins/a.ts': `export default app => app.vueApp.component('Script', Loader)` },
      'a layer': config(`{ extends: ['tea-theme'] }`),
      'a module': config(`{ modules: ['nuxt-tea'] }`),
    }),
  )('is left alone where %s may supply it', async (_, files) => {
    expect(ids(await findingsIn({ ...app, ...files }, stacks.nuxt))).toEqual([])
  })
})
