import { expect, it, onTestFinished } from 'vitest'
import { runBeside } from '../support/site.ts'
import { realApp } from './support/app.ts'

const HOST = 'https://tea.example'
const sitemapOf = paths => `<urlset>${paths.map(path => `<url><loc>${HOST}${path}</loc></url>`).join('\n')}</urlset>`
const ABOUT_ADDRESSES = /^(?:sitemap-mismatch|broken-head-url|canonical-|blocked-by|robots-conflict|duplicate-tag)/

async function built(fixture, files, ...command) {
  const app = await realApp(fixture, { files, bare: true })
  onTestFinished(app.remove)
  await app.build(...command)
  return app
}

/** What the command says of the site's addresses, without the advice. */
async function verdicts(root, ...args) {
  const { stdout, stderr } = await runBeside([...args, '--site-url', HOST, '--json'], root)
  expect(stderr).toBe('')
  return JSON.parse(stdout)
    .flatMap(({ rules }) => rules.filter(({ id }) => ABOUT_ADDRESSES.test(id)))
    .map(({ message }) => message.replaceAll(HOST, '').replace(/^The sitemap lists |\. List only.*/g, ''))
}

const EMPTY = 'export default () => <h1>Tea</h1>'
const nextPage = (path, more = '') =>
  `export const metadata = { alternates: { canonical: '${path}' } }\n${more}\n${EMPTY}`
const LISTED = ['/', '/index', '/green', '/green/', '/live', '/alias', '/teas/a%20b', '/teas/new', '/old/green']

const NEXT = {
  'next.config.js': `export default {
    redirects: () => [{ source: '/old/:rest*', destination: '/:rest*', permanent: true }],
    rewrites: () => [{ source: '/alias', destination: '/plain' }],
    headers: () => [{ source: '/hidden', headers: [{ key: 'X-Robots-Tag', value: 'noindex' }] }],
  }`,
  'app/layout.jsx': `export const metadata = {
    metadataBase: new URL('${HOST}'), title: 'Tea', robots: 'follow', openGraph: { images: '/card.png' },
  }
  export default ({ children }) => <html lang="en"><body>{children}</body></html>`,
  'app/icon.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"/>',
  'app/page.jsx': nextPage('/'),
  'app/index/page.jsx': nextPage('/index'),
  'app/(shop)/green/page.jsx': nextPage('/green'),
  'app/live/page.jsx': nextPage('/live', `export const dynamic = 'force-dynamic'`),
  'app/hidden/page.jsx': EMPTY,
  'app/teas/[name]/page.jsx': `export const generateStaticParams = () => [{ name: 'a b' }]\n${EMPTY}`,
  'app/moved/page.jsx': `import { redirect } from 'next/navigation'\nexport default () => redirect('/green')`,
  'app/gone/page.jsx': `import { notFound } from 'next/navigation'\nexport default () => notFound()`,
  'app/robots.js': `export default () => ({ rules: { userAgent: '*', disallow: '/plain' } })`,
  'app/sitemap.js': `export default () =>
    ${JSON.stringify([...LISTED, '/moved', '/gone', '/hidden', '/plain'])}.map(path => ({ url: '${HOST}' + path }))`,
  'pages/plain.jsx': EMPTY,
  'public/card.png': 'image',
}

it('says the same of a .next folder as of the server that runs it', { timeout: 600_000 }, async () => {
  const app = await built('proof/next', NEXT, 'next', 'build')
  const origin = await app.serve('next', 'start', '-H', '127.0.0.1', '-p', '$PORT')
  const served = await verdicts(app.root, 'validate-url', origin, '--sitemap')
  expect(served).toEqual([
    '"/green/", which redirects to "/green"',
    '"/old/green", which redirects to "/green"',
    '"/moved", which redirects to "/green"',
    '"/gone", which answers with status 404',
    '"/hidden", which is marked noindex',
    expect.stringContaining('robots.txt disallows "/plain"'),
  ])
  expect(await verdicts(app.root, 'validate-html')).toEqual(served)
})

const nuxtPage = path =>
  `<script setup>useHead({ link: [{ rel: 'canonical', href: '${HOST}${path}' }] })</script>
<template><h1>Tea</h1></template>`

const NUXT = {
  'nuxt.config.ts': `export default defineNuxtConfig({
    routeRules: {
      '/old': { redirect: '/' },
      '/hidden': { headers: { 'X-Robots-Tag': 'googlebot: noindex' } },
      '/print': { headers: { Link: '<${HOST}/>; rel="canonical"' } },
    },
  })`,
  'app/pages/index.vue': nuxtPage('/'),
  'app/pages/hidden.vue': nuxtPage('/hidden'),
  'app/pages/print.vue': '<template><h1>Tea</h1></template>',
  'public/sitemap_index.xml': `<sitemapindex><sitemap><loc>${HOST}/pages.xml</loc></sitemap></sitemapindex>`,
  'public/pages.xml': sitemapOf(['/', '/old', '/hidden', '/print', '/gone']),
}

it('crawls a Nuxt server, and reads the headers of its route rules', { timeout: 600_000 }, async () => {
  const app = await built('proof/nuxt', NUXT, 'nuxt', 'build')
  const origin = await app.serve('node', '.output/server/index.mjs')
  expect(await verdicts(app.root, 'validate-url', origin, '--sitemap')).toEqual([
    '"/old", which redirects to "/"',
    '"/hidden", which is marked noindex',
    '"/print", which names "/" as its canonical URL',
    '"/gone", which answers with status 404',
  ])
})
