import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { run } from '../support/project.ts'
import { realApp } from './support/app.ts'

const HOST = 'https://tea.example'
const SITEMAP = `<urlset><url><loc>${HOST}/</loc></url><url><loc>${HOST}/green</loc></url></urlset>`
const tags = (name, path) => ({
  title: `${name} from small farms | Tea Shop`,
  description: `${name}, bought from the growers and sent to your door within a week.`,
  canonical: HOST + path,
})
const HOME = tags('Loose leaf tea', '/')
const GREEN = tags('Green tea', '/green')

const nuxtPage = ({ title, description, canonical }) => `<script setup>
useSeoMeta({ title: '${title}', description: '${description}' })
useHead({ link: [{ rel: 'canonical', href: '${canonical}' }, { rel: 'icon', href: '/icon.svg' }] })
</script>
<template><h1>Tea</h1></template>`

const NUXT = {
  'nuxt.config.ts': `export default defineNuxtConfig({
    app: { head: { htmlAttrs: { lang: 'en' } } },
    routeRules: { '/old': { redirect: '/green' } },
    nitro: { prerender: { routes: ['/green', '/old'] } },
  })`,
  'app/pages/index.vue': nuxtPage(HOME),
  'app/pages/green.vue': nuxtPage(GREEN),
  'public/icon.svg': '<svg/>',
  'public/sitemap.xml': SITEMAP,
}

const sveltePage = ({ title, description, canonical }) => `<svelte:head>
<title>${title}</title><meta name="description" content="${description}"><link rel="canonical" href="${canonical}">
</svelte:head><h1>Tea</h1>`

const SVELTEKIT = {
  'vite.config.js': `import adapter from '@sveltejs/adapter-node'
    import { sveltekit } from '@sveltejs/kit/vite'
    export default { plugins: [sveltekit({ adapter: adapter() })] }`,
  'src/app.html': `<!doctype html><html lang="en"><head><meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="icon" href="%sveltekit.assets%/icon.svg">%sveltekit.head%</head>
    <body><div>%sveltekit.body%</div></body></html>`,
  'src/routes/+layout.js': 'export const prerender = true',
  'src/routes/+page.svelte': sveltePage(HOME),
  'src/routes/green/+page.svelte': sveltePage(GREEN),
  'src/routes/old/+page.js': `import { redirect } from '@sveltejs/kit'
    export const load = () => redirect(308, '/green')`,
  'src/routes/old/+page.svelte': '',
  'static/icon.svg': '<svg/>',
  'static/sitemap.xml': SITEMAP,
}

async function build(fixture, files, ...command) {
  const app = await realApp(fixture, { files, bare: true })
  onTestFinished(app.remove)
  await app.build(...command)
  return app.root
}

function expectNoFinding(folder, pages) {
  const { stdout } = run(folder, ['validate-html', '.', '--site-url', HOST, '--json'])
  expect(JSON.parse(stdout)).toEqual(pages.map(source => ({ source, rules: [] })))
}

it('finds nothing in a sound site that Nuxt generates', { timeout: 600_000 }, async () => {
  const root = await build('frameworks/nuxt', NUXT, 'nuxt', 'generate')
  const pages = ['200.html', '404.html', 'green/index.html', 'index.html', 'old/index.html']
  expectNoFinding(join(root, '.output/public'), pages)
})

it('finds nothing in a sound site that SvelteKit prerenders', { timeout: 600_000 }, async () => {
  const root = await build('proof/sveltekit', SVELTEKIT, 'vite', 'build')
  // The Node adapter serves both folders at the top of the site.
  cpSync(join(root, 'build/prerendered'), join(root, 'build/client'), { recursive: true })
  expectNoFinding(join(root, 'build/client'), ['green.html', 'index.html', 'old.html'])
})
