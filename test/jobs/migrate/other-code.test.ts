import { describe, expect, it } from 'vitest'
import { stacks } from '../../support/project.ts'
import { migrate, render, typeErrors } from './oracle.ts'

const IMPORT = `import { useHead } from '@unhead/vue'\n`
const upgrade = (files, ...flags) => migrate(files, stacks.vueOnV1, '--to', '3', ...flags)
const fixesLeft = ({ findings }) =>
  findings.filter(({ ruleId }) => ruleId.startsWith('deprecated-')).map(({ fix }) => fix)

describe('an old prop that meets another of its name', () => {
  const late = tags => `${IMPORT}const late = { body: true }\nuseHead({ script: [{ ...late, src: '/a.js' }, ${tags}] })`
  const cases = {
    'body: false': late(`{ ...late, src: '/b.js', body: false }`),
    'body: undefined': late(`{ ...late, src: '/b.js', body: undefined }`),
    'under a condition': late(`{ ...late, src: '/b.js', ...(Date.now() > 0 && { body: false }) }`),
    'through Object.assign': late(`Object.assign({}, late, { src: '/b.js', body: false })`),
    'through a helper':
      `${IMPORT}const tag = own => ({ body: true, ...own })\n` +
      `useHead({ script: [tag({ src: '/a.js' }), tag({ src: '/b.js', body: false })] })`,
    'through defu': `import { defu } from 'defu'\n${late(`defu({ src: '/b.js', body: false }, late)`)}`,
    'two ids': `${IMPORT}const base = { hid: 'a' }\nuseHead({ script: [{ ...base, hid: 'b', src: '/b.js' }] })`,
    'children over children':
      `${IMPORT}const base = { children: 'a()' }\n` + `useHead({ script: [{ ...base, children: 'b()' }] })`,
  }

  it('is left for a person', () => {
    for (const [name, text] of Object.entries(cases)) {
      const result = upgrade({ 'a.js': text })
      expect(result.after['a.js'], name).toBe(text)
      expect(fixesLeft(result), name).toContain('unsafe')
    }
  })

  it('would move the script that opted out, and is fixed where none does', async () => {
    const [opted, plain] = [cases['body: false'], late(`{ ...late, src: '/b.js' }`)]
    expect(await render(upgrade({ 'a.js': opted }, '--unsafe').after['a.js'], 3)).not.toEqual(await render(opted, 1))
    expect(await render(upgrade({ 'a.js': plain }).after['a.js'], 3)).toEqual(await render(plain, 1))
  })
})

describe('an id that other code may read', () => {
  const SITE = {
    'tags/chat.js': `export const chat = { hid: 'chat', src: '/chat.js' }\nexport const other = 1`,
    'page.js': `${IMPORT}import { chat } from './tags/chat'\nuseHead({ script: [chat] })`,
  }
  const isRenamed = files => upgrade({ ...SITE, ...files }).after['tags/chat.js'].includes('key:')
  const ALL = `import * as all from './tags/chat'\n`

  it.each([
    ['a namespace', { 'b.js': `${ALL}Object.values(all).map(use)` }],
    ['a computed member', { 'b.js': `${ALL}export const idOf = name => all[name].hid` }],
    ['a template', { 'B.vue': `<script setup>\n${ALL}</script><template><p v-for="t in all" /></template>` }],
    ['import()', { 'b.js': `import('./tags/chat').then(use)` }],
    ['require', { 'b.cjs': `use(require('./tags/chat'))` }],
    ['a glob', { 'b.js': `use(import.meta.glob('./tags/*.{js,ts}', { eager: true }))` }],
    ['a computed path', { 'b.js': 'export const load = name => import(`./tags/${name}.js`)' }],
    ['a barrel', { 'index.js': `export * from './tags/chat'`, 'b.js': `import * as all from './index'\nuse(all)` }],
    ['a named barrel', { 'x.js': `export { chat } from './tags/chat'`, 'b.js': `import('./x').then(use)` }],
    ['a namespace that is passed on', { 'x.js': `export * as tags from './tags/chat'` }],
    [
      'a callback',
      { 'b.js': `${IMPORT}import { chat } from './tags/chat'\nuseHead({ link: [chat].map(t => ({ id: t.hid })) })` },
    ],
  ])('stays, through %s', (_, files) => expect(isRenamed(files)).toBe(false))

  it('stays where a method of its own object reads it', () => {
    const tags = `[{ hid: 'chat', src: '/chat.js' }]`
    const site = method => `${IMPORT}const site = { tags: ${tags}, ${method} }\nuseHead({ script: site.tags })`
    const files = {
      'a.js': site('ids() { return this.tags.map(t => t.hid) }'),
      'b.js': site('id() { return this.name }'),
    }
    expect(upgrade(files).changed.map(({ file }) => file)).toEqual(['b.js'])
  })

  it('is renamed where such code reaches only other exports and files', () => {
    const files = {
      'a.js': `${ALL}use(all.other)`,
      'b.js': `use(import.meta.glob(['./pages/*.js', './tags/*.json']))`,
      'c.js': `export { other } from './tags/chat'`,
      'd.js': `import * as all from './c'\nuse(all)`,
      'e.js': `export * from './tags/chat'`,
    }
    expect(isRenamed(files)).toBe(true)
  })
})

