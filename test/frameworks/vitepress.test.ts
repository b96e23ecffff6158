import { expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { auditOf, hasNoRoutes } from '../support/framework.ts'
import { findingsIn, ids, project, read, run } from '../support/project.ts'

const VITEPRESS = { vitepress: '^1.6.0' }
const config = code => ({ 'docs/.vitepress/config.ts': `import { defineConfig } from 'vitepress'\n${code}` })
const site = (options = '{}') => config(`export default defineConfig(${options})`)
const RELATIVE = `[link, { rel: canonical, href: /tea }]`
const page = (tag = RELATIVE) => `---\nhead:\n  - ${tag}\n---\n# Tea\n`

it('audits the fixture', () => {
  expect(auditOf('vitepress')).toEqual({
    findings: {
      'docs/.vitepress/config.mts': [
        `preload-font-crossorigin: { rel: 'preload', as: 'font', href: '/serif.woff2' }`,
        `non-absolute-og-url: '/karte.png'`,
      ],
      'docs/brewing.md': ['non-absolute-canonical: /brewing'],
    },
    unread: 0,
  })
})

it('finds no routes in the fixture', () => {
  expect(hasNoRoutes('vitepress')).toBe(true)
})

it.each([
  [`{ head: [['script', { type: 'application/ld+json' }, '{,}']] }`, ['invalid-json-ld'], 0],
  [
    `{ transformHead: ({ page }) => [['link', { rel: 'canonical', href: '/' + page }]] }`,
    ['non-absolute-canonical'],
    0,
  ],
  [`{ head: [process.env.CI ? ['script', { src: '/stats.js' }] : null] }`, [], 0],
  [`{ head: [...globalThis.tags] }`, [], 1],
  [`{ ...globalThis.shared }`, [], 1],
  [`{ transformPageData(page) { page.frontmatter.head.push(tag) } }`, [], 1],
  [`{ transformPageData(page) { page.title = 'Tea' } }`, [], 0],
])('reads the config %s', async (options, expected, unread) => {
  const { findings, summary } = await audit({ cwd: project(site(options), VITEPRESS) })
  expect(findings.map(({ ruleId }) => ruleId)).toEqual(expected)
  expect(summary.unread).toBe(unread)
})

it('reads a locale from another file', async () => {
  const files = {
    ...config(`import { de } from './de'\nexport default defineConfig({ locales: { de: { label: 'De', ...de } } })`),
    'docs/.vitepress/de.ts': `export const de = { head: [['link', { rel: 'canonical', href: '/de' }]] }`,
  }
  expect(ids(await findingsIn(files, VITEPRESS))).toEqual(['non-absolute-canonical'])
})

it('does not look for its files among those of the app that it documents', async () => {
  const files = {
    ...site(`{ head: [['link', { rel: 'icon', href: '/icon.svg' }]] }`),
    'docs/public/icon.svg': '',
    'index.html': '<title>Tea</title>',
    'public/robots.txt': '',
  }
  expect(await findingsIn(files, { ...VITEPRESS, vite: '^6.0.0', vue: '^3.5.0' })).toEqual([])
})

it('fixes a tag of the config', () => {
  const root = project(site(`{ head: [['link', { rel: 'preload', as: 'font', href: '/a.woff2' }]] }`), VITEPRESS)
  run(root, ['audit', '--fix'])
  expect(read(root, 'docs/.vitepress/config.ts')).toContain(`href: '/a.woff2', crossorigin: 'anonymous' }]]`)
})

it.each([
  ['a page', { 'docs/a/tea.md': page() }, 1],
  ['a page with CRLF', { 'docs/tea.md': page().replaceAll('\n', '\r\n') }, 1],
  ['a file outside the site', { 'notes/tea.md': page() }, 0],
  ['a page in srcDir', { ...site(`{ srcDir: '../notes' }`), 'notes/tea.md': page() }, 1],
  ['an ignored page', { '.gitignore': 'tea.md', 'docs/tea.md': page() }, 0],
  ['a code sample', { 'docs/tea.md': `# Tea\n${page()}` }, 0],
  ['a silenced tag', { 'docs/tea.md': page(`${RELATIVE} # unhead-disable-line non-absolute-canonical`) }, 0],
])('counts the findings in %s', async (_, files, count) => {
  expect(await findingsIn({ ...site(), ...files }, VITEPRESS)).toHaveLength(count)
})

it('reads no Markdown in another app', async () => {
  expect(await findingsIn({ ...site(), 'docs/tea.md': page() }, { vue: '^3.5.0' })).toEqual([])
})

it('checks only the page that is named', async () => {
  const cwd = project({ ...site(), 'docs/tea.md': page(), 'docs/cups.md': page() }, VITEPRESS)
  const { findings } = await audit({ cwd, patterns: ['docs/tea.md'] })
  expect(findings.map(({ file }) => file)).toEqual(['docs/tea.md'])
})

it.each(['[link, { rel: ', 'link'])('counts the tag %s as unread', async tag => {
  const { findings, summary } = await audit({ cwd: project({ ...site(), 'docs/tea.md': page(tag) }, VITEPRESS) })
  expect([findings, summary.unread]).toEqual([[], 1])
})
