import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Linter } from 'eslint'
import { describe, expect, it } from 'vitest'
import plugin from '../../dist/eslint-plugin.js'
import { rules } from '../../rules/index.ts'
import { audit } from '../../src/index.ts'
import { asFindings, eslintIn, pluginPath } from '../support/eslint.ts'
import { project, repository, stacks } from '../support/project.ts'

const RULE = 'deprecated-prop-children'
const BAD = `useHead({ script: [{ children: 'go()' }] })`
const only = rules => [
  { plugins: { unhead: plugin }, rules: Object.fromEntries(rules.map(name => [`unhead/${name}`, 'error'])) },
]
const idsIn = async (root, text, configs, filePath = 'a.js') =>
  asFindings(root, await eslintIn(root, configs).lintText(text, { filePath })).map(
    ({ ruleId, message }) => ruleId ?? message,
  )

it('describes each rule, and knows every id', () => {
  expect(Object.values(plugin.rules).filter(rule => !rule.meta.docs.description)).toEqual([])
  expect(rules.filter(({ id }) => !(id in plugin.rules))).toEqual([])
})

it('checks the text of the editor, not the saved file', async () => {
  const root = project({ 'a.js': BAD })
  expect(await idsIn(root, `useHead({ title: '<b>Tea</b>' })`)).toEqual(['html-in-title'])
  expect(await idsIn(root, BAD, undefined, 'not/saved/yet.js')).toEqual([RULE])
  expect(new Linter({ cwd: root }).verify(BAD, plugin.configs.recommended).map(message => message.ruleId)).toEqual([
    `unhead/${RULE}`,
  ])
})

it('sees a change to the project between two runs on one text', async () => {
  const root = project({}, stacks.vue)
  const code = `useHead({ link: [{ hid: 'icon', rel: 'icon', href: '/a.png' }] })`
  expect(await idsIn(root, code)).toEqual(['deprecated-prop-hid-vmid'])
  writeFileSync(join(root, 'package.json'), JSON.stringify({ dependencies: stacks.nuxt2 }))
  expect(await idsIn(root, code)).toEqual([])
})

it("takes the three names of unhead's own plugin", async () => {
  const code =
    `useHead({ title: '<b>Tea</b>', meta: [{ name: 'descripton', content: 'a' }], ` +
    `script: [{ children: 'go()', body: true }] })`
  expect(await idsIn(project({}), code, only(['no-html-in-title', 'no-unknown-meta', 'no-deprecated-props']))).toEqual([
    'no-html-in-title',
    'no-unknown-meta',
    'no-deprecated-props',
    'no-deprecated-props',
  ])
})

it('offers an unsafe fix as a suggestion', async () => {
  const code = `useHead({ link: [{ rel: 'canonical', href: 'https://example.com/?utm_source=a' }] })`
  const [
    {
      messages: [
        {
          fix,
          suggestions: [
            {
              fix: { range, text },
            },
          ],
        },
      ],
    },
  ] = await eslintIn(project({})).lintText(code, { filePath: 'a.js' })
  expect([fix, code.slice(0, range[0]) + text + code.slice(range[1])]).toEqual([
    undefined,
    code.replace('?utm_source=a', ''),
  ])
})

it('only suggests a change that must reach several files at once', async () => {
  const root = project({ 'a.js': `import { useHead } from '@vueuse/head'\nuseHead({ title: 'Tea' })` })
  const fixesOf = findings => findings.map(({ ruleId, fix }) => `${ruleId} ${fix}`)
  expect(fixesOf((await audit({ cwd: root })).findings)).toEqual(['deprecated-api safe'])
  expect(fixesOf(asFindings(root, await eslintIn(root).lintFiles('a.js')))).toEqual(['deprecated-api unsafe'])
})

it('only suggests a fix whose twin is in another file', async () => {
  const code = `useHead({ link: [{ hid: 'icon', rel: 'icon', href: '/a.png' }] })`
  const fixesIn = async files => {
    const root = project(files)
    return asFindings(root, await eslintIn(root).lintFiles('a.js')).map(({ fix }) => fix)
  }
  expect([await fixesIn({ 'a.js': code }), await fixesIn({ 'a.js': code, 'b.js': code })]).toEqual([
    ['safe'],
    ['unsafe'],
  ])
})

