import { spawnSync } from 'node:child_process'
import { chmodSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import manifest from '../../package.json'
import { isSourceFile } from '../../src/files/walk.ts'
import { command, project, read, repository, run, sfc, stacks } from '../support/project.ts'

const BAD = `useHead({ script: [{ children: 'go()' }] })`
const places = ({ stdout }) => JSON.parse(stdout).findings.map(({ file, ruleId }) => `${file} ${ruleId}`)

describe('named files', () => {
  it('are taken literally, and those of other kinds are passed over', () => {
    const root = project({ 'pages/[id].vue': sfc(BAD), 'pages/i.vue': sfc(BAD), 'README.md': '# Tea' }, stacks.nuxt)
    expect(places(run(root, ['audit', '--json', 'pages/[id].vue', 'README.md']))).toEqual([
      'pages/[id].vue deprecated-prop-children',
    ])
    expect(run(root, ['audit', 'README.md', 'package.json']).status).toBe(0)
  })

  it('are judged against the whole project', () => {
    const page = sfc(`useSeoMeta({ title: 'Tea' })`)
    const root = project({ 'pages/a.vue': page, 'pages/b.vue': page, 'pages/c.vue': sfc('') }, stacks.nuxt)
    expect(places(run(root, ['audit', '--json', 'pages/a.vue']))).toEqual(['pages/a.vue duplicate-title'])
  })

  it('must exist, unless --no-error-on-unmatched-pattern', () => {
    const root = project({ 'a.ts': BAD })
    expect(run(root, ['audit', 'gone.ts']).status).toBe(2)
    expect(run(root, ['audit', 'gone.ts', '--no-error-on-unmatched-pattern']).status).toBe(0)
    expect(run(root, ['audit', 'gone.ts', 'a.ts', '--no-error-on-unmatched-pattern']).status).toBe(1)
  })
})

describe('--stdin-filename', () => {
  const files = {
    'pages/a.vue': sfc(BAD),
    'composables/seo.ts': `export const useSeo = () => useHead({ title: 'Tea' })`,
    'unhead.config.json': '{ "ignores": ["old"] }',
  }

  it.each([
    ['pages/a.vue', sfc('useSeo()'), []],
    ['pages/[new].vue', sfc(''), ['pages/[new].vue page-missing-head']],
    ['b.ts', Buffer.from(`\uFEFF${BAD}`, 'utf16le'), ['b.ts deprecated-prop-children']],
    ['old/b.ts', BAD, []],
    ['notes.md', BAD, []],
  ])('checks the input as %s', (name, input, expected) => {
    expect(places(run(project(files, stacks.nuxt), ['audit', '--json', '--stdin-filename', name], { input }))).toEqual(
      expected,
    )
  })

  it('never writes the file', () => {
    expect(run(project(files), ['audit', '--fix', '--stdin-filename', 'pages/a.vue'], { input: '' })).toMatchObject({
      status: 2,
      stderr: 'unhead: --stdin-filename cannot be used with --fix.\n',
    })
  })
})

it('guards a real commit through lint-staged', () => {
  const root = project(
    {
      '.lintstagedrc.json': JSON.stringify({ '*': `"${process.execPath}" "${command}" audit --fix` }),
      'pages/i.vue': sfc(BAD),
    },
    stacks.nuxt,
  )
  const env = { PATH: process.env.PATH, HOME: root, NO_COLOR: '1', GIT_CONFIG_NOSYSTEM: '1' }
  const git = (...args) => spawnSync('git', args, { cwd: root, env, encoding: 'utf8' })
  const commit = (name, text) => {
    writeFileSync(join(root, name), text)
    git('--literal-pathspecs', 'add', name)
    return git('commit', '-m', name)
  }
  git('init')
  git('config', 'user.name', 'test')
  git('config', 'user.email', 'test@example.com')
  git('add', '.')
  git('commit', '-m', 'Start')
  writeFileSync(
    join(root, '.git/hooks/pre-commit'),
    `#!/bin/sh\nexec "${process.execPath}" "${join(repository, 'node_modules/lint-staged/bin/lint-staged.js')}"\n`,
  )
  chmodSync(join(root, '.git/hooks/pre-commit'), 0o755)

  expect(commit('README.md', '# Tea').status).toBe(0)
  const refused = commit('pages/[id].vue', sfc(`useHead({ link: [{ rel: 'preload', href: '/a' }] })`))
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining('preload-missing-as')])
  expect(commit('pages/[id].vue', sfc(BAD)).status).toBe(0)
  expect(git('show', 'HEAD:pages/[id].vue').stdout).toBe(sfc(BAD.replace('children', 'innerHTML')))
  expect(read(root, 'pages/i.vue')).toBe(sfc(BAD))
})

it('ships a pre-commit hook that runs our command on our kinds of file', () => {
  const field = name => new RegExp(`^ +${name}: (.*)`, 'm').exec(read(repository, '.pre-commit-hooks.yaml'))[1]
  const [bin, ...args] = field('entry').split(' ')
  expect(manifest.bin).toHaveProperty(bin)
  expect(run(project({ 'a.ts': BAD }), [...args, 'a.ts']).status).toBe(1)
  const names = ['js', 'mjs', 'cts', 'ts', 'tsx', 'jsx', 'vue', 'svelte', 'astro', 'json', 'md', 'html'].map(
    extension => `a.${extension}`,
  )
  expect(names.filter(name => new RegExp(field('files')).test(name))).toEqual(names.filter(isSourceFile))
})
