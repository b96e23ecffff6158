import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { project, run, stacks } from '../support/project.ts'

const RULE = 'deprecated-prop-children'
const BAD = `useHead({ script: [{ children: 'go()' }] })`
const json = config => ({ 'unhead.config.json': JSON.stringify(config) })
const levels = ({ findings }) => findings.map(({ file, severity }) => `${file} ${severity}`)
const levelsIn = (root, ...args) => levels(JSON.parse(run(root, ['audit', '--json', ...args]).stdout))

describe('the file', () => {
  const rules = `{ rules: { '${RULE}': 'warn' } }`
  const typed =
    `import { defineConfig } from 'unhead-lint'\r\n` +
    `const thé: object = ${rules}\r\nexport default defineConfig(thé)`
  const plain = JSON.stringify({ rules: { [RULE]: 'warn' } })
  const utf16 = text => Buffer.from(`\uFEFF${text}`, 'utf16le')

  it.each([
    ['ts', 'with defineConfig, although the package is not installed', typed],
    ['js', 'as a module', `export default ${rules}`],
    ['js', 'as CommonJS', `module.exports = ${rules}`],
    ['mjs', 'with top-level await', `export default await Promise.resolve(${rules})`],
    ['json', 'plain', plain],
    ['json', 'with a byte-order mark', `\uFEFF${plain}`],
    ['json', 'in UTF-16', utf16(plain)],
    ['ts', 'with a byte-order mark', `\uFEFF${typed}`],
    ['ts', 'in UTF-16', utf16(typed)],
    ['mjs', 'in big-endian UTF-16', utf16(`export default ${rules}`).swap16()],
  ])('loads as .%s %s', (extension, _, content) => {
    expect(levelsIn(project({ 'a.ts': BAD, [`unhead.config.${extension}`]: content }))).toEqual(['a.ts warning'])
  })

  it('can import a file of the project', () => {
    expect(
      levelsIn(
        project({
          'a.ts': BAD,
          'shared.ts': `export const shared: object = ${rules}`,
          'unhead.config.js': `import { shared } from './shared'\nexport default shared`,
        }),
      ),
    ).toEqual(['a.ts warning'])
  })

  it('is found above the root, with globs that start at its own folder', () => {
    const root = project({ 'web/a.ts': BAD, 'web/old/b.ts': BAD, ...json({ ignores: ['web/old'] }) })
    expect(levelsIn(root, '--cwd', 'web')).toEqual(['a.ts error'])
  })

  it('is not looked for outside the repository', () => {
    const root = project({ 'web/a.ts': BAD, 'web/.git/HEAD': '', ...json({ rules: { [RULE]: 'off' } }) })
    expect(levelsIn(join(root, 'web'))).toEqual(['a.ts error'])
  })

  it('gives way to --config, whose globs start at the root', () => {
    const root = project({
      'a.ts': BAD,
      'b.ts': BAD,
      ...json({ rules: { [RULE]: 'off' } }),
      'ci/head.json': '{ "ignores": ["b.ts"] }',
    })
    expect(levelsIn(root, '--config', 'ci/head.json')).toEqual(['a.ts error'])
  })
})

