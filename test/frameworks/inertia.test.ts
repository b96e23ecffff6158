import { expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { auditOf, hasNoRoutes } from '../support/framework.ts'
import { findingsIn, ids, project, sfc } from '../support/project.ts'

const VUE = { vue: '^3.5.0', '@inertiajs/vue3': '^2.0.0' }
const REACT = { react: '^19.0.0', '@inertiajs/react': '^2.0.0' }
const jsx = head => ({ 'Tea.jsx': `import { Head } from '@inertiajs/react'\nexport default ({ name }) => ${head}` })

it('audits the fixture', () => {
  expect(auditOf('inertia')).toEqual({
    findings: { 'resources/js/Pages/Tea.vue': ['non-absolute-canonical: "/tea"'] },
    unread: 0,
  })
})

it('finds no routes in the fixture', () => {
  expect(hasNoRoutes('inertia')).toBe(true)
})

it.each([
  [`<Head title="<b>Tea</b>" />`, ['html-in-title']],
  [`<Head title={name}><meta head-key="a" name="robots" content="index, noindex" /></Head>`, ['robots-conflict']],
  [`<Head><title>{name} | Shop</title></Head>`, ['split-title-children']],
  [`<Head><Tags /></Head>`, ['ignored-head-input']],
  [`<Head titleTemplate="%s | Shop" />`, ['ignored-head-input']],
])('reads %s, and says nothing of unhead', async (head, expected) => {
  const { findings } = await audit({ cwd: project(jsx(head), REACT) })
  expect(findings.map(({ ruleId }) => ruleId)).toEqual(expected)
  expect(JSON.stringify(findings)).not.toMatch(/unhead|useHead/)
})

it.each([
  ['', 'Head', ['html-in-title']],
  ['', 'inertia-head', ['html-in-title']],
  [`import { Head as Top } from '@inertiajs/vue3'`, 'Top', ['html-in-title']],
  [`import Head from 'tables'`, 'Head', []],
])('tells whose element it is after "%s": %s', async (code, tag, expected) => {
  expect(ids(await findingsIn({ 'Tea.vue': sfc(code, `<${tag} title="<b>Tea</b>" />`) }, VUE))).toEqual(expected)
})

it('counts a slot among the tags as unread', async () => {
  const files = { 'AppHead.vue': sfc(`import { Head } from '@inertiajs/vue3'`, '<Head><slot /></Head>') }
  expect((await audit({ cwd: project(files, VUE) })).summary.unread).toBe(1)
})

it('does not take a route helper that is yet to be generated for the page of that name', async () => {
  const files = {
    'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./*'] } } }),
    'dashboard.jsx': jsx('<Head title="Tea" />')['Tea.jsx'],
    'Menu.jsx': `import { dashboard } from '@/routes'\nexport default () => <a href={dashboard().url} />`,
  }
  expect((await audit({ cwd: project(files, REACT) })).summary.unread).toBe(0)
})