it("honours our comments, and leaves ESLint's to ESLint, which then counts them as used", async () => {
  const code = [`${BAD} // unhead-disable-line`, `${BAD} // eslint-disable-line unhead/${RULE}`].join('\n')
  expect(
    await idsIn(project({}), code, [
      plugin.configs.recommended,
      { linterOptions: { reportUnusedDisableDirectives: 'error' } },
    ]),
  ).toEqual([])
})

it('follows unhead.config as it changes', async () => {
  const root = project({
    'unhead.config.ts': Buffer.from(`\uFEFFexport default { ignores: ['old'] as string[] }`, 'utf16le'),
  })
  expect([await idsIn(root, BAD), await idsIn(root, BAD, undefined, 'old/a.js')]).toEqual([[RULE], []])
  writeFileSync(join(root, 'unhead.config.ts'), `export default { rules: { '${RULE}': 'off' } }`)
  expect(await idsIn(root, BAD)).toEqual([])
})

it('refuses a wrong migration setting', async () => {
  await expect(
    idsIn(project({}), BAD, [plugin.configs.migration, { settings: { unhead: { migration: { to: 'three' } } } }]),
  ).rejects.toThrow('settings.unhead.migration takes')
})

describe('in a process of its own', () => {
  // A parser that takes anything, so that only the plugin can fail. At exit, the config tells what the plugin did.
  const config = `
    import fs from 'node:fs'
    import { syncBuiltinESMExports } from 'node:module'
    import plugin from '${pathToFileURL(pluginPath)}'
    const { existsSync } = fs
    let configSearches = 0
    fs.existsSync = path => (configSearches += path === process.cwd() + '/unhead.config.json', existsSync(path))
    syncBuiltinESMExports()
    process.on('exit', () => console.error(JSON.stringify({ configSearches })))
    const place = { line: 1, column: 0 }
    const loc = { start: place, end: place }
    const parse = text => ({ type: 'Program', body: [], tokens: [], comments: [], range: [0, text.length], loc })
    const emptyParser = { files: ['**/*.{js,ts,tsx,vue,svelte}'], languageOptions: { parser: { parse } } }
    export default [plugin.configs.recommended, emptyParser]`

  function lint(files, eslintConfig = config) {
    const root = project({ 'eslint.config.js': eslintConfig, ...files }, stacks.nuxt)
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [join(repository, 'node_modules/eslint/bin/eslint.js'), '--format', 'json', ...Object.keys(files)],
      { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28 },
    )
    expect(stderr).toMatch(/^\{/)
    return { status, findings: asFindings(root, JSON.parse(stdout)), ...JSON.parse(stderr) }
  }

  it('analyses a file once for all rules', () => {
    const oneRule = `{ plugins: { unhead: plugin }, rules: { 'unhead/${RULE}': 'error' } }`
    const { configSearches } = lint({ 'a.js': BAD }, config.replace('plugin.configs.recommended', oneRule))
    expect(configSearches).toBeGreaterThan(0)
    expect(lint({ 'a.js': BAD })).toMatchObject({ status: 1, configSearches })
  })

  it('reports nesting past the limit, and goes on', () => {
    const deep = (open, close) => open.repeat(50_000) + close.repeat(50_000)
    const files = {
      'a.js': `useHead(${deep('[', ']')})`,
      'b.ts': `useHead({ title: ${'!'.repeat(50_000)}a })`,
      'c.tsx': `useHead({}); const a = ${deep('<a>', '</a>')}`,
      'd.vue': `<template><Head>${deep('<a>', '</a>')}</Head></template>`,
      'e.vue':
        `<script setup>useHead(${deep('(', ')')})</script>` +
        `<template><Meta :content="${deep('(', ')')}" /></template>`,
      'f.svelte': `<svelte:head><meta content={${deep('[', ']')}} /></svelte:head>`,
      'g.js': BAD,
    }
    const { status, findings } = lint(files)
    expect([status, findings.map(({ file, ruleId }) => `${file} ${ruleId}`)]).toEqual([
      1,
      Object.keys(files).map(file => `${file} ${file === 'g.js' ? RULE : 'parse-error'}`),
    ])
  })
})
