import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { project, writeFiles } from '../support/project.ts'

const CALL = `import { useHead } from '@unhead/vue'\nuseHead({ title: 'Tea' })`
const RANGE = '>=1.0.0'
const json = value => JSON.stringify(value, undefined, 2)

// In each, the app gets unhead 2, and something else gets unhead 1. The shapes are those that the tools write.
const NPM_1 = json({
  lockfileVersion: 1,
  dependencies: {
    '@tea/kit': { version: '1.0.0', dependencies: { '@unhead/vue': { version: '1.11.20' } } },
    '@unhead/vue': { version: '2.1.0' },
  },
})
const NPM_3 = json({
  lockfileVersion: 3,
  packages: {
    'node_modules/@tea/kit/node_modules/@unhead/vue': { version: '1.11.20' },
    'node_modules/@unhead/vue': { dev: true, version: '2.1.0' },
  },
})
const PNPM_5 = `lockfileVersion: 5.4

dependencies:
  '@unhead/vue': 2.1.0_vue@3.5.0

packages:

  /@unhead/vue/1.11.20_vue@3.5.0:
    dev: false

  /@unhead/vue/2.1.0_vue@3.5.0:
    dev: false
`
const PNPM_6 = `lockfileVersion: '6.0'

optionalDependencies:
  '@unhead/vue':
    specifier: '${RANGE}'
    version: 2.1.0(vue@3.5.0)

packages:

  /@unhead/vue@1.11.20(vue@3.5.0):
    dev: false

  /@unhead/vue@2.1.0(vue@3.5.0):
    dev: false
`
const PNPM_9 = `lockfileVersion: '9.0'

importers:

  .:
    dependencies:
      '@unhead/vue':
        specifier: '${RANGE}'
        version: 2.1.0(vue@3.5.0)

packages:

  '@unhead/vue@1.11.20':
    resolution: {}

  '@unhead/vue@2.1.0':
    resolution: {}
`
const YARN_1 = `"@unhead/vue@^1.9.0":
  version "1.11.20"

"@unhead/vue@2", "@unhead/vue@${RANGE}":
  version "2.1.0"
`
const BERRY = `__metadata:
  version: 8

"@unhead/vue@npm:^1.9.0":
  version: 1.11.20

? "@unhead/vue@npm:2, @unhead/vue@npm:${RANGE}"
: version: 2.1.0
`
const BUN = `{
  "packages": {
    "@tea/kit/@unhead/vue": ["@unhead/vue@1.11.20", ""],
    "@unhead/vue": ["@unhead/vue@2.1.0", ""],
  }
}`
const binary = (...versions) =>
  Buffer.from(`\0\0\0${versions.map(each => `https://npm.example/@unhead/vue/-/vue-${each}.tgz`).join('')}\0\0`)

const auditWith = (files, range = RANGE) =>
  audit({ cwd: project({ 'a.ts': CALL, ...files }, { '@unhead/vue': range }) })
const outcome = ({ apps, unreadFiles }) => unreadFiles ?? apps.map(app => `${app.unhead} by ${app.versionFrom}`)

describe.each([
  ['package-lock.json', 1, NPM_1],
  ['package-lock.json', 3, NPM_3],
  ['npm-shrinkwrap.json', 3, NPM_3],
  ['pnpm-lock.yaml', 5, PNPM_5],
  ['pnpm-lock.yaml', 6, PNPM_6],
  ['pnpm-lock.yaml', 9, PNPM_9],
  ['yarn.lock', 1, YARN_1],
  ['yarn.lock', 8, BERRY],
  ['bun.lock', 1, BUN],
])('%s of version %i', (name, _, text) => {
  const isJson = text.startsWith('{')
  const padding = isJson ? ' '.repeat(5_000_000) : `# ${'x'.repeat(5_000_000)}\n`

  it.each([
    ['as written', text],
    ['with CRLF and a byte-order mark', `\uFEFF${text.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['past 4 MB', padding + text],
    ...(isJson ? [['minified', text.replace(/\s/g, '')]] : []),
  ])("gives the app's own of two versions, %s", async (_, content) => {
    expect(outcome(await auditWith({ [name]: content }))).toEqual(['2 by lockfile'])
  })
})

it.each([
  ['bun.lockb', binary('2.1.0')],
  [
    'pnpm-lock.yaml',
    PNPM_5.replaceAll(/ (\/@unhead\/vue\/)?2\.1\.0/g, ' npm.example/@unhead/vue/2.1.0').replace(/1\.11/, 'x'),
  ],
])('reads a %s that spells addresses', async (name, content) => {
  expect(outcome(await auditWith({ [name]: content }))).toEqual(['2 by lockfile'])
})

it.each([
  ['bun.lockb', binary('1.11.20', '2.1.0'), 'several versions of @unhead/vue'],
  ['yarn.lock', YARN_1.replace(RANGE, '>=2'), 'several versions of @unhead/vue'],
  ['package-lock.json', json({ locked: ['@unhead/vue 2.1.0'] }), 'its format is not known'],
  ['package-lock.json', `${' '.repeat(5_000_000)}${NPM_3.slice(0, -1)}`, 'close brace expected'],
])('names a %s that gives no version', async (file, content, cause) => {
  expect(outcome(await auditWith({ [file]: content }))).toEqual([{ file, cause: expect.stringContaining(cause) }])
})

it('does not name a sound lockfile that lacks the package', async () => {
  const lock = json({
    packages: { 'node_modules/kit': { version: '1.0.0', peerDependencies: { '@unhead/vue': '*' } } },
  })
  expect(outcome(await auditWith({ 'package-lock.json': lock }))).toEqual(['1 by manifest'])
})

it.each([
  ['package-lock.json', NPM_3.replace('node_modules/@tea/kit', 'apps/old'), '1'],
  ['bun.lock', BUN, '1'],
  ['apps/old/pnpm-lock.yaml', PNPM_9, '2'],
])('gives a package of a workspace its version in %s', async (name, content, major) => {
  const root = project({
    'package.json': json({ workspaces: ['apps/*'] }),
    'apps/old/package.json': json({ name: '@tea/kit', dependencies: { '@unhead/vue': RANGE } }),
    'apps/old/a.ts': CALL,
    [name]: content,
  })
  expect(outcome(await audit({ cwd: root }))).toEqual([`${major} by lockfile`])
})

it('reads a lockfile again once it has changed', async () => {
  const root = project({ 'a.ts': CALL, 'bun.lock': BUN }, { '@unhead/vue': RANGE })
  await audit({ cwd: root })
  writeFiles(root, { 'bun.lock': BUN.replace('2.1.0', '3.1.0') })
  expect(outcome(await audit({ cwd: root }))).toEqual(['3 by lockfile'])
})
