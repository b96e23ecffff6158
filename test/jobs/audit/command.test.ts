import { execFileSync } from 'node:child_process'
import { chmodSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { walk } from '../../../src/files/walk.ts'
import { project, run, script } from '../../support/project.ts'

const FAULT = `useHead({ script: [{ children: 'go()' }] })`
const filesWithFindings = (root, ...args) =>
  JSON.parse(run(root, ['audit', '--json', ...args]).stdout).findings.map(({ file }) => file)

it('shows an error with its code and exits with 1', () => {
  const { stdout, status } = run(
    project({ ...script(`\t${FAULT}`), 'b.ts': `useHead({})\nuseHead({})\nuseSeoMeta({})` }),
    ['audit'],
  )
  expect(status).toBe(1)
  expect(stdout).toContain('✓ b.ts  useHead ×2, useSeoMeta\n')
  expect(stdout).toContain(
    `2 │ ${FAULT}\n      │ ${' '.repeat(FAULT.indexOf('children'))}${'^'.repeat(`children: 'go()'`.length)}\n`,
  )
  expect(stdout).toContain('1 error in 2 files scanned.\n1 finding can be fixed')
})

describe('which files it reads', () => {
  const names = [
    'a.ts',
    'pages/build/a.ts',
    '.vitepress/theme/a.ts',
    'sub/kept.gen.ts',
    'お茶 (1)/[id].ts',
    'dist/a.js',
    '.nuxt/a.js',
    '.vitepress/dist/a.js',
    'node_modules/a/a.js',
    'a.min.js',
    '.pnp.cjs',
    'generated/a.ts',
    'sub/b.gen.ts',
  ]
  const tree = () =>
    project({
      ...Object.fromEntries(names.map(name => [name, FAULT])),
      '.gitignore': '\uFEFFgenerated/\r\n*.gen.ts\r\n',
      'sub/.gitignore': '!kept.gen.ts',
    })

  it('skips a committed bundle, and no file that is only named or only laid out like one', () => {
    const minified = `${FAULT}\n${'a();'.repeat(5000)}`
    const files = { 'docs/index-k4cTXEK8.js': minified, 'use-Settings2.js': FAULT, 'icons.js': minified }
    expect(filesWithFindings(project(files))).toEqual(['icons.js', 'use-Settings2.js'])
  })

  it('skips dependencies, build output and ignored files', () => {
    expect(filesWithFindings(tree())).toEqual(names.slice(0, 5).sort())
  })

  it.each([
    [['pages'], ['pages/build/a.ts']],
    [['**/*.gen.ts'], ['sub/kept.gen.ts']],
    [['お茶 (1)/[id].ts'], ['お茶 (1)/[id].ts']],
    [
      ['generated/a.ts', 'dist'],
      ['dist/a.js', 'generated/a.ts'],
    ],
    [['{.,pages/build}/a.ts', '!pages'], ['a.ts']],
  ])('takes %j', (args, expected) => {
    expect(filesWithFindings(tree(), ...args)).toEqual(expected)
  })

  it('survives loops of symbolic links, and reads a linked file once', () => {
    const root = project({ 'src/a.ts': FAULT })
    for (const [target, name] of [
      ['..', 'src/up'],
      ['loop.ts', 'loop.ts'],
      ['src/a.ts', 'link.ts'],
      ['gone.ts', 'broken.ts'],
    ])
      symlinkSync(target, join(root, name))
    expect(filesWithFindings(root)).toEqual(['src/a.ts'])
    expect(filesWithFindings(root, '**/*.ts', 'link.ts')).toEqual(['src/a.ts'])
  })
})

describe('when it cannot do its job', () => {
  it.each([
    [['audit', '--exhaustiv'], 'Unknown flag --exhaustiv. Did you mean "--exhaustive"?'],
    [['audit', '--cwd'], '--cwd needs a value: <folder>.'],
    [['audit', '--cwd', 'nowhere'], 'The folder "nowhere" does not exist.'],
    [['audit', 'lib/**'], 'No source files match "lib/**".'],
    [['audti'], 'Unknown command "audti". Did you mean "audit"?'],
  ])('%j gives one line and exit code 2', (args, message) => {
    expect(run(project(script('')), args)).toEqual({ status: 2, stdout: '', stderr: `unhead: ${message}\n` })
  })

  it('gives that line as JSON when JSON was asked for', () => {
    expect(JSON.parse(run(project({}), ['audit', 'lib/**', '--json']).stderr)).toEqual({
      error: { code: 'no-match', message: 'No source files match "lib/**".' },
    })
  })

  it('reports the other files, then names the one that it could not read', () => {
    const root = project({ 'a.ts': FAULT, 'locked.ts': '' })
    chmodSync(root, 0o755)
    chmodSync(join(root, 'locked.ts'), 0o000)
    // Nothing is locked to the superuser, so it runs as nobody.
    const { status, stdout, stderr } = run(root, ['audit'], process.getuid() === 0 ? { uid: 65534 } : {})
    expect([status, stderr]).toEqual([2, 'unhead: Could not read locked.ts: permission denied.\n'])
    expect(stdout).toContain('deprecated-prop-children')
  })
})

it('ignores what git ignores', () => {
  const names = ['a', 'b.gen', 'logs', 'x y']
  const files = names.flatMap(first => [
    `${first}.ts`,
    ...names.flatMap(second => [`${first}/${second}.ts`, `${first}/${second}/a.ts`]),
  ])
  const pattern = fc
    .tuple(
      fc.constantFrom('', '', '!', '/', '**/'),
      fc.constantFrom(...names, '*', '*.ts', '*.gen.*', '[ab].ts', 'log?', 'a/**/a.ts', 'x\\ y', 'b.gen/a.ts'),
      fc.constantFrom('', '', '/', '/*', '/**'),
    )
    .map(parts => parts.join(''))
  const root = project(Object.fromEntries(files.map(file => [file, ''])))
  execFileSync('git', ['init', '--quiet'], { cwd: root })
  fc.assert(
    fc.property(fc.array(pattern, { maxLength: 4 }), lines => {
      writeFileSync(join(root, '.gitignore'), lines.join('\n'))
      const byGit = execFileSync('git', ['ls-files', '--others', '--exclude-per-directory=.gitignore', '*.ts'], {
        cwd: root,
        encoding: 'utf8',
      })
        .split('\n')
        .filter(Boolean)
      expect(
        walk(root)
          .files.map(file => file.slice(root.length + 1))
          .sort(),
      ).toEqual(byGit.sort())
    }),
    { seed: 3, numRuns: 200 },
  )
})
