import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync, watch } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { runRoutesDiff } from '../../src/jobs/routes/diff/run.ts'
import { commit, committed, git } from '../support/git.ts'
import { command, project, read, run, sfc, stacks, writeFiles } from '../support/project.ts'
import { seo } from '../support/routes.ts'

const INDEX = 'pages/index.vue'
const SITE = { 'nuxt.config.ts': 'export default {}', [INDEX]: seo(`{ title: 'Tea', description: 'Leaf' }`) }
const diffIn = async (cwd, ref = 'HEAD') => (await runRoutesDiff({ cwd, names: [] }, ref)).diff
const values = ({ changes }) => changes.flatMap(({ routes }) => routes.map(({ before, after }) => [before, after]))
const stamps = root => readdirSync(root, { recursive: true }).map(name => [name, statSync(join(root, name)).mtimeMs])

function emptyFolder() {
  const folder = project({})
  rmSync(join(folder, 'package.json'))
  return folder
}

it('fails only with --check, and leaves no trace', () => {
  const root = committed(SITE)
  writeFiles(root, { [INDEX]: seo(`{ title: 'Tea' }`) })
  const id = git(root, 'rev-parse', 'HEAD').slice(0, 7)
  const [before, TMPDIR] = [stamps(root), emptyFolder()]
  expect(run(root, ['routes', '--diff', 'main', '--check'], { env: { TMPDIR } })).toEqual({
    status: 1,
    stderr: '',
    stdout: `✖ Lost description  pages/index.vue:2 in ${id}
  /
  - Leaf

1 change to 1 of 1 route since main (${id}).
✖ 1 route lost a title, description, canonical or image, or turned noindex.
`,
  })
  expect([stamps(root), readdirSync(TMPDIR)]).toEqual([before, []])
  const { status, stdout } = run(root, ['routes', '--diff', 'main', '--json'])
  expect([status, JSON.parse(stdout).summary]).toEqual([0, { routes: 1, changed: 1, harmed: 1, uncompared: 0 }])
  expect(run(root, ['routes', '--diff', 'main', '--format', 'markdown', '--output-file', 'a.md']).status).toBe(0)
  expect(read(root, 'a.md')).toContain('- ❌ Lost `description` on `/`')
})

it('removes its temporary files on Ctrl-C', async () => {
  const [cwd, TMPDIR] = [committed(SITE), emptyFolder()]
  const child = spawn(process.execPath, [command, 'routes', '--diff', 'main'], { cwd, env: { ...process.env, TMPDIR } })
  const watcher = watch(TMPDIR, (_, name) => {
    if (!name.startsWith('unhead-diff-')) return
    watcher.close()
    child.kill('SIGINT')
  })
  const [, signal] = await once(child, 'exit')
  expect([signal, readdirSync(TMPDIR).filter(name => name.startsWith('unhead-diff-'))]).toEqual(['SIGINT', []])
})

it('takes the config of the work tree for both sides, and runs nothing of the commit', async () => {
  const root = committed({
    ...SITE,
    'pages/draft.vue': sfc(''),
    'unhead.config.mjs': `throw new Error('ran')`,
    '.gitattributes': '*.vue filter=mark export-ignore',
  })
  git(root, 'config', 'filter.mark.smudge', `touch ${root}/ran`)
  writeFiles(root, { 'unhead.config.mjs': `export default { ignores: ['pages/draft.vue'] }` })
  expect([(await diffIn(root)).changes, existsSync(join(root, 'ran'))]).toEqual([[], false])
})

it('reads a linked package of a monorepo as it was in the commit', async () => {
  const shared = title => ({
    'packages/seo/index.ts': `import { useHead } from '@unhead/vue'
export const usePage = () => useHead({ title: '${title}' })`,
  })
  const root = committed({
    'package.json': JSON.stringify({ workspaces: ['apps/*', 'packages/*'] }),
    '.gitignore': 'node_modules',
    'packages/seo/package.json': JSON.stringify({ name: '@shop/seo', main: 'index.ts', dependencies: stacks.vue }),
    ...shared('Tea'),
    'apps/web/package.json': JSON.stringify({ dependencies: { ...stacks.nuxt, '@shop/seo': '*' } }),
    'apps/web/nuxt.config.ts': 'export default {}',
    'apps/web/pages/index.vue': sfc(`import { usePage } from '@shop/seo'\nusePage()`),
  })
  mkdirSync(join(root, 'node_modules/@shop'), { recursive: true })
  symlinkSync('../../packages/seo', join(root, 'node_modules/@shop/seo'))
  writeFiles(root, shared('Chai'))
  const diff = await diffIn(join(root, 'apps/web'))
  expect([values(diff), diff.changes[0].place.file]).toEqual([[['Tea', 'Chai']], '../../packages/seo/index.ts'])
})

it('gives the commit the generated files and submodules of the work tree', async () => {
  const titled = title => ({ 'title.ts': `export const TITLE = '${title}'` })
  const root = committed({
    ...SITE,
    '.gitignore': 'generated',
    'generated/text.ts': `export const TEXT = 'Leaf'`,
    [INDEX]: sfc(`import { TITLE } from '../shared/title'
import { TEXT } from '../generated/text'
useSeoMeta({ title: TITLE, description: TEXT })`),
  })
  git(root, 'submodule', 'add', committed(titled('Tea')), 'shared')
  commit(root)
  writeFiles(join(root, 'shared'), titled('Chai'))
  expect(values(await diffIn(root))).toEqual([['Tea', 'Chai']])
})

it('takes a commit from before the app existed', async () => {
  const root = committed({}, {})
  writeFiles(join(root, 'web'), { ...SITE, 'package.json': JSON.stringify({ dependencies: stacks.nuxt }) })
  for (const cwd of [root, join(root, 'web')])
    expect((await diffIn(cwd)).changes).toMatchObject([{ kind: 'route-added' }])
})

it('names the cause when there is no commit to compare with', async () => {
  const root = committed(SITE)
  writeFiles(root, { [INDEX]: sfc('') })
  commit(root)
  git(root, 'config', 'uploadpack.allowFilter', 'true')
  const clone = option => {
    const folder = emptyFolder()
    git(folder, 'clone', option, pathToFileURL(root).href, '.')
    return folder
  }
  const cases = [
    ...['nope', '--output=x', '-h', '', 'HEAD:pages', 'HEAD~1..HEAD', '^HEAD'].map(ref => [root, ref, 'bad-ref']),
    [clone('--depth=1'), 'HEAD~1', 'shallow-clone'],
    [clone('--filter=blob:none'), 'HEAD~1', 'missing-objects'],
    [project(SITE, stacks.nuxt), 'HEAD', 'no-repository'],
  ]
  for (const [cwd, ref, code] of cases) await expect(diffIn(cwd, ref), ref).rejects.toMatchObject({ code })
  expect(run(root, ['routes', '--diff', 'HEAD'], { env: { PATH: emptyFolder() } })).toMatchObject({
    status: 2,
    stderr: 'unhead: Could not run git: it is not installed, or not on the PATH.\n',
  })
})

it.each([
  [['--check'], '--check needs --diff'],
  [['--diff', 'main', '--format', 'sarif'], '--format takes stylish, markdown, json'],
  [['--html', INDEX], 'would write over the source file'],
])('refuses %j', (flags, message) => {
  const outcome = run(project(SITE, stacks.nuxt), ['routes', ...flags])
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining(message) })
})
