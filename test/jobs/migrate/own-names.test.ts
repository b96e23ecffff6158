import { describe, expect, it } from 'vitest'
import plugin from '../../../dist/eslint-plugin.js'
import { eslintIn } from '../../support/eslint.ts'
import { project, sfc, stacks } from '../../support/project.ts'
import { migrate } from './oracle.ts'

const CONFIG = { 'nuxt.config.ts': 'export default defineNuxtConfig({})' }
const META = `useHead({ meta: [{ name: 'description', content: 'Tea' }] })`
const LINK = `useHead({ link: [{ rel: 'openid.server', href: 'https://tea.example/id' }] })`
const own = name => ({ 'composables/own.ts': `export const ${name} = input => input` })

describe('an added import', () => {
  it.each([
    ['script', sfc(`const home = defineLink('/')\n${LINK}`)],
    ['template', sfc(LINK, `<Menu :home="defineLink('/')" />`)],
  ])('takes another name than one that the %s uses undeclared', (_, text) => {
    const files = { ...CONFIG, ...own('defineLink'), 'app.vue': text }
    const { after } = migrate(files, { nuxt: '4.7.1', '@unhead/vue': '^3.5.0' })
    expect(after['app.vue']).toContain(`import { defineLink as defineLink2 } from '@unhead/vue'`)
    expect(after['app.vue']).toContain(`defineLink2({ rel`)
    expect(after['app.vue']).toContain(`defineLink('/')`)
  })
})

describe.each([
  ['the command', files => migrate(files, stacks.nuxt).after['app.vue']],
  [
    'ESLint',
    async files => {
      const configs = [plugin.configs.migration]
      const [{ output }] = await eslintIn(project(files, stacks.nuxt), configs, { fix: true }).lintFiles('app.vue')
      return output ?? files['app.vue']
    },
  ],
])('a call that %s writes', (_, fixed) => {
  it.each([
    ['useSeoMeta', META],
    ['useSeoMeta', `import { useHead } from '#imports'\n${META}`],
    ['useHead', META],
  ])("does not reach or replace the app's own %s: %s", async (name, code) => {
    expect(await fixed({ ...CONFIG, ...own(name), 'app.vue': sfc(code) })).toBe(sfc(code))
  })

  it('is written when the app has no function of that name', async () => {
    expect(await fixed({ ...CONFIG, ...own('useMenu'), 'app.vue': sfc(META) })).toContain('useSeoMeta({')
  })
})
