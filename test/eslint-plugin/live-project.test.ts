import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { runAudit } from '../../src/jobs/audit/audit.ts'
import { asFindings, eslintIn } from '../support/eslint.ts'
import { project } from '../support/project.ts'

const vue = (code, markup = '<p />') => `<script setup>\n${code}\n</script>\n<template>${markup}</template>\n`
const canonical = href => `useHead({ link: [{ rel: 'canonical', href: ${href} }] })`
const manifest = dependencies => JSON.stringify({ type: 'module', dependencies })
const paths = target => JSON.stringify({ compilerOptions: { paths: { 'site-urls': [target] } } })

/** The texts that each file can have, the one that it starts with first. Undefined is a file that is not there. */
const VERSIONS = {
  'pages/a.vue': [
    vue(`usePage('/tea')`),
    vue('const cups = 2'),
    vue('', '<Seo />'),
    vue(`useHead({ title: 'About | Tea Shop', script: [{ children: 'go()' }] })`),
  ],
  'pages/b.vue': [
    vue(`import { url } from 'site-urls'\n${canonical('url')}`),
    vue(`import data from '../data.json'\nuseHead({ link: [{ rel: data.rel, href: '/a.avif' }] })`),
    vue(`await navigateTo('/a')`),
    vue(''),
    undefined,
  ],
  'components/Seo.vue': [vue(''), vue(`useHead({ title: '<b>Tea</b>' })`), vue(`usePage('/cup')`), undefined],
  'composables/page.js': [
    `export function usePage(url) { ${canonical('url')} }`,
    'export function usePage() {}',
    undefined,
  ],
  'urls.js': [
    `export const url = '/'`,
    `export const url = 'https://example.com/'`,
    'export const cups = 2',
    undefined,
  ],
  'other.js': [`export const url = '/other'`, canonical(`'/'`)],
  'data.json': ['{ "rel": "preload" }', '{ "rel": "icon" }', undefined],
  'tsconfig.json': ['{ "extends": "./base.json" }', undefined],
  'base.json': [paths('./urls.js'), paths('./other.js')],
  'nuxt.config.js': ['', `app: { head: { titleTemplate: '%s | Tea Shop' } }`].map(
    options => `export default defineNuxtConfig({ ${options} })`,
  ),
  'package.json': [manifest({ nuxt: '^4.1.0' }), manifest({ nuxt: '3.10.0' })],
  '.gitignore': [undefined, 'composables'],
  'unhead.config.js': [`import { rules } from './levels.ts'\nexport default { rules }`, undefined],
  'levels.ts': ['{}', `{ 'non-absolute-canonical': 'off' }`, `{ 'preload-missing-as': 'warn' }`].map(
    rules => `export const rules = ${rules}`,
  ),
}
const LINTED = ['pages/a.vue', 'pages/b.vue', 'components/Seo.vue', 'urls.js', 'other.js']

const versionOf = files => fc.constantFrom(...files.flatMap(file => VERSIONS[file].map(text => ({ file, text }))))
const steps = fc.array(fc.record({ saved: versionOf(Object.keys(VERSIONS)), typed: versionOf(LINTED) }), {
  minLength: 8,
  maxLength: 8,
})

function save(root, { file, text }) {
  mkdirSync(dirname(join(root, file)), { recursive: true })
  if (text === undefined) rmSync(join(root, file), { force: true })
  else writeFileSync(join(root, file), text)
}

const lineOf = ({ file, line, column, ruleId, severity, message }) =>
  `${file}:${line}:${column} ${ruleId} ${severity === 'error'} ${message}`

