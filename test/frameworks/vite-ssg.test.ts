import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { project, sfc } from '../support/project.ts'
import { reportOf } from '../support/routes.ts'

const stackOn = version => ({ vue: '^3.5.0', 'vue-router': '^4.5.0', '@vueuse/head': '^2.0.0', 'vite-ssg': version })
const app = ({ table = '', options = '{}', page = `useHead({ title: 'Tea' })` } = {}) => ({
  'index.html': '<html lang="de"><head><meta name="viewport" content="width=500"><title>Shop</title></head></html>',
  'src/flags.js': `export const isDev = process.env.NODE_ENV === 'development'`,
  'src/Page.vue': sfc(`import { useHead } from '@vueuse/head'\n${page}`),
  'src/main.js': `import { ViteSSG } from 'vite-ssg'
    import { isDev } from './flags.js'
    import Page from './Page.vue'
    const extra = { path: '/extra', component: Page }
    ${table || `const routes = [{ path: '/', component: Page }]`}
    export const createApp = ViteSSG({}, { routes }, () => {}, ${options})`,
})

describe('a route under a condition', () => {
  const HOME = `{ path: '/', component: Page }`
  const pathsOf = async table => (await reportOf(app({ table }), stackOn('28.1.0'))).routes.map(({ route }) => route)
  const spellings = test => [
    `const routes = [${HOME}, ...(${test} ? [extra] : [])]`,
    `const routes = [${HOME}, ${test} && extra].filter(Boolean)`,
    `const routes = [${HOME}]\nif (${test}) routes.push({ path: '/extra', component: Page })`,
    `const routes = [${HOME}]\nif (${test}) router.addRoute({ path: '/extra', component: Page })`,
  ]
  const inDevelopment = [
    'import.meta.env.DEV',
    '!import.meta.env.PROD',
    `process.env.NODE_ENV !== 'production'`,
    'isDev',
  ]

  it.each(inDevelopment.flatMap(spellings))('is left out where production lacks it: %s', async table => {
    expect(await pathsOf(table)).toEqual(['/'])
  })

  it.each(['import.meta.env.PROD', 'import.meta.env.VITE_EXTRA'].flatMap(spellings))('is kept: %s', async table => {
    expect(await pathsOf(table)).toEqual(['/', '/extra'])
  })
})

describe("unhead's defaults", () => {
  async function settingsOf(version, changes) {
    const [{ tags }] = (await reportOf(app(changes), stackOn(version))).routes
    const attributes = tags.map(tag => tag.attributes)
    return [attributes.find(each => each.lang).lang, attributes.find(({ name }) => name === 'viewport').content]
  }

  it('replace those of index.html from vite-ssg 26.1', async () => {
    expect(await settingsOf('26.1.0')).toEqual(['en', 'width=device-width, initial-scale=1'])
    expect(await settingsOf('26.0.0')).toEqual(['de', 'width=500'])
  })

  it('give way to the app, and are absent when the head is turned off', async () => {
    expect(await settingsOf('28.1.0', { page: `useHead({ htmlAttrs: { lang: 'fr' } })` })).toContain('fr')
    expect(await settingsOf('28.1.0', { options: '{ useHead: false }' })).toEqual(['de', 'width=500'])
  })
})

it.each([
  ['0.22.2', 1, 'Upgrade vite-ssg'],
  ['0.23.0', 1, 'Add "@unhead/vue" in version 1'],
  ['28.1.0', 2, 'Add "@unhead/vue" in version 2'],
])('gives the version and the advice that fit vite-ssg %s', async (version, unhead, advice) => {
  const { apps, findings } = await audit({ cwd: project(app(), stackOn(version)) })
  expect(apps[0].unhead).toBe(unhead)
  expect(findings.find(({ ruleId }) => ruleId === 'deprecated-api').message).toContain(advice)
})
