import { JSDOM } from 'jsdom'
import { describe, expect, it } from 'vitest'
import { sfc, stacks } from '../../support/project.ts'
import { reportOf } from '../../support/routes.ts'
import { execute, load } from '../migrate/oracle.ts'

const VERSIONS = { 1: '1.11.20', 2: '2.1.17', 3: '3.5.5' }
const HTML = '<html lang="en"><head><title>Loading</title></head><body></body></html>'

const vueApp = (code, more = {}) => ({
  'index.html': HTML,
  'src/App.vue': sfc(`import { useHead } from '@unhead/vue'\n${code}`, '<RouterView />'),
  'src/pages/index.vue': sfc(''),
  ...more,
})
const viteWith = libraries => ({ vue: '^3.5.0', vite: '^7.0.0', 'vite-plugin-pages': '^0.33.0', ...libraries })
const titleOf = async (files, stack) => (await reportOf(files, stack)).routes[0].title

async function titleInBrowser(code, version) {
  const { document } = new JSDOM(HTML).window
  const head = load(version === 1 ? 'unhead' : 'unhead/client', version).createHead({ document })
  execute(code, version, { useHead: input => head.push(input) })
  await load(version === 1 ? '@unhead/dom' : 'unhead/client', version).renderDOMHead(head, { document })
  return document.title
}

describe.each([1, 2, 3])('a title in index.html, on unhead %s', version => {
  it.each([
    `{ titleTemplate: title => (title ? title + ' | Leaf' : 'Leaf') }`,
    `{ titleTemplate: '%s | Leaf' }`,
    `{ titleTemplate: title => (title ? title + ' | Leaf' : null) }`,
    `{ titleTemplate: null }`,
    `{ titleTemplate: '%s | Leaf', title: 'Assam' }`,
  ])('ends as in a browser with %s', async input => {
    const code = `useHead(${input})`
    const title = await titleOf(vueApp(code), viteWith({ '@unhead/vue': VERSIONS[version] }))
    expect(title.trim()).toBe(await titleInBrowser(code, version))
  })
})

it('goes through the template where the server makes an entry of the HTML', async () => {
  const server = `import { transformHtmlTemplate } from '@unhead/vue/server'\nawait transformHtmlTemplate(head, html)`
  const files = vueApp(`useHead({ titleTemplate: '%s | Leaf' })`, { 'server.js': server })
  const { createHead, transformHtmlTemplate } = load('unhead/server', 3)
  const html = await transformHtmlTemplate(createHead({ init: [{ titleTemplate: '%s | Leaf' }] }), HTML)
  expect(await titleOf(files, viteWith(stacks.vue))).toBe(new JSDOM(html).window.document.title)
})

it('is not given to the template of vue-meta', async () => {
  const root = `<template><RouterView /></template>
    <script>export default { metaInfo: { titleTemplate: title => (title ? title + ' | Leaf' : 'Leaf') } }</script>`
  expect(await titleOf(vueApp('', { 'src/App.vue': root }), viteWith({ 'vue-meta': '^2.4.0' }))).toBe('Leaf')
})

it('stays under a Helmet template that has no title', async () => {
  const main = `import { Helmet } from 'react-helmet'
    import { createBrowserRouter } from 'react-router-dom'
    const Home = () => <Helmet titleTemplate="%s | Leaf" />
    createBrowserRouter([{ path: '/', element: <Home /> }])`
  const stack = { ...stacks.helmet, 'react-router-dom': '^6.20.0' }
  expect(await titleOf({ 'index.html': HTML, 'src/main.jsx': main }, stack)).toBe('Loading')
})
