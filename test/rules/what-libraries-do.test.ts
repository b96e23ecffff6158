// @vitest-environment jsdom
import { createRequire } from 'node:module'
import { act, createElement as h } from 'react'
import { createRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { createSSRApp } from 'vue'
import { renderToString as renderVue } from 'vue/server-renderer'
import { afterEach, describe, expect, it } from 'vitest'

const require = createRequire(process.cwd() + '/')
const { Helmet } = require('react-helmet')
const { Helmet: AsyncHelmet } = require('react-helmet-async')

globalThis.IS_REACT_ACT_ENVIRONMENT = true

afterEach(() => {
  document.head.innerHTML = ''
})

/** The descriptions of a page that starts with the tag, once the component has set its own. */
async function descriptionsAfter(tag, component) {
  document.head.innerHTML = tag
  const root = createRoot(document.createElement('div'))
  await act(() => root.render(h(component, { defer: false }, h('meta', { name: 'description', content: 'page' }))))
  const found = [...document.querySelectorAll('meta[name=description]')].map(meta => meta.content)
  await act(() => root.unmount())
  return found
}

describe('template-tag-not-replaced', () => {
  it.each([
    ['react-helmet keeps a plain tag', Helmet, '', ['shell', 'page']],
    ['react-helmet replaces a marked tag', Helmet, 'data-react-helmet="true"', ['page']],
    ['async 3 on React 19 keeps a marked tag, and needs no provider', AsyncHelmet, 'data-rh="true"', ['shell', 'page']],
  ])('%s', async (_, component, marker, expected) => {
    expect(await descriptionsAfter(`<meta name="description" content="shell" ${marker}>`, component)).toEqual(expected)
  })
})

describe.each([
  ['react-helmet', Helmet],
  ['react-helmet-async', AsyncHelmet],
])('split-title-children in %s', (_, component) => {
  const render = year => renderToString(h(component, null, h('title', null, 'Crop ', year)))

  it('throws on a number, and not on a string', () => {
    expect(() => render(2025)).toThrow(/string/)
    expect(() => render('2025')).not.toThrow()
  })
})

it.each(['unhead-vue-v2', '@unhead/vue'])('missing-head-provider: useHead of %s throws without a head', async name => {
  const { useHead } = await import(name)
  const app = createSSRApp({ setup: () => void useHead({ title: 'Tea' }), render: () => null })
  app.config.warnHandler = () => {}
  await expect(renderVue(app)).rejects.toThrow(/useHead/)
})

it.each(['unhead-vue-v2', '@unhead/vue'])(
  'missing-head-provider: %s finds no head that is only created',
  async name => {
    const { useHead } = await import(name)
    const { createHead } = await import(`${name}/client`)
    createHead().push({ title: 'Shop' })
    const app = createSSRApp({ setup: () => void useHead({ title: 'Tea' }), render: () => null })
    app.config.warnHandler = () => {}
    await expect(renderVue(app)).rejects.toThrow(/useHead/)
  },
)

it.each(['unhead-v2', 'unhead'])('title-template-without-title: %s renders the bare template', async name => {
  const { createHead, renderSSRHead } = await import(`${name}/server`)
  const head = createHead()
  head.push({ titleTemplate: '%s | Shop' })
  expect((await renderSSRHead(head)).headTags).toMatch(/<title> ?\| Shop<\/title>/)
})

it('server-only-title-template: a browser with unhead 2 skips a server entry', async () => {
  const { useServerHead } = await import('unhead-v2')
  const { createHead, renderDOMHead } = await import('unhead-v2/client')
  const head = createHead({ document })
  useServerHead(head, { titleTemplate: title => `${title} | Shop` })
  head.push({ title: 'Tea' })
  await renderDOMHead(head, { document })
  expect(document.title).toBe('Tea')
})
