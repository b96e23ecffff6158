import { existsSync } from 'node:fs'
import { join, relative } from 'node:path'
import { describe, expect, it } from 'vitest'
import { runAudit } from '../../src/jobs/audit/audit.ts'
import { project, read, stacks } from '../support/project.ts'

const RULE = 'deprecated-prop-children'
const BAD = `useHead({ script: [{ children: 'go()' }] })\n`
const RECORD = 'unhead-suppressions.json'
const json = JSON.stringify
const counted = count => ({ [RULE]: { count } })
const level = value => json({ rules: { [RULE]: value } })

const monorepo = (files, dependencies = stacks.vue) =>
  project({
    '.git/HEAD': '',
    'package.json': json({ workspaces: ['*'] }),
    'shop/package.json': json({ dependencies }),
    'blog/package.json': json({ dependencies }),
    'shop/src/a.ts': BAD,
    'blog/a.ts': BAD,
    ...files,
  })

async function found(root, folder, options = {}) {
  const cwd = join(root, folder)
  const { report } = await runAudit({ cwd, ...options })
  return report.findings.map(({ file, severity }) => `${relative(root, join(cwd, file))} ${severity}`).sort()
}

const fromEverywhere = root =>
  Promise.all(['.', 'shop', 'shop/src', 'blog'].map(folder => found(root, folder, { patterns: [root] })))

describe('the nearest config', () => {
  it.each([
    ['json', level('warn')],
    ['ts', `export default ${level('warn')} as object`],
    ['mjs', `export default await Promise.resolve(${level('warn')})`],
  ])('counts from every folder, as .%s', async (extension, text) => {
    const root = monorepo({ 'unhead.config.json': level('info'), [`shop/unhead.config.${extension}`]: text })
    expect(await fromEverywhere(root)).toEqual(Array(4).fill(['blog/a.ts info', 'shop/src/a.ts warning']))
  })

  it('does not reach a package beside it', async () => {
    const root = monorepo({ 'shop/unhead.config.json': level('off') })
    expect(await fromEverywhere(root)).toEqual(Array(4).fill(['blog/a.ts error']))
  })

  it('names wrappers for its own files only', async () => {
    const page = `<script setup>import { usePageSeo } from '@tea/seo'\nusePageSeo()</script>`
    const pages = { 'shop/src/a.ts': '', 'blog/a.ts': '', 'shop/pages/a.vue': page, 'blog/pages/a.vue': page }
    const root = monorepo({ ...pages, 'shop/unhead.config.json': json({ wrappers: ['usePageSeo'] }) }, stacks.nuxt)
    expect(await fromEverywhere(root)).toEqual(Array(4).fill(['blog/pages/a.vue info']))
  })

  it('is not read in a folder that the run ignores', async () => {
    const root = monorepo({ 'unhead.config.json': json({ ignores: ['shop/**'] }), 'shop/unhead.config.json': '{' })
    expect(await found(root, '.')).toEqual(['blog/a.ts error'])
  })

  it('ends only the runs that need it, if it is wrong', async () => {
    const root = monorepo({ 'shop/unhead.config.json': json({ ruels: {} }) })
    await expect(found(root, '.')).rejects.toThrow('shop/unhead.config.json: unknown key "ruels"')
    expect(await found(root, 'blog')).toEqual(['blog/a.ts error'])
  })
})

describe('suppressions', () => {
  const stored = (root, folder) => JSON.parse(read(root, join(folder, RECORD)))

  it('count from every folder, and two records do not add up', async () => {
    const root = monorepo({
      'shop/b.ts': BAD + BAD,
      [RECORD]: json({ 'shop/src/a.ts': counted(1), 'shop/b.ts': counted(1) }),
      [`shop/${RECORD}`]: json({ 'b.ts': counted(1) }),
      [`blog/${RECORD}`]: json({ 'a.ts': counted(1) }),
    })
    expect(await fromEverywhere(root)).toEqual(Array(4).fill(['shop/b.ts error', 'shop/b.ts error']))
  })

  it('are added to the nearest record, which may be empty', async () => {
    const root = monorepo({ [`shop/${RECORD}`]: ' \r\n' })
    await found(root, '.', { suppressAll: true })
    expect([stored(root, '.'), stored(root, 'shop')]).toEqual([{ 'blog/a.ts': counted(1) }, { 'src/a.ts': counted(1) }])
  })

  it('of other packages outlive a run in one', async () => {
    const others = { 'blog/a.ts': counted(4), 'absent/a.ts': counted(1) }
    const root = monorepo({ [RECORD]: json({ ...others, 'shop/gone.ts': counted(1) }) })
    await found(root, 'shop', { suppressAll: true, pruneSuppressions: true })
    expect(stored(root, '.')).toEqual({ ...others, 'shop/src/a.ts': counted(1) })
    expect(existsSync(join(root, 'shop', RECORD))).toBe(false)
  })

  it('of a package are pruned from the root', async () => {
    const root = monorepo({ [`shop/${RECORD}`]: json({ 'src/a.ts': counted(3), 'gone.ts': counted(1) }) })
    await found(root, '.', { pruneSuppressions: true })
    expect([stored(root, 'shop'), existsSync(join(root, RECORD))]).toEqual([{ 'src/a.ts': counted(1) }, false])
  })
})
