import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { project, sfc, stacks } from '../support/project.ts'

async function messagesOf(files, stack) {
  const { findings } = await audit({ cwd: project(files, stack) })
  return findings.filter(({ ruleId }) => ruleId === 'client-only-preview-tag').map(({ message }) => message)
}

describe('a tag in a .client plugin', () => {
  const call = name => `useSeoMeta({ ogSiteName: '${name}' })`
  const plugin = name => `export default defineNuxtPlugin(() => { ${call(name)} })`
  const app = {
    'nuxt.config.ts': 'export default defineNuxtConfig({})',
    'app.vue': sfc('', '<NuxtPage />'),
    'pages/index.vue': sfc(''),
    'plugins/name.client.ts': plugin('Leaf'),
  }
  const head = `{ meta: [{ property: 'og:site_name', content: 'Leaf' }] }`
  const config = `export default defineNuxtConfig({ app: { head: ${head} } })`

  it.each([
    ['app.vue', sfc(call('Leaf'), '<NuxtPage />')],
    ['nuxt.config.ts', config],
    ['plugins/name.server.ts', plugin('Leaf')],
  ])('is left alone when %s serves the same value', async (file, code) => {
    expect(await messagesOf({ ...app, [file]: code }, stacks.nuxt)).toEqual([])
  })

  it.each([
    ['app.vue', sfc(call('Bean'), '<NuxtPage />'), 'get the site-wide value instead'],
    ['pages/other.vue', sfc(call('Leaf')), 'never get it'],
  ])('is reported when %s serves another value, or only for itself', async (file, code, words) => {
    expect(await messagesOf({ ...app, [file]: code }, stacks.nuxt)).toEqual([expect.stringContaining(words)])
  })
})

it.each([
  ['<meta property="og:image" content="https://leaf.shop/all.png">', "the HTML template's value instead of the page's"],
  ['<meta property="og:type" content="website">', 'og:image is not in the HTML'],
])('says what crawlers get from a single-page app whose template has %s', async (tag, words) => {
  const files = {
    'index.html': `<html><head>${tag}</head></html>`,
    'src/main.ts': `import { createApp } from 'vue'\nimport App from './App.vue'\ncreateApp(App).mount('#app')`,
    'src/App.vue': sfc(`import { useSeoMeta } from '@unhead/vue'\nuseSeoMeta({ ogImage: 'https://leaf.shop/a.png' })`),
  }
  expect(await messagesOf(files, { ...stacks.vue, vite: '^7.0.0' })).toEqual([expect.stringContaining(words)])
})
