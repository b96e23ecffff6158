import { mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { commit, committed, git } from '../support/git.ts'
import { project, read, run, sfc, stacks, writeFiles } from '../support/project.ts'

const FAULTY = sfc(`useHead({ title: 'Green tea', script: [{ children: 'brew()' }] })`)
const SITE = { 'nuxt.config.ts': 'export default {}', 'pages/green.vue': FAULTY }
const reportOf = (cwd, ...args) => JSON.parse(run(cwd, [...args, '--json']).stdout)
const audited = (cwd, ...args) => reportOf(cwd, 'audit', ...args).files.map(({ file }) => file)
const migrated = (cwd, ...args) => reportOf(cwd, 'migrate', ...args).changed.map(({ file }) => file)

/** A site with a linked worktree, a submodule that is one of its layers, and a clone. */
function nested() {
  const root = committed(SITE)
  const layer = committed({ 'nuxt.config.ts': 'export default {}', 'pages/layer.vue': FAULTY })
  git(root, 'worktree', 'add', 'trees/hotfix')
  git(root, 'submodule', 'add', layer, 'layers/base')
  git(root, 'clone', layer, 'vendor/copy')
  return root
}

it('stops at each kind of nested checkout, and names those that the project may use', () => {
  const root = nested()
  expect(audited(root)).toEqual(['pages/green.vue'])
  expect(audited(root, '**/*.vue')).toEqual(['pages/green.vue'])
  expect(reportOf(root, 'audit').skippedCheckouts).toEqual(['layers/base', 'vendor/copy'])
  expect(reportOf(root, 'audit', 'pages').skippedCheckouts).toBeUndefined()
  expect(run(root, ['migrate']).stdout).toContain('Left out 2 other git checkouts: layers/base, vendor/copy.')
  expect(read(root, 'pages/green.vue')).toContain('innerHTML')
  for (const top of ['trees/hotfix', 'layers/base', 'vendor/copy'])
    expect(git(join(root, top), 'status', '--short')).toBe('')
})

it('still has the pages of a layer that is a submodule', () => {
  expect(reportOf(nested(), 'routes').routes.map(({ route }) => route)).toEqual(['/green', '/layer'])
})

it('enters a checkout that is named, but not one below a named folder', () => {
  const root = nested()
  expect(migrated(root, 'trees/hotfix')).toEqual(['trees/hotfix/pages/green.vue'])
  expect(migrated(root, 'layers/base/**/*.vue')).toEqual(['layers/base/pages/layer.vue'])
  expect(audited(join(root, 'vendor/copy'))).toEqual(['pages/layer.vue'])
  expect(run(root, ['migrate', 'vendor'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('vendor/copy is another git checkout'),
  })
})

it('sees who else reads a value in a worktree that is named', () => {
  const root = committed({
    'tags.ts': `export const tag = { children: 'brew()' }`,
    'a.ts': `import { tag } from './tags'\nuseHead({ script: [tag] })`,
    'b.ts': `import { tag } from './tags'\nconsole.log(tag.children)`,
  })
  git(root, 'worktree', 'add', 'hotfix')
  expect(reportOf(root, 'migrate', 'hotfix').findings.map(({ fix }) => fix)).toEqual(['unsafe'])
})

it('checks each repository in a plain folder of them', () => {
  const folder = project({})
  rmSync(join(folder, 'package.json'))
  const site = committed(SITE)
  for (const name of ['shop', 'blog', 'shop/copy']) git(folder, 'clone', site, name)
  expect(audited(folder)).toEqual(['blog/pages/green.vue', 'shop/pages/green.vue'])
})

it('obeys info/exclude as git does: at the top, below it, in a linked worktree and in a submodule', () => {
  const root = committed({ '.gitignore': '!kept.local.vue' }, stacks.nuxt)
  git(root, 'submodule', 'add', committed({ '.gitignore': '!kept.local.vue' }), 'module')
  commit(root)
  const worktree = join(project({}), 'hotfix')
  git(root, 'worktree', 'add', worktree)
  const names = [
    'app/a.vue',
    'app/a.local.vue',
    'app/kept.local.vue',
    'app/scratch/b.vue',
    'app/deep/app/scratch/c.vue',
  ]
  for (const top of [root, worktree, join(root, 'module')]) {
    const info = git(top, 'rev-parse', '--path-format=absolute', '--git-path', 'info')
    mkdirSync(info, { recursive: true })
    writeFiles(info, { exclude: '*.local.vue\n/app/scratch/\n' })
    writeFiles(top, Object.fromEntries(names.map(name => [name, FAULTY])))
    for (const cwd of [top, join(top, 'app')]) {
      const byGit = git(cwd, 'ls-files', '--others', '--exclude-standard', '*.vue').split('\n')
      expect(byGit).toHaveLength(3)
      expect(audited(cwd)).toEqual(byGit)
    }
  }
  expect(audited(root, 'app/scratch')).toEqual(['app/scratch/b.vue'])
})
