import { execFileSync, spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { command, project, read, repository, sfc, stacks } from '../support/project.ts'

const app = (title, site) => ({
  'nuxt.config.ts': 'export default defineNuxtConfig({})',
  'app/pages/index.vue': sfc(`useSeoMeta({ title: '${title}', twitterSite: '${site}' })`),
})

/** A command that is the real one, run in a folder below the one it is given. So two builds can disagree. */
const commandIn = folder => `process.chdir('${folder}')\nrequire(${JSON.stringify(command)})\n`

function setUp() {
  const manifest = JSON.stringify({ dependencies: stacks.nuxt })
  const inside = (folder, files) =>
    Object.entries({ ...files, 'package.json': manifest }).map(([name, text]) => [`${folder}/${name}`, text])
  const site = project(
    Object.fromEntries([...inside('old', app('Tea', '@tea')), ...inside('new', app('Coffee', 'tea'))]),
  )
  const log = project({ builds: '' })
  const tool = project({
    'package.json': JSON.stringify({ scripts: { build: 'node build.cjs' } }),
    'package-lock.json': '{}',
    '.gitignore': 'dist',
    'cli.cjs': commandIn('old'),
    'build.cjs': `const fs = require('node:fs')
      fs.cpSync('cli.cjs', 'dist/cli.cjs')
      fs.appendFileSync(${JSON.stringify(join(log, 'builds'))}, 'x')`,
  })
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@tea.example', ...args], { cwd: tool }).toString()
  git('init', '--quiet')
  git('add', '.')
  git('commit', '--quiet', '--message', 'Start')
  const diffFindings = (...args) =>
    spawnSync(process.execPath, [join(repository, 'test/diff-findings/diff-findings.js'), ...args], {
      cwd: tool,
      encoding: 'utf8',
      env: { ...process.env, TMPDIR: log, INIT_CWD: site },
    })
  return { tool, git, diffFindings, builds: () => read(log, 'builds').length }
}

it('prints what came and went, builds a commit once, and leaves the work tree alone', () => {
  const { tool, git, diffFindings, builds } = setUp()
  expect(diffFindings('HEAD', '.')).toMatchObject({ status: 0, stdout: '0 of 1 folders differ: +0 -0\n' })
  expect(builds()).toBe(2)

  writeFileSync(join(tool, 'cli.cjs'), commandIn('new'))
  const { status, stdout } = diffFindings('HEAD', '.')
  expect(status).toBe(1)
  expect(stdout).toMatch(/^\.: audit\n {2}\+ app\/pages\/index.vue:2:\d+ warning twitter-handle-missing-at: /)
  expect(stdout).toContain(`+ diff of app/pages/index.vue\n    -useSeoMeta({ title: 'Coffee', twitterSite: 'tea' })`)
  expect(stdout).toContain('  - / title: "Tea"\n  + / title: "Coffee"\n')
  expect(stdout).toContain('  - / <title textContent="Tea"> at app/pages/index.vue:2:')
  expect(stdout).toContain('  audit twitter-handle-missing-at: +1 -0\n')
  expect(builds()).toBe(3)
  expect(git('status', '--porcelain')).toBe(' M cli.cjs\n')
})

it.each([
  [['nowhere', '.'], '"nowhere" names no commit'],
  [['HEAD', 'absent'], '"absent" is not a folder'],
  [['HEAD'], 'Name a commit and at least one folder'],
  [['HEAD', 'old'], 'Neither build can audit old'],
])('exits with 2 and the cause on %j', (args, cause) => {
  expect(setUp().diffFindings(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(cause) })
})
