import { expect, it } from 'vitest'
import { reportOf } from '../support/routes.ts'

const NEXT = { next: '^15.0.0', react: '^19.0.0' }
const routeOf = async files => (await reportOf(files, NEXT)).routes[0]
const canonicalOf = ({ tags }) => tags.find(({ attributes }) => attributes.rel === 'canonical')?.attributes.href
const inPages = (code, tags, name = 'about') =>
  routeOf({
    [`pages/${name}.jsx`]: `import Head from 'next/head'
      import { useRouter } from 'next/router'
      import { useEffect, useState } from 'react'
      export default function Page() { ${code}\nreturn <Head>${tags}</Head> }`,
  })

it('reads JSX that has been compiled', async () => {
  const page = `import { jsx as make } from 'react/jsx-runtime'
    import Head from 'next/head'
    export default () => make(Head, { children: make('title', { children: 'Oolong' }) })`
  expect(await routeOf({ 'pages/index.js': page })).toMatchObject({ title: 'Oolong', titleStatus: 'set' })
})

it.each([
  ['about', 'set'],
  ['[slug]', 'dynamic'],
])('knows asPath on the page %s as %s', async (name, canonical) => {
  const link = `<link rel="canonical" href={'https://tea.example' + asPath} />`
  expect(await inPages('const { asPath } = useRouter()', link, name)).toMatchObject({ canonical })
})

const STATE = 'const [isReady, setReady] = useState(false)\nuseEffect(() => setReady(true), [])'
const DESCRIPTION = '<meta name="description" content="Loose leaf" />'

it('gives a head behind a state that only an effect sets to the browser alone', async () => {
  expect(await inPages(`${STATE}\nif (!isReady) return null`, DESCRIPTION)).toMatchObject({ description: 'browser' })
})

it('reads the other tags of a head in which one depends on a state', async () => {
  const route = await inPages(STATE, `<title>Tea</title>{isReady && ${DESCRIPTION}}`)
  expect(route).toMatchObject({ titleStatus: 'set', canonical: 'missing', unknownBecause: [] })
})

it('works out a URL that a helper builds', async () => {
  const route = await routeOf({
    'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>',
    'lib/url.js': `export const urlOf = (...parts) =>
      new URL(parts.filter(Boolean).join('/'), 'https://tea.example').href`,
    'app/green/page.jsx': `import { urlOf } from '../../lib/url'
      export const metadata = { alternates: { canonical: urlOf('', 'green') } }
      export default () => null`,
  })
  expect(canonicalOf(route)).toBe('https://tea.example/green')
})

it('keeps the fixed metadata of a page whose helper is given up on', async () => {
  const tests = Array.from({ length: 150 }, (_, index) => `if (post.is${index}) count++`).join('\n')
  const route = await routeOf({
    'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>',
    'lib/posts.js': `import { read } from 'kettle'
      export function countOf(slug) { const post = read(slug); let count = 0\n${tests}\nreturn count }`,
    'app/page.jsx': `import { countOf } from '../lib/posts'
      export const generateMetadata = () => ({ description: countOf('tea') + ' posts', title: 'Tea' })
      export default () => null`,
  })
  expect(route).toMatchObject({ title: 'Tea', titleStatus: 'set', description: 'dynamic' })
})