it('gives what a fresh audit gives, after any series of saved and unsaved edits', { timeout: 120_000 }, async () => {
  const seen = new Set()
  async function agrees(root, eslint, name, text) {
    const { report } = await runAudit({ cwd: root, stdin: { name, text } })
    const found = asFindings(root, await eslint.lintText(text, { filePath: name }))
    expect(found.map(lineOf).sort()).toEqual(report.findings.map(lineOf).sort())
    for (const { ruleId } of found) seen.add(ruleId)
  }
  const property = fc.asyncProperty(steps, async series => {
    const root = project({})
    const eslint = eslintIn(root)
    const onDisk = new Map(Object.entries(VERSIONS).map(([file, [text]]) => [file, text]))
    for (const [file, text] of onDisk) save(root, { file, text })
    for (const { saved, typed } of series) {
      save(root, saved)
      onDisk.set(saved.file, saved.text)
      // A file that has only just changed is always read again, which would hide a change that goes unnoticed.
      await new Promise(resolve => setTimeout(resolve, 20))
      await agrees(root, eslint, typed.file, typed.text ?? '')
      for (const file of LINTED) if (onDisk.get(file)) await agrees(root, eslint, file, onDisk.get(file))
    }
  })
  await fc.assert(property, { seed: 17, numRuns: 8, endOnFailure: true })
  expect([...seen]).toEqual(expect.arrayContaining(['non-absolute-canonical', 'page-missing-head', 'html-in-title']))
})

it.each([
  ['levels.json', rules => JSON.stringify({ rules })],
  ['levels.cjs', rules => `exports.rules = ${JSON.stringify(rules)}`],
])('reads %s again, which the config imports', async (file, spell) => {
  const config = `import { rules } from './${file}'\nexport default { rules }`
  const root = project({ 'a.js': canonical(`'/'`), 'unhead.config.ts': config, [file]: spell({}) })
  const count = async () => asFindings(root, await eslintIn(root).lintFiles('a.js')).length
  expect(await count()).toBe(1)
  save(root, { file, text: spell({ 'non-absolute-canonical': 'off' }) })
  expect(await count()).toBe(0)
})

describe('in a monorepo', () => {
  const monorepo = files =>
    project({
      'package.json': JSON.stringify({ workspaces: ['apps/*'] }),
      'apps/shop/package.json': manifest({ nuxt: '^4.1.0' }),
      'apps/shop/pages/a.vue': vue(canonical(`'/'`)),
      ...files,
    })
  const rulesIn = async root =>
    asFindings(root, await eslintIn(root).lintFiles('apps/shop/pages/a.vue')).map(({ ruleId }) => ruleId)

  it('gives each other file its own config', async () => {
    const root = monorepo({
      'apps/shop/pages/a.vue': vue(`useHead({ title: 'Green - Shop' })`),
      'apps/shop/pages/old/b.vue': vue(`useHead({ title: 'Black | Shop' })`),
      'apps/shop/pages/old/c.vue': vue(`useHead({ title: 'White | Shop' })`),
      'apps/shop/pages/old/unhead.config.json': '{ "ignores": ["*.vue"] }',
    })
    const { report } = await runAudit({ cwd: root })
    expect(await rulesIn(root)).toEqual(report.findings.map(({ ruleId }) => ruleId))
    save(root, { file: 'apps/shop/pages/old/unhead.config.json', text: '{}' })
    expect(await rulesIn(root)).toEqual(['title-mixed-separators'])
  })

  it('keeps out of an ignored folder that has a config', async () => {
    const root = monorepo({
      'unhead.config.json': '{ "ignores": ["apps/shop"] }',
      'apps/shop/unhead.config.json': '{}',
      'a.js': '',
    })
    expect((await runAudit({ cwd: root })).report.findings).toEqual([])
    expect(await rulesIn(root)).toEqual([])
  })

  it('notices a new config, and is not stopped by the wrong one of another app', async () => {
    const root = monorepo({ 'apps/blog/a.js': canonical(`'/'`), 'apps/blog/unhead.config.json': '{' })
    expect(await rulesIn(root)).toEqual(['non-absolute-canonical'])
    await expect(eslintIn(root).lintFiles('apps/blog/a.js')).rejects.toThrow('unhead.config.json')
    save(root, { file: 'apps/shop/unhead.config.json', text: '{ "rules": { "non-absolute-canonical": "off" } }' })
    expect(await rulesIn(root)).toEqual([])
  })
})
