import { expect, it } from 'vitest'
import { findingsIn, ids, sfc, stacks } from '../../support/project.ts'
import { table } from '../../support/routes.ts'

const NEXT = { next: '^16.0.0', react: '^19.0.0' }
const svelte = (code, markup) => `<script>${code}</script>${markup}`
const inKit = (code, markup) => ({
  'src/routes/+layout.svelte': svelte(code, `${markup}<slot />`),
  'src/routes/+page.svelte': '<p />',
})
const throughBarrel = source => ({
  ...inKit(`import { Head } from '$lib'`, '<Head />'),
  'src/lib/index.js': `export { default as Head } from '${source}'\nexport { Meta } from 'kettle'`,
  'src/lib/Head.svelte': '<thead />',
})
const inNext = (code, markup) => ({ 'pages/index.jsx': `${code}\nexport default () => ${markup}` })
const descriptions = async (files, stack) => (await table(files, { ...stack, kettle: '^1.0.0' })).map(row => row[2])

it.each([
  ['a SvelteKit layout', inKit(`import { Head } from 'kettle'`, '<Head />'), stacks.svelte],
  ['another name', inKit(`import { Head as Top } from 'kettle'`, '<Top />'), stacks.svelte],
  ['a default import', inKit(`import PageMeta from 'kettle'`, '<PageMeta />'), stacks.svelte],
  ['a barrel', throughBarrel('kettle'), stacks.svelte],
  ['a Nuxt page', { 'pages/a.vue': sfc(`import { SiteHead } from 'kettle'`, '<site-head />') }, stacks.nuxt],
  ['a Next.js page', inNext(`import { SEO } from 'kettle'`, '<SEO />'), NEXT],
])("leaves the head unknown beside a package's head component in %s", async (_, files, stack) => {
  expect(await descriptions(files, stack)).toEqual(['unknown'])
})

it.each([
  ['the head of a table', inKit(`import { TableHead } from 'kettle'`, '<TableHead />'), stacks.svelte],
  ['a part of a table', inKit(`import * as Table from 'kettle'`, '<Table.Head />'), stacks.svelte],
  ["the app's own in a barrel", throughBarrel('./Head.svelte'), stacks.svelte],
  ['an import that is not shown', inKit(`import { Head } from 'kettle'`, ''), stacks.svelte],
  ['a head that is read', inNext(`import Head from 'next/head'`, '<Head><title>Tea</title></Head>'), NEXT],
])('still calls a tag missing beside %s', async (_, files, stack) => {
  expect(await descriptions(files, stack)).toEqual(['missing'])
})

it("follows the app's own components to it, and doubts no other route", async () => {
  const files = {
    'src/lib/Top.svelte': svelte(`import { Head } from 'kettle'`, '<Head />'),
    'src/lib/Shell.svelte': svelte(`import Top from './Top.svelte'`, '<Top />'),
    'src/routes/a/+page.svelte': svelte(`import Shell from '$lib/Shell.svelte'`, '<Shell />'),
    'src/routes/b/+page.svelte': '<p />',
  }
  expect(await descriptions(files, stacks.svelte)).toEqual(['unknown', 'missing'])
})

it('does not say that such a page sets no head', async () => {
  const others = { 'pages/a.vue': sfc(`useHead({ title: 'A' })`), 'pages/b.vue': sfc(`useHead({ title: 'B' })`) }
  const rulesWith = async name =>
    ids(
      await findingsIn(
        { ...others, 'pages/c.vue': sfc(`import { ${name} } from 'kettle'`, `<${name} />`) },
        stacks.nuxt,
      ),
    )
  expect(await rulesWith('PageHead')).toEqual([])
  expect(await rulesWith('Card')).toEqual(['page-missing-head'])
})
