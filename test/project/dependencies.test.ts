import fs, { readdirSync, rmSync } from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { relative } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { describe, expect, it, vi } from 'vitest'
import { analyse } from '../../src/engine/analyse.ts'
import { newProject } from '../../src/engine/open.ts'
import { defaultSettings } from '../../src/engine/settings.ts'
import { readOptional } from '../../src/files/read.ts'
import { readSettingsFile } from '../../src/files/settings-file.ts'
import { rememberedUntilChanged, Stamps } from '../../src/files/stamps.ts'
import { noDependencies, pathsOf, record } from '../../src/model/utils/dependencies.ts'
import { once } from '../../src/model/utils/remembered.ts'
import { Memory } from '../../src/project/memory.ts'
import { fixture, project, sfc, stacks, writeFiles } from '../support/project.ts'

/** The paths inside the root that the work depended on. */
function dependenciesOf(root, work) {
  const dependencies = noDependencies()
  record(dependencies, work, undefined)
  return inside(root, pathsOf(dependencies))
}

const inside = (root, paths) =>
  [...new Set(paths)]
    .map(path => relative(root, path) || '.')
    .filter(path => !path.startsWith('..'))
    .sort()

/** The paths inside the root that Node was asked about during the work. */
function touchedBy(root, work) {
  const spies = ['openSync', 'readFileSync', 'readdirSync', 'statSync', 'existsSync'].map(name => vi.spyOn(fs, name))
  syncBuiltinESMExports()
  try {
    work()
    const paths = spies.flatMap(spy => spy.mock.calls.map(([path]) => path))
    return inside(
      root,
      paths.filter(path => typeof path === 'string'),
    )
  } finally {
    vi.restoreAllMocks()
    syncBuiltinESMExports()
  }
}

const audited = opened => analyse(opened, opened.workspace.filesIn(opened.root), { settings: defaultSettings })

// A path that has only just changed always counts as changed.
const settle = () => pause(40)

describe('a result that is served from memory', () => {
  const SHOP = {
    'pages/tea.vue': sfc(`import { title } from '../texts'\nuseHead({ title })`),
    'pages/cups.vue': sfc(`useHead({ title: 'Cups' })`),
    'texts.ts': `export { title } from './tea'`,
    'tea.ts': `export const title = 'Tea'`,
  }

  it('names the files that it was read from, and no other source file', () => {
    const root = project(SHOP, stacks.nuxt)
    const opened = newProject({ root })
    const read = () => opened.read(`${root}/pages/tea.vue`)
    opened.read(`${root}/pages/cups.vue`)
    const first = dependenciesOf(root, read)
    expect(first).toEqual(expect.arrayContaining(['package.json', 'pages/tea.vue', 'tea.ts', 'texts.ts']))
    expect(first).not.toContain('pages/cups.vue')
    expect(touchedBy(root, read)).toEqual([])
    expect(dependenciesOf(root, read)).toEqual(first)
  })

  it('names them although nobody asked when it was worked out', () => {
    const root = project(SHOP, stacks.nuxt)
    const opened = newProject({ root })
    audited(opened)
    expect(dependenciesOf(root, () => opened.read(`${root}/pages/tea.vue`))).toContain('tea.ts')
  })

  it('names a lockfile that an earlier project has read', async () => {
    const lock = JSON.stringify({ lockfileVersion: 3, packages: { 'node_modules/@unhead/vue': { version: '3.6.0' } } })
    const root = project({ 'package-lock.json': lock })
    await settle()
    const version = () => newProject({ root }).stackOf(`${root}/a.ts`).unhead
    version()
    expect(dependenciesOf(root, version)).toContain('package-lock.json')
  })

  it('names every file of a cycle, whichever was asked for first', () => {
    const extending = name => JSON.stringify({ extends: `../${name}/tsconfig.json` })
    const root = project({
      'a/tsconfig.json': extending('b'),
      'b/tsconfig.json': extending('c'),
      'c/tsconfig.json': extending('a'),
    })
    const { tsconfigs } = newProject({ root }).graph.resolver
    tsconfigs.near(`${root}/a`)
    const ofLast = dependenciesOf(root, () => tsconfigs.near(`${root}/c`))
    expect(ofLast).toEqual(['a/tsconfig.json', 'b/tsconfig.json', 'c/tsconfig.json'])
  })

  it('names the file whose failure it caught', () => {
    const root = project({})
    const text = once(() => readSettingsFile(`${root}/absent.json`))
    const isRefused = once(() => expect(text).toThrow('no such file'))
    isRefused()
    expect(dependenciesOf(root, isRefused)).toEqual(['absent.json'])
  })
})