describe('the keys', () => {
  const files = Object.fromEntries(
    ['a.ts', 'old/b.ts', 'old/keep.ts', 'old/deep/.c.ts', 'pages/[id]/(shop)/d.ts', 'x.story.ts'].map(name => [
      name,
      BAD,
    ]),
  )
  const reported = async config => levels(await audit({ cwd: project({ ...files, ...json(config) }) }))

  it('ignores takes folders, globs, plain paths and exceptions', async () => {
    expect(
      await reported({ ignores: ['./old/', '!old/keep.ts', '**/*.{story,spec}.ts', 'pages/[id]/(shop)/d.ts'] }),
    ).toEqual(['a.ts error', 'old/keep.ts error'])
  })

  it('a later override wins', async () => {
    const overrides = [
      { files: ['old/**', 'pages'], rules: { [RULE]: 'info' } },
      { files: '**/keep.ts', rules: { [RULE]: ['error'] } },
    ]
    expect(await reported({ rules: { [RULE]: 'off' }, overrides })).toEqual([
      'old/b.ts info',
      'old/deep/.c.ts info',
      'old/keep.ts error',
      'pages/[id]/(shop)/d.ts info',
    ])
  })

  it('options reach the rule, and an override keeps those that it does not set', () => {
    const preload = name => `<link rel="preload" as="image" href="/${name}.png">`
    const page = `<head>${preload('a')}${preload('b')}</head>`
    const overrides = [
      { files: 'b.html', rules: { 'too-many-preloads': 'info' } },
      { files: 'c.html', rules: { 'too-many-preloads': ['warn', { max: 2 }] } },
    ]
    const root = project({
      'a.html': page,
      'b.html': page,
      'c.html': page,
      ...json({ rules: { 'too-many-preloads': ['warn', { max: 1 }] }, overrides }),
    })
    const pages = JSON.parse(run(root, ['validate-html', '--json']).stdout)
    expect(pages.map(({ rules }) => rules.find(rule => rule.id === 'too-many-preloads')?.severity)).toEqual([
      'warn',
      'info',
      undefined,
    ])
  })

  it('an ignored file still provides head, as does a named wrapper', async () => {
    const page = code => `<script setup>${code}</script>`
    const app = {
      'pages/a.vue': page('useSeo()'),
      'composables/seo.ts': `export const useSeo = () => useHead({ title: '<b>Tea</b>' })`,
      'pages/b.vue': page(`import { usePageSeo } from '@shop/seo'\nusePageSeo()`),
    }
    expect(levels(await audit({ cwd: project(app, stacks.nuxt) }))).toEqual([
      'composables/seo.ts warning',
      'pages/b.vue info',
    ])
    expect(
      levels(
        await audit({
          cwd: project({ ...app, ...json({ ignores: ['composables'], wrappers: ['usePageSeo'] }) }, stacks.nuxt),
        }),
      ),
    ).toEqual([])
  })
})

describe('a wrong config', () => {
  it.each([
    [json({ ruels: {} }), 'unknown key "ruels" in the config. Did you mean "rules"?'],
    [json({ rules: { 'robots-conflit': 'off' } }), 'Did you mean "robots-conflict"?'],
    [json({ rules: { 'unhead/no-html-in-title': 'off' } }), 'Did you mean "html-in-title"?'],
    [json({ rules: { [RULE]: 2 } }), `rules.${RULE} must be "off", "info", "warn" or "error", not 2.`],
    [json({ rules: { [RULE]: ['warn', { max: 1 }] } }), `unknown key "max" in the options of ${RULE}. It takes none.`],
    [
      json({ rules: { 'too-many-preloads': ['warn', { max: '9' }] } }),
      'the option max of too-many-preloads must be a number from 0 up, not "9".',
    ],
    [json({ overrides: [{ file: 'a' }] }), 'unknown key "file" in overrides[0]. Did you mean "files"?'],
    [json({ ignores: 'old' }), 'ignores must be a list, not "old".'],
    [json({ wrappers: ['@shop/seo'] }), 'wrappers[0] must be the name of a function or component'],
    [json([]), 'the config must be an object, not a list.'],
    [{ 'unhead.config.json': '{ "rules": ' }, 'unhead.config.json: Unexpected end of JSON'],
    [{ 'unhead.config.ts': 'export default {' }, 'unhead.config.ts: ParseError'],
    [{ 'unhead.config.js': 'throw new Error("no tea")' }, 'unhead.config.js: no tea'],
    [{ 'unhead.config.js': 'export const rules = {}' }, 'it has no default export.'],
    [{ 'unhead.config.js': 'export default {}', ...json({}) }, 'Both unhead.config.js and unhead.config.json'],
  ])('is refused: %j', async (files, message) => {
    await expect(audit({ cwd: project({ 'a.ts': BAD, ...files }) })).rejects.toMatchObject({
      code: 'bad-config',
      message: expect.stringContaining(message),
    })
  })

  it('ends the command with one line and exit code 2', () => {
    expect(run(project({ 'a.ts': BAD }), ['audit', '--config', 'nope.json'])).toEqual({
      status: 2,
      stdout: '',
      stderr: 'unhead: nope.json: no such file.\n',
    })
  })
})
