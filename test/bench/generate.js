import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export function write(root, name, text) {
  mkdirSync(dirname(join(root, name)), { recursive: true })
  writeFileSync(join(root, name), text)
}

export const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n')

const logic = (id, count) =>
  lines(
    count,
    index =>
      `const total${index} = computed(() => items.value.filter(item => ` +
      `item.group === ${id + index}).map(item => ({ ...item, label: format(item.name) })))`,
  )
const markup = count =>
  lines(
    count,
    index =>
      `    <li v-for="item in total${index % 4}" :key="item.id" class="row row-${index}">` +
      `<span>{{ item.label }}</span></li>`,
  )
const component = (id, code, tags = '') =>
  `<script setup lang="ts">\nimport { format } from '~/utils/group-0/format-0'\n\nconst items = ref<Item[]>([])\n` +
  `${logic(id, 8 + (id % 24))}\n${code}\n</script>\n\n<template>\n` +
  `  <ul>\n    ${tags}\n${markup(6 + (id % 18))}\n  </ul>\n</template>\n`

const HEADS = [
  id =>
    `useSeoMeta({ title: 'Page ${id}', description: () => ` +
    `items.value[0]?.name, ogImage: 'https://tea.example/${id}.png' })`,
  id =>
    `useHead({ title: \`Page ${id} of \${items.value.length}\`, ` +
    `link: [{ rel: 'canonical', href: 'https://tea.example/${id}' }] })`,
  id => `useHead(() => ({ title: 'Page ${id}', meta: [{ hid: 'd', name: 'description', content: format('a') }] }))`,
  id => `useSectionSeo${Math.floor(id / 500)}({ title: 'Page ${id}' })`,
  () => '',
]

/** A Nuxt app in which, as in public apps, about 6.5% of the files name a head API. Files average 5 KB. */
export function generateProject(root, count) {
  write(root, 'package.json', JSON.stringify({ name: 'generated', dependencies: { nuxt: '^4.1.0' } }))
  write(root, 'nuxt.config.ts', `export default defineNuxtConfig({ app: { head: { titleTemplate: '%s | Shop' } } })\n`)
  for (let id = 0; id < count - 1; id++) {
    const group = `group-${Math.floor(id / 50)}`
    if (id % 500 === 1)
      write(
        root,
        `composables/seo-${id}.ts`,
        `export function useSectionSeo${Math.floor(id / 500)}({ title }) {\n` +
          `  useSeoMeta({ title, ogTitle: title })\n}\n`,
      )
    else if (id % 10 === 5)
      write(
        root,
        `pages/${group}/page-${id}.vue`,
        component(id, HEADS[Math.floor(id / 10) % HEADS.length](id), `<Group${Math.floor(id / 50)}Card${id + 1} />`),
      )
    else if (id % 3 === 0)
      write(
        root,
        `utils/${group}/format-${id}.ts`,
        `export const format${id || ''} = (name: string): string => name.trim()\n${logic(id, 10 + (id % 30))}\n`,
      )
    else write(root, `components/${group}/Card${id}.vue`, component(id, ''))
  }
}

export const SITE_URL = 'https://tea.example'

/** Built pages of about 100 KB, nearly all of it body, or of 2 KB. A sitemap lists them. */
export function generatePages(root, count, { small = false, shop = 'Shop' } = {}) {
  const urls = lines(count, id => `<url><loc>${SITE_URL}/page-${id}/</loc></url>`)
  write(root, 'sitemap.xml', `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${urls}\n</urlset>\n`)
  write(root, 'robots.txt', `User-agent: *\nDisallow: /cart\nSitemap: ${SITE_URL}/sitemap.xml\n`)
  const body = lines(
    small ? 10 : 640,
    index =>
      `<article class="card card-${index}"><h2><a href="/tea/${index}">Tea number ${index}</a></h2>` +
      `<p>Picked in spring &amp; dried in the sun, far from any road.</p></article>`,
  )
  for (let id = 0; id < count; id++) {
    write(
      root,
      `page-${id}/index.html`,
      `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Loose leaf tea number ${id} | ${shop}</title>
<meta name="description" content="Black, green and white teas, bought from the growers and shipped within a week.">
<link rel="canonical" href="${SITE_URL}/page-${id}/">
<meta property="og:title" content="Tea"><meta property="og:description" content="Tea">
<link rel="stylesheet" href="/main.css"><script type="module" src="/main.js"></script>
</head><body><h1>Tea</h1>\n${body}</body></html>\n`,
    )
  }
}
