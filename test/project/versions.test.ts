import { describe, expect, it } from 'vitest'
import { newProject } from '../../src/engine/open.ts'
import { project } from '../support/project.ts'

function stackOf(dependencies, files = {}, file = 'main.ts') {
  const root = project(files, dependencies)
  return newProject({ root }).stackOf(`${root}/${file}`)
}

const npmLock = packages => JSON.stringify({ lockfileVersion: 3, packages }, undefined, 2)
const PNPM_LOCK = `lockfileVersion: '9.0'
importers:
  old:
    dependencies:
      nuxt: { specifier: ^3.8.0, version: 3.13.2(vue@3.5.0) }
  new:
    devDependencies:
      nuxt: { specifier: ^3.8.0, version: 3.17.7(vue@3.5.0) }
packages:
  nuxt@3.13.2:
    resolution: {}
  nuxt@3.17.7:
    resolution: {}
`
const YARN_LOCK =
  `"@unhead/vue@^1.9.0":\n  version "1.11.20"\n\n` + `"@unhead/vue@^3.0.0", "@unhead/vue@latest":\n  version "3.5.5"\n`

describe('the version of unhead', () => {
  it.each([
    ['what Nuxt brings, not a leftover', { nuxt: '^4.5.0', '@vueuse/head': '^2.0.0' }, {}, 3],
    ['what Nuxt brings, not a tool', { nuxt: '3.13.2', unhead: '^3.5.0', '@unhead/vue': '^3.5.0' }, {}, 1],
    ['the later of two that a range of Nuxt allows, if declared', { nuxt: '^3.8.0', '@unhead/vue': '^2.0.0' }, {}, 2],
    ['@vueuse/head, not a tool', { '@vueuse/head': '^2.0.0', unhead: '^3.5.0' }, {}, 1],
    [
      'a locked Nuxt',
      { nuxt: '^4.1.0' },
      { 'package-lock.json': npmLock({ 'node_modules/nuxt': { version: '4.7.1' } }) },
      3,
    ],
    ['the manifest, past a stale lockfile', { nuxt: '^4.5.0' }, { 'bun.lock': '"nuxt": ["nuxt@3.13.2", ""]' }, 3],
    ['one of two in yarn.lock', { '@unhead/vue': 'latest' }, { 'yarn.lock': YARN_LOCK }, 3],
    ['yarn.lock with CRLF', { '@unhead/vue': 'latest' }, { 'yarn.lock': YARN_LOCK.replaceAll('\n', '\r\n') }, 3],
    ['a catalog in flow style', { unhead: 'catalog:' }, { 'pnpm-workspace.yaml': 'catalog: { unhead: ^2.1.0 }' }, 2],
    [
      'a catalog with an anchor',
      { unhead: 'catalog:b' },
      { 'pnpm-workspace.yaml': 'catalogs:\n  a: &a\n    unhead: 2\n  b: *a' },
      2,
    ],
    ['a catalog of Yarn', { unhead: 'catalog:' }, { '.yarnrc.yml': 'catalog:\n  unhead: ^3.0.0' }, 3],
    [
      'nothing in broken YAML',
      { unhead: 'catalog:' },
      { 'pnpm-workspace.yaml': 'catalog: [\n  unhead: : }' },
      undefined,
    ],
  ])('is %s', (_, dependencies, files, major) => {
    expect(stackOf(dependencies, files).unhead).toBe(major)
  })

  it('is that of each package of a pnpm workspace', () => {
    const manifest = JSON.stringify({ dependencies: { nuxt: '^3.8.0' } })
    const files = {
      'pnpm-workspace.yaml': '',
      'pnpm-lock.yaml': PNPM_LOCK,
      'old/package.json': manifest,
      'new/package.json': manifest,
    }
    expect(['old', 'new'].map(app => stackOf({}, files, `${app}/app.vue`).unhead)).toEqual([1, 2])
  })
})

describe('the old props', () => {
  it.each([
    ['3.15.0', 'future: { compatibilityVersion: 4 }', true],
    ['3.16.0', 'future: { compatibilityVersion: 4 }', false],
    ['3.16.0', 'future: { compatibilityVersion: 4 }, unhead: { legacy: true }', true],
    ['~4.1.0', '', false],
    ['4.4.2', 'unhead: { legacy: true }', true],
    ['^4.1.0', '', false],
    ['4.5.0', 'future: { compatibilityVersion: 5 }, unhead: { legacy: true }', false],
  ])('in Nuxt %s with { %s } may work: %s', (nuxt, settings, work) => {
    const config = { 'nuxt.config.ts': `export default defineNuxtConfig({ ${settings} })` }
    expect(stackOf({ nuxt }, config).keepsOldProps()).toBe(work)
  })
})
