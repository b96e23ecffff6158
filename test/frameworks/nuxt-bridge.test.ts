import { expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { fixture, marked, project } from '../support/project.ts'

const BRIDGE = { nuxt: '^2.18.1', '@nuxt/bridge': '^3.6.0' }

it('reads the input for unhead and the options for vue-meta side by side', async () => {
  const root = fixture('frameworks/nuxt-bridge')
  const { findings, summary } = await audit({ cwd: root })
  expect(marked(root, findings)).toEqual([
    `preload-font-crossorigin: { rel: 'preload', as: 'font', href: '/serif.woff2' }`,
    `non-absolute-canonical: '/about'`,
    `deprecated-prop-hid-vmid: hid: 'description'`,
    'robots-conflict: "index, noindex"',
  ])
  expect(summary.unread).toBe(0)
})

it('reads useNuxt2Meta as input for vue-meta', async () => {
  const root = project(
    {
      'nuxt.config.js': 'export default { bridge: { meta: true } }',
      'a.js': `useNuxt2Meta({ meta: [{ hid: 'robots', name: 'robots', content: 'index, noindex' }] })`,
    },
    BRIDGE,
  )
  expect(marked(root, (await audit({ cwd: root })).findings)).toEqual([`robots-conflict: 'index, noindex'`])
})

it('is Nuxt 2 without bridge.meta', async () => {
  const files = { 'nuxt.config.js': 'export default { bridge: { nitro: true } }' }
  const { apps } = await audit({ cwd: project(files, BRIDGE) })
  expect(apps).toMatchObject([{ framework: 'nuxt2', unhead: null }])
})
