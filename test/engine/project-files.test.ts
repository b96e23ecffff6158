import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { project, run, script, stacks } from '../support/project.ts'

const json = value => JSON.stringify(value, undefined, 2)
const utf16 = text => Buffer.from(`\uFEFF${text}`, 'utf16le')
const PATHS = json({ compilerOptions: { paths: { '@seo/*': ['./shared/*'] } } })
const MANIFEST = json({ dependencies: { '@unhead/vue': '^3.5.0' } })

/** The finding needs the import to be followed. */
const importing = source => ({
  ...script(`import { href } from '${source}'\nuseHead({ link: [{ rel: 'canonical', href }] })`),
  'shared/urls.ts': `export const href = '/tea'\n`,
})

describe('is read', () => {
  it.each([
    ['a tsconfig in UTF-16', { 'tsconfig.json': utf16(PATHS) }],
    ['a tsconfig in big-endian UTF-16', { 'tsconfig.json': utf16(PATHS).swap16() }],
    ['a tsconfig in Windows-1252', { 'tsconfig.json': Buffer.from(`// Réglages\n${PATHS}`, 'latin1') }],
    [
      'the end of a chain of extends',
      {
        'tsconfig.json': json({ extends: ['./.nuxt/tsconfig.json', './config/app'] }),
        'config/app.json': json({ extends: './base.json' }),
        'config/base.json': utf16(PATHS.replace('./shared', '../shared')),
      },
    ],
    [
      'a tsconfig of a package',
      {
        'tsconfig.json': json({ extends: '@tea/tsconfig' }),
        'node_modules/@tea/tsconfig/tsconfig.json': utf16(PATHS.replace('./shared', () => '${configDir}/shared')),
      },
    ],
    [
      'a tsconfig that is referred to',
      { 'tsconfig.json': json({ files: [], references: [{ path: './app.json' }] }), 'app.json': utf16(PATHS) },
    ],
    ['a package.json in UTF-16', { 'tsconfig.json': PATHS, 'package.json': utf16(MANIFEST) }],
  ])('%s', async (_, files) => {
    const { findings, unreadFiles } = await audit({ cwd: project({ ...importing('@seo/urls'), ...files }) })
    expect([findings.map(({ ruleId }) => ruleId), unreadFiles]).toEqual([['non-absolute-canonical'], undefined])
  })
})

it('a lockfile in UTF-16 gives its version', async () => {
  const lock = json({ packages: { 'node_modules/@unhead/vue': { version: '2.1.0' } } })
  const root = project({ ...script(''), 'package-lock.json': utf16(lock) }, { '@unhead/vue': 'latest' })
  expect((await audit({ cwd: root })).apps).toMatchObject([{ unhead: 2, versionFrom: 'lockfile' }])
})

it('a broken catalog file is not named when the lockfile gives the version', async () => {
  const lock = `packages:\n  '@unhead/vue@2.1.0':\n    engines: {}\n`
  const files = { ...script(''), 'pnpm-lock.yaml': lock, 'pnpm-workspace.yaml': 'catalog: [' }
  const { apps, unreadFiles } = await audit({ cwd: project(files, { '@unhead/vue': 'catalog:' }) })
  expect([apps, unreadFiles]).toMatchObject([[{ unhead: 2, versionFrom: 'lockfile' }], undefined])
})

describe('is named, and the run goes on', () => {
  it.each([
    ['package.json', MANIFEST.slice(0, -1), 'JSON'],
    ['package.json', '[]', 'it must hold an object'],
    ['tsconfig.json', PATHS.slice(0, -1), 'close brace expected on line 9'],
    ['tsconfig.json', Buffer.alloc(64), 'it is not text'],
    ['pnpm-workspace.yaml', 'packages:\n  - a\n b: [', 'line 3'],
    ['package-lock.json', '{ "packages": {', 'close brace expected on line 1'],
    ['pnpm-lock.yaml', 'importers: {', 'line 1'],
    ['yarn.lock', '<<<<<<< HEAD\n=======\n>>>>>>> main\n', 'it has an unresolved merge conflict'],
  ])('%s: %j', async (file, content, cause) => {
    const { findings, unreadFiles } = await audit({ cwd: project({ ...importing('./shared/urls'), [file]: content }) })
    expect(unreadFiles).toEqual([{ file, cause: expect.stringContaining(cause) }])
    expect(findings.map(({ ruleId }) => ruleId)).toEqual(['non-absolute-canonical'])
  })

  it('in the report of routes', () => {
    const root = project({ 'pages/index.vue': '<template><p /></template>', 'tsconfig.json': '[]' }, stacks.nuxt)
    expect(JSON.parse(run(root, ['routes', '--json']).stdout).unreadFiles).toEqual([
      { file: 'tsconfig.json', cause: 'it must hold an object' },
    ])
  })

  it.each(['audit', 'migrate'])('on the standard error of %s', command => {
    expect(run(project({ 'a.ts': '', 'tsconfig.json': json({ extends: './base.json' }) }), [command])).toMatchObject({
      status: 0,
      stderr: 'unhead: Could not read base.json: no such file. Findings that depend on it may be missing.\n',
    })
  })
})