describe('what a fix would leave behind', () => {
  const meta = id => `{ hid: ${id}, name: 'description', content: 'Tea' }`
  const call = (above, input) => `${IMPORT}${above}\nuseHead(${input})\n`

  it('holds it back: an unused constant, import or parameter, or an expected error', () => {
    const files = {
      'ids.ts': `export const ID = 'description'`,
      'a.ts': call(`const id = 'description'`, `{ meta: [${meta('id')}] }`),
      'b.ts': call(`import { ID } from './ids'`, `{ meta: [${meta('ID')}] }`),
      'c.ts': `${IMPORT}export function useTea(id: string) {\n  useHead({ meta: [${meta('id')}] })\n}\n`,
      'd.ts': call(`const id = 'description'\nuseHead({ meta: [${meta('id')}] })`, `{ meta: [${meta('id')}] }`),
      'e.ts': call('const LATE = true', `{ script: [{ src: '/a.js', body: LATE }] }`),
      'f.ts': call('// @ts-expect-error old prop', `{ script: [{ src: '/a.js', body: true }] }`),
    }
    const result = migrate(files, stacks.vue)
    expect(result.after).toEqual(files)
    expect(fixesLeft(result)).toEqual(Array(7).fill('unsafe'))
    const messageIn = name => result.findings.find(({ file }) => file === name).message
    expect(messageIn('a.ts')).toContain('unsafe here: it would leave a variable')
    expect(messageIn('f.ts')).toContain('unsafe here: it may leave the @ts-expect-error above it unused')
  })

  it('is nothing where the name has another use', () => {
    const files = {
      'a.ts': call(`export const id = 'description'`, `{ meta: [${meta('id')}] }`),
      'b.ts': call(`const id = 'description'`, `{ meta: [{ hid: id, name: id, content: 'Tea' }] }`),
      'c.ts': call(`const hid = 'chat'`, `{ script: [{ hid, src: '/chat.js' }] }`),
    }
    expect(fixesLeft(migrate(files, stacks.vue))).toEqual([])
  })
})

it.each(['{ ...base, title: "Tea" }', 'base'])('keeps the Head of unhead 1 on a value from another file: %s', value => {
  const files = {
    'base.ts': `export const base = { titleTemplate: (title?: string) => title ?? 'Tea' }`,
    'a.ts': `import type { Head } from '@unhead/schema'\nimport { base } from './base'\nconst site: Head = ${value}`,
  }
  expect(fixesLeft(upgrade(files))).toEqual(['unsafe'])
})

it('gives the Head of unhead 1 a successor that takes what the code puts in it', () => {
  const typed = code => `import type { Head } from '@unhead/schema'\n${code}\n`
  const files = {
    'data.ts': typed(`const site: Head = { titleTemplate: '%s | Tea', meta: [] }\nexport const n = site.meta?.length`),
    'template.ts': typed(`export const site: Head = { titleTemplate: t => t ?? 'Tea' }`),
    'later.ts': typed(`export const site = {} as Head\nsite.titleTemplate = () => 'Tea'`),
    'handler.ts': typed(`export const site = (): Head => ({ script: [{ src: '/a.js', onload() {} }] })`),
    'parameter.ts': typed(`export const titleOf = (head: Head) => head.title`),
  }
  expect(Object.values(typeErrors(files)).flat()).toEqual([])
  expect(upgrade(files).changed.map(({ file }) => file)).toEqual(['data.ts'])
  const { after } = upgrade(files, '--unsafe')
  expect(Object.values(after).join()).not.toContain('@unhead/schema')
  expect(Object.values(typeErrors(after)).flat()).toEqual([])
}, 120_000)
