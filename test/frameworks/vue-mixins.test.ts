import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { project, stacks } from '../support/project.ts'
import { reportOf } from '../support/routes.ts'

const HEAD = `{ title: 'Our gardens in Assam', meta: [{ hid: 'description', name: 'description', content: 'Tea' }] }`
const component = (options, imports = '') =>
  `<template><p /></template>\n<script>\n${imports}\nexport default { ${options} }\n</script>`
const nuxt2 = files => ({
  'nuxt.config.js': `export default { head: { title: 'Shop', meta: [{ property: 'og:type', content: 'website' }] } }`,
  'pages/gardens.vue': component(''),
  ...files,
})
const plainVue = (code, files = {}) => ({
  'index.html': '<html lang="en"><head><title>Shop</title></head></html>',
  'src/main.js': `import { createApp } from 'vue'
    import { createRouter } from 'vue-router'
    import Gardens from './Gardens.vue'
    const app = createApp({}).use(createRouter({ routes: [{ path: '/gardens', component: Gardens }] }))
    ${code}`,
  'src/Gardens.vue': component(''),
  ...files,
})
const withRouter = stack => ({ ...stack, 'vue-router': '^4.0.0' })
const INSTALL = `import { VueHeadMixin } from '@unhead/vue'\napp.mixin(VueHeadMixin)\n`

async function outcome(files, stack) {
  const { findings, files: read } = await audit({ cwd: project(files, stack) })
  const [route] = (await reportOf(files, stack)).routes
  return {
    title: route.title ?? route.titleStatus,
    rules: findings.map(({ ruleId }) => ruleId),
    unread: read.filter(({ unread }) => unread > 0).map(({ file }) => file),
  }
}

describe('a global mixin with a head option', () => {
  it.each([
    ['plugins/seo.js', `import Vue from 'vue'\nVue.mixin({ head() { return ${HEAD} } })`],
    [
      'plugins/seo.js',
      `import Vue from 'vue'\nconst seo = { head: () => (${HEAD}) }\nVue.mixin(seo)\nexport default () => {}`,
    ],
    ['lib/deep/seo.js', `export default { install(Vue) { Vue.mixin({ head() { return this.$seo() } }) } }`],
  ])('leaves the title of a Nuxt 2 page unknown, from %s', async (file, code) => {
    expect(await outcome(nuxt2({ [file]: code }), stacks.nuxt2)).toEqual({
      title: 'unknown',
      rules: [],
      unread: [file],
    })
  })

  it.each([
    [`app.mixin({ metaInfo() { return ${HEAD} } })`, { vue: '^3.2.0', 'vue-meta': '^3.0.0-alpha.10' }],
    [`${INSTALL}app.mixin({ head() { return ${HEAD} } })`, stacks.vue],
  ])('does so in a main file: %s', async (code, stack) => {
    expect(await outcome(plainVue(code), withRouter(stack))).toMatchObject({
      title: 'unknown',
      unread: ['src/main.js'],
    })
  })

  it.each([
    ['has no head option', `import Vue from 'vue'\nVue.mixin({ methods: { head() {} } })`],
    ["is lodash's", `import _ from 'lodash'\n_.mixin({ head(list) { return list[0] } })`],
  ])('changes nothing when the mixin %s', async (_, code) => {
    expect(await outcome(nuxt2({ 'plugins/a.js': code }), stacks.nuxt2)).toMatchObject({ title: 'Shop', unread: [] })
  })

  it('changes nothing where no library reads the option', async () => {
    const files = plainVue(`app.mixin({ head() { return ${HEAD} } })`)
    expect(await outcome(files, withRouter(stacks.vue))).toMatchObject({ title: 'Shop', unread: [] })
  })
})

describe('a mixin outside a file named so', () => {
  const helper = { 'utils/seo.js': `export default { head() { return ${HEAD} } }` }
  const IMPORT = `import seo from '~/utils/seo'`

  it.each([
    ['mixins: [seo]', IMPORT],
    ['extends: seo', IMPORT],
    ['mixins: [seo]', `const seo = { head() { return ${HEAD} } }`],
    [`mixins: [{ head: ${HEAD} }]`, ''],
  ])('is unread in the page that has %s', async (options, imports) => {
    const files = nuxt2({ ...helper, 'pages/gardens.vue': component(options, imports) })
    expect(await outcome(files, stacks.nuxt2)).toEqual({ title: 'unknown', rules: [], unread: ['pages/gardens.vue'] })
  })

  it("gives way to the page's own option", async () => {
    const files = nuxt2({ ...helper, 'pages/gardens.vue': component(`mixins: [seo], head: { title: 'Own' }`, IMPORT) })
    expect(await outcome(files, stacks.nuxt2)).toMatchObject({ title: 'Own', unread: [] })
  })
})
