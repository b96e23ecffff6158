import { JSDOM } from 'jsdom'
import { expect, it, vi } from 'vitest'
import { execute, migrate } from './oracle.ts'

// These stay to the end of this file's process, since React may still have work scheduled after the last test.
const { window } = new JSDOM('', { pretendToBeVisual: true })
for (const name of ['window', 'document', 'navigator', 'requestAnimationFrame', 'cancelAnimationFrame'])
  vi.stubGlobal(name, window[name])

const dependencies = { react: '^19.2.4', 'react-dom': '^19.2.4', 'react-helmet-async': '^2.0.0' }
const move = (files, more = {}) => migrate(files, { ...dependencies, ...more }, '--from', 'react-helmet')
const PAGE = `import { Helmet } from 'react-helmet-async'\nexport default () => <Helmet title="Tea" />\n`
const app = (props = '') => `import { HelmetProvider } from 'react-helmet-async'
export default ({ children }) => <HelmetProvider${props}>{children}</HelmetProvider>\n`
const MAIN = `import { createRoot } from 'react-dom/client'\ncreateRoot(document.body).render(<App />)\n`

it('replaces the provider of a browser entry, and the page keeps its head', async () => {
  const entry = `import { createRoot } from 'react-dom/client'
import { Helmet, HelmetProvider } from 'react-helmet-async'
export const root = createRoot(document.createElement('div'))
root.render(
  <HelmetProvider>
    <Helmet><title>Tea</title><meta name="description" content="Green" /><html lang="fr" /></Helmet>
  </HelmetProvider>,
)\n`
  const { after, status } = move({ 'main.tsx': entry })
  expect([status, after['main.tsx'].includes('react-helmet')]).toEqual([0, false])

  for (const code of [entry, after['main.tsx']]) {
    const { document } = window
    document.head.replaceChildren()
    document.documentElement.lang = ''
    const { root } = execute(code, 3)
    const head = () => [document.title, document.querySelector('meta')?.content, document.documentElement.lang]
    await vi.waitFor(() => expect(head()).toEqual(['Tea', 'Green', 'fr']), 10_000)
    root.unmount()
    await vi.waitFor(() => expect(document.querySelector('meta')).toBeNull(), 10_000)
  }
})

it('keeps the head of each page where every page has a provider of its own', async () => {
  const pages = `import { createRoot } from 'react-dom/client'
import { Helmet, HelmetProvider } from 'react-helmet-async'
const root = createRoot(document.createElement('div'))
export const visit = (name, theme) => root.render(
  <HelmetProvider key={name}>
    <Helmet><title>{name}</title><meta name="description" content={name} /><body className={theme} /></Helmet>
  </HelmetProvider>,
)\n`
  const { document } = window
  const { visit } = execute(move({ 'main.jsx': pages }).after['main.jsx'], 3)
  const head = () => [document.title, ...[...document.querySelectorAll('meta')].map(meta => meta.content)]
  for (const [name, theme] of [
    ['Home', 'dark'],
    ['Home', ''],
    ['About', 'wide'],
    ['Home', ''],
  ]) {
    visit(name, theme)
    await vi.waitFor(() => expect([...head(), document.body.className]).toEqual([name, name, theme]), 10_000)
  }
})

it('replaces a provider further down in an app that has no server', () => {
  const { after, status } = move({ 'App.jsx': app(), 'main.jsx': MAIN, 'Page.jsx': PAGE })
  expect([status, after['App.jsx']]).toEqual([
    0,
    app().replace('react-helmet-async', '@unhead/react/client').replaceAll('HelmetProvider', 'UnheadProvider'),
  ])
})

it.each([
  ['it has a context', { 'App.jsx': app(' context={{}}') }],
  ['two pages have one each', { 'App.jsx': app(), 'About.jsx': app() }],
  ['a server renders it', { 'App.jsx': app(), 'server.js': `import 'react-dom/server'` }],
  ['the framework has a server', { 'App.jsx': app() }, { gatsby: '^5.0.0' }],
  ['one Helmet cannot move', { 'App.jsx': app(), 'b.js': `const { Helmet } = require('react-helmet-async')` }],
])('moves neither the provider nor a Helmet when %s', (...row) => {
  const files = { ...row[1], 'main.jsx': MAIN, 'Page.jsx': PAGE }
  const { after, status } = move(files, row[2])
  expect([status, after]).toEqual([1, files])
})
