import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { auditOf, routesOf } from '../support/framework.ts'
import { findingsIn, ids, project } from '../support/project.ts'
import { reportOf } from '../support/routes.ts'

const NEXT = { next: '^15.0.0', react: '^18.3.0' }
const PAGE = 'export default function Page() { return <h1>Tea</h1> }'
const ROOT = 'export default ({ children }) => <html lang="en">{children}</html>'
const withMetadata = (metadata, component = PAGE) => `export const metadata = ${metadata}\n${component}`
const withHead = tags => `import Head from 'next/head'\nexport default () => <Head>${tags}</Head>`
const BASE = withMetadata(`{ metadataBase: new URL(process.env.SITE) }`)
const TEMPLATE = withMetadata(`{ title: { template: '%s | Shop', default: 'Shop' }, description: 'Tea' }`)

const rulesIn = async files => ids(await findingsIn(files, NEXT))

async function cellsIn(files) {
  const { routes } = await reportOf(files, NEXT)
  return Object.fromEntries(routes.map(each => [each.route, [each.title ?? each.titleStatus, each.description]]))
}

it('finds the faults of the fixture', () => {
  const { findings, unread } = auditOf('next')
  expect(unread).toBe(0)
  expect(Object.fromEntries(Object.entries(findings).map(([file, found]) => [file, ids(found)]))).toEqual({
    'app/(shop)/tea/[id]/page.jsx': ['robots-conflict'],
    'app/layout.jsx': ['twitter-handle-missing-at', 'viewport-user-scalable', 'preload-missing-as'],
    'pages/about.jsx': ['non-absolute-canonical'],
  })
})

it('composes the routes of both routers', () => {
  expect(routesOf('next')).toEqual({
    '/': ['Welcome | Tea Shop', 'set'],
    '/about': ['About the shop', 'missing', 'missing-description', 'missing-lang'],
    '/tea/:id': ['Tea … | Tea Shop', 'set'],
  })
})

describe('audit', () => {
  const relative = withMetadata(`{ alternates: { canonical: '/tea' } }`)

  it.each([
    ['fb:app_id', 'facebook: { appId }'],
    ['fb:pages', 'Write a <meta property>'],
    ['og:title', 'in openGraph'],
  ])('advises what metadata can spell for %s under other', async (key, advice) => {
    const page = withMetadata(`{ other: { '${key}': '12' } }`)
    const cwd = project({ 'package.json': JSON.stringify({ dependencies: NEXT }), 'app/page.tsx': page })
    const { findings } = await audit({ cwd })
    expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining(advice)])
  })

  it('does not advise the template params of unhead', async () => {
    const files = {
      'app/a/page.tsx': withMetadata(`{ title: 'Tea %siteName' }`),
      'app/b/page.tsx': withMetadata(`{ title: 'Cups' }`),
    }
    expect(await rulesIn(files)).toEqual([])
  })

  it('takes metadataBase from the layouts around a page only', async () => {
    expect(await rulesIn({ 'app/layout.tsx': BASE, 'app/tea/page.tsx': relative })).toEqual([])
    expect(await rulesIn({ 'app/(a)/layout.tsx': BASE, 'app/(b)/page.tsx': relative })).toEqual([
      'non-absolute-canonical',
    ])
  })

  it('takes it that unread metadata may have a base', async () => {
    const layout = `import { shared } from 'brand'\n${withMetadata('{ ...shared }')}`
    expect(await rulesIn({ 'app/layout.tsx': layout, 'app/tea/page.tsx': relative })).toEqual([])
  })

  it.each(['app/_draft/page.tsx', 'lib/app/page.tsx', 'app/tea/seo.tsx'])('takes %s for data', async file => {
    expect(await rulesIn({ [file]: relative })).toEqual([])
  })

  it('reports a title in several parts, which the server leaves empty', async () => {
    expect(await rulesIn({ 'pages/tea.tsx': withHead('<title>{name} | Shop</title>') })).toEqual([
      'split-title-children',
    ])
  })

  it('reports what the App Router never renders', async () => {
    const client = `'use client'\n${withMetadata(`{ title: 'Tea' }`)}`
    expect(await rulesIn({ 'src/app/page.tsx': client })).toEqual(['ignored-head-input'])
    expect(await rulesIn({ 'app/page.tsx': withHead('<title>Tea</title>') })).toEqual(['ignored-head-input'])
  })

  it('reports one canonical for all pages, and not one that follows the page', async () => {
    const site = canonical => ({
      'app/layout.tsx': withMetadata(
        `{ metadataBase: 'https://tea.example', alternates: { canonical: '${canonical}' } }`,
        ROOT,
      ),
      'app/black/page.tsx': PAGE,
      'app/green/page.tsx': PAGE,
    })
    expect(await rulesIn(site('/'))).toEqual(['shared-canonical'])
    expect(await rulesIn(site('./'))).toEqual([])
  })

  it('reports a doubled suffix only where the template applies', async () => {
    const rulesAt = (file, code = withMetadata(`{ title: 'Tea | Shop' }`)) =>
      rulesIn({ 'app/(shop)/layout.tsx': TEMPLATE, [file]: code })
    expect(await rulesAt('app/(shop)/tea/page.tsx')).toEqual(['title-repeated-suffix'])
    expect(await rulesAt('app/(shop)/page.tsx')).toEqual([])
    const beside = file => rulesIn({ 'app/(shop)/layout.tsx': TEMPLATE, 'app/(shop)/tea/page.tsx': PAGE, ...file })
    const doubling = withMetadata(`{ title: 'Tea | Shop' }`)
    expect(await beside({ 'app/not-found.tsx': doubling })).toEqual([])
    expect(await beside({ 'app/(other)/layout.tsx': doubling, 'app/(other)/a/page.tsx': PAGE })).toEqual([])
    expect(await beside({ 'app/(shop)/tea/layout.tsx': doubling })).toEqual(['title-repeated-suffix'])
    expect(await rulesAt('app/(other)/tea/page.tsx')).toEqual([])
    expect(await rulesAt('parts/Seo.tsx', withHead('<title>Tea | Shop</title>'))).toEqual([])
    expect(await rulesAt('app/(shop)/tea/page.tsx', withMetadata(`{ title: { absolute: 'Tea | Shop' } }`))).toEqual([])
  })
})