describe.each(readdirSync(fixture('frameworks')))('an audit of the %s fixture', name => {
  const root = fixture(`frameworks/${name}`)

  it('depends on each path that it asked the disk about', () => {
    let paths = []
    const touched = touchedBy(root, () => (paths = dependenciesOf(root, () => audited(newProject({ root })))))
    expect(touched).toContain('package.json')
    // `.git` is left out on purpose: it changes with every git command.
    expect(touched.filter(path => !paths.includes(path) && !path.endsWith('.git'))).toEqual([])
  })

  it('has the same dependencies when it is repeated on a project that remembers every file', () => {
    const opened = newProject({ root })
    const first = dependenciesOf(root, () => audited(opened))
    expect(dependenciesOf(root, () => audited(opened))).toEqual(first)
  })

  it('has the same dependencies when it takes listings, texts and trees from an earlier one', () => {
    const memory = new Memory()
    const ask = () => dependenciesOf(root, () => audited(newProject({ root, memory })))
    const first = ask()
    expect(ask()).toEqual(first)
  })
})

describe('watching for changes', () => {
  it('tells of a file that the work took from memory, each time that it changes', async () => {
    const root = project({ 'a.txt': 'tea', 'b.txt': 'cups' })
    const text = once(() => readOptional(`${root}/a.txt`))
    const stamps = new Stamps()
    text()
    for (const next of ['green', 'black']) {
      await settle()
      stamps.watch(text)
      expect(stamps.takeChanged()).toEqual([])
      writeFiles(root, { 'a.txt': next, 'b.txt': next })
      expect(stamps.takeChanged()).toEqual([`${root}/a.txt`])
    }
  })

  it('tells of a file that was written after the work had read it', async () => {
    const root = project({ 'a.txt': 'tea' })
    await settle()
    const stamps = new Stamps()
    stamps.watch(() => {
      readOptional(`${root}/a.txt`)
      writeFiles(root, { 'a.txt': 'cups' })
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 40)
    })
    expect(stamps.takeChanged()).toEqual([`${root}/a.txt`])
  })

  it('keeps a result until a file that it read changes or goes', async () => {
    const root = project({ 'a.txt': 'tea' })
    const load = rememberedUntilChanged(name => ({ text: readOptional(`${root}/${name}`) }))
    await settle()
    expect(load('a.txt')).toBe(load('a.txt'))
    writeFiles(root, { 'a.txt': 'cups' })
    expect(load('a.txt').text).toBe('cups')
    rmSync(`${root}/a.txt`)
    expect(load('a.txt').text).toBeUndefined()
  })

  it('keeps a listing until something that it was made from changes', () => {
    const root = project({ 'src/a.ts': '', 'src/data.json': '{}' })
    const memory = new Memory()
    const listing = memory.walk(root)
    memory.forget([`${root}/src/a.ts`, `${root}/src/data.json`])
    expect(memory.walk(root)).toBe(listing)
    writeFiles(root, { 'src/b.ts': '' })
    memory.forget([`${root}/src`])
    expect(inside(root, memory.walk(root).files)).toEqual(['src/a.ts', 'src/b.ts'])
  })
})
