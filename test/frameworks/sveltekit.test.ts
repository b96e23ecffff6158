import { expect, it } from 'vitest'
import { auditOf, routesOf } from '../support/framework.ts'
import { stacks } from '../support/project.ts'
import { reportOf, table } from '../support/routes.ts'

it('audits the fixture', () => {
  expect(auditOf('sveltekit')).toEqual({
    findings: {
      'src/routes/(shop)/tea/[id]/+page.svelte': ['non-absolute-canonical: /tea/assam'],
    },
    unread: 0,
  })
})

it('composes the routes of the fixture', () => {
  expect(routesOf('sveltekit')).toEqual({
    '/print': ['Tea Shop', 'missing', 'missing-description', 'title-length'],
    '/tea/:id': ['Assam | Tea Shop', 'set'],
  })
})

it('composes SvelteKit routes from app.html, layouts and the page', async () => {
  const head = tags => `<svelte:head>${tags}</svelte:head>`
  expect(
    await table(
      {
        'src/app.html': '<html lang="%lang%"><head>%sveltekit.head%<meta charset="utf-8"></head><body></body></html>',
        'src/lib/Seo.svelte': `<script>export let name</script>${head('<title>{name} | Shop</title>')}`,
        'src/routes/+layout.svelte': `${head('<title>Shop</title>')}<slot />`,
        'src/routes/(shop)/+layout.svelte': `${head('<meta name="description" content="Tea" />')}<slot />`,
        'src/routes/(shop)/[id=number]/+page.svelte':
          `<script>import Seo from '$lib/Seo.svelte'</script>` + `<Seo name="Tea" />`,
        'src/routes/(shop)/print/+page@.svelte': '<p></p>',
      },
      stacks.svelte,
    ),
  ).toEqual([
    ['/:id', 'Tea | Shop', 'set'],
    ['/print', 'Shop', 'missing'],
  ])
})

it('reports a tag that Svelte prints twice, unless one of them is conditional', async () => {
  const link = '<link rel="canonical" href="https://tea.example/" />'
  const { findings } = await reportOf(
    {
      'src/routes/+layout.svelte': `<svelte:head>${link}</svelte:head><slot />`,
      'src/routes/a/+page.svelte': `<svelte:head>${link}</svelte:head>`,
      'src/routes/b/+page.svelte': `<svelte:head>{#if a}${link}{/if}</svelte:head>`,
    },
    stacks.svelte,
  )
  expect(findings.filter(({ ruleId }) => ruleId === 'duplicate-tag').map(({ file }) => file)).toEqual([
    'src/routes/a/+page.svelte',
  ])
})