describe('routes', () => {
  it('sees past a script in the head of a layout, and past no other component', async () => {
    const cellsWith = child =>
      cellsIn({ 'app/layout.tsx': `export default () => <html><head>${child}</head></html>`, 'app/page.tsx': PAGE })
    expect(await cellsWith('<Script id="a">{code}</Script>')).toEqual({ '/': ['missing', 'missing'] })
    expect(await cellsWith('<Brand />')).toEqual({ '/': ['unknown', 'unknown'] })
  })

  it('lists pages, and nothing else', async () => {
    const files = [
      ...['app/(shop)/[[...path]]/page.tsx', 'app/@modal/(.)tea/page.tsx', 'app/_draft/page.tsx', 'app/api/route.ts'],
      ...['pages/old/index.tsx', 'pages/old/[...rest].tsx', 'pages/api/tea.ts', 'pages/_app.tsx', 'pages/404.tsx'],
    ]
    const feed = `export function getServerSideProps({ res }) { res.end('<rss/>') }\nexport default () => null`
    const cells = await cellsIn({ ...Object.fromEntries(files.map(file => [file, PAGE])), 'pages/feed.js': feed })
    expect(Object.keys(cells)).toEqual(['/:path*', '/old', '/old/:rest+'])
  })

  it('calls nothing missing that Markdown, next-seo or a slot may set', async () => {
    const cells = await cellsIn({
      'next.config.mjs': `export default withMdx({ pageExtensions: ['tsx', 'mdx'] })`,
      'app/guide/page.mdx': '# Tea',
      'app/office/page.tsx': withMetadata(`{ title: 'Office' }`),
      'app/office/@side/page.tsx': withMetadata(`{ title: 'Side' }`),
      'pages/tea.tsx': `import { NextSeo } from 'next-seo'\nexport default () => <NextSeo title="Tea" />`,
      'pages/plain.tsx': PAGE,
    })
    const unknown = ['unknown', 'unknown']
    expect(cells).toEqual({ '/guide': unknown, '/office': unknown, '/tea': unknown, '/plain': ['missing', 'missing'] })
  })

  it('does not vouch for what unread metadata may replace', async () => {
    const cells = await cellsIn({
      'app/layout.tsx': TEMPLATE,
      'app/tea/layout.tsx': `export { generateMetadata } from 'brand'\n${PAGE}`,
      'app/tea/page.tsx': PAGE,
      'app/tea/black/page.tsx': withMetadata(`{ title: 'Black' }`),
    })
    expect(cells).toEqual({ '/tea': ['unknown', 'dynamic'], '/tea/black': ['…Black…', 'dynamic'] })
  })
})

it('claims nothing of the keys that it passes over', async () => {
  const read = `title: 'Loose leaf tea from Assam', openGraph: { type: 'article', description: 'Tea'`
  const passedOver =
    `publishedTime: '2024-01-01' }, appleWebApp: { title: 'Tea' }, appLinks: { web: { url: 'https://tea.example' } },` +
    `itunes: { appId: '1' }, formatDetection: { email: false }, themeColor: '#fff'`
  const outcomeOf = async metadata => {
    const files = { 'app/layout.tsx': ROOT, 'app/page.tsx': withMetadata(metadata) }
    return [(await reportOf(files, NEXT)).findings.map(({ ruleId }) => ruleId), await rulesIn(files)]
  }
  expect(await outcomeOf(`{ ${read}, ${passedOver} }`)).toEqual([['missing-description'], []])
})

it('reports a second charset where it is written', async () => {
  const layout = 'export default ({ children }) => <html><head>\n<meta charSet="utf-8" /></head>{children}</html>'
  const { findings } = await reportOf({ 'app/layout.tsx': layout, 'app/page.tsx': PAGE }, NEXT)
  expect(findings.filter(({ ruleId }) => ruleId === 'duplicate-tag')).toMatchObject([
    { file: 'app/layout.tsx', line: 2, message: expect.stringContaining('The framework adds its own charset') },
  ])
})
