import { describe, expect, it } from 'vitest'
import { addedIn, changeOf } from '../../../src/model/facts/export-changes.ts'
import { findingsIn, marked, sfc, stacks } from '../../support/project.ts'
import { execute, load, migrate, RANGES, render, typeErrors } from './oracle.ts'

const both = { ...stacks.vue, unhead: '^3.5.0' }
const from = (names, source) => `import ${names} from '${source}'\n`

/** Migrates many small files in one run. Each row is a text and what it must become; a lone text must stay. */
function expectRewrites(rows, dependencies, ...flags) {
  const { after, ...report } = migrate(
    Object.fromEntries(rows.map(([before], index) => [`f${index}.ts`, before])),
    dependencies,
    ...flags,
  )
  expect(Object.values(after)).toEqual(rows.map(([before, wanted = before]) => wanted))
  return { after, ...report }
}

describe('imports', () => {
  it('moves each to its successor, and the result type-checks', () => {
    const { after } = expectRewrites(
      [
        [
          `${from('{ useServerHead }', '@unhead/vue')}useServerHead({ title: 'a' })`,
          `${from('{ useHead }', '@unhead/vue')}useHead({ title: 'a' })`,
        ],
        [
          `${from('{ useHead, useServerHead }', '@unhead/vue')}useServerHead({})\nuseHead({})`,
          `${from('{ useHead }', '@unhead/vue')}useHead({})\nuseHead({})`,
        ],
        [
          `${from('{ useServerHead as set }', '@unhead/vue')}set({})`,
          `${from('{ useHead as set }', '@unhead/vue')}set({})`,
        ],
        [
          `${from('{ useServerHead }', '@unhead/vue')}const useHead = 1\nuseServerHead({})`,
          `${from('{ useHead as useServerHead }', '@unhead/vue')}const useHead = 1\nuseServerHead({})`,
        ],
        [
          `${from('{ useServerHead }', '@unhead/vue')}export const api = { useServerHead }`,
          `${from('{ useHead as useServerHead }', '@unhead/vue')}export const api = { useServerHead }`,
        ],
        [`export { useServerHead } from 'unhead'`, `export { useHead as useServerHead } from 'unhead'`],
        [`${from('* as u', '@unhead/vue')}u.useServerHead({})`, `${from('* as u', '@unhead/vue')}u.useHead({})`],
        [
          `${from('{ createHead, useHead }', '@unhead/vue')}useHead({}, { head: createHead() })\ndocument.body`,
          `${from('{ useHead }', '@unhead/vue')}${from('{ createHead }', '@unhead/vue/client')}useHead({}, ` +
            `{ head: createHead() })\ndocument.body`,
        ],
        [
          from('{ createServerHead }', 'unhead') +
            from('{ renderSSRHead }', '@unhead/ssr') +
            'renderSSRHead(createServerHead())',
          `${from('{ createHead, renderSSRHead }', 'unhead/server')}renderSSRHead(createHead())`,
        ],
        [`import {renderDOMHead} from "@unhead/dom";`, `import {renderDOMHead} from "unhead/client";`],
        [
          `import {\n  // how\n  unpackMeta,\n  hashTag, // why\n} from '@unhead/shared'`,
          `import {\n  // how\n  unpackMeta,\n  hashTag, // why\n} from 'unhead/utils'`,
        ],
        [
          from('{ defineHeadPlugin, hashTag, unpackMeta }', '@unhead/shared'),
          from('{ hashTag, unpackMeta }', 'unhead/utils') + from('{ defineHeadPlugin }', 'unhead/plugins'),
        ],
        [
          `${from('type { Head, HeadTag, ResolvedHead }', '@unhead/schema')}let a: Head, b: ResolvedHead, c: HeadTag`,
          `${from('type { SerializableHead, HeadTag }', 'unhead/types')}let a: SerializableHead, ` +
            `b: SerializableHead, c: HeadTag`,
        ],
        [
          `${from('{ type MetaFlatInput }', 'unhead/types')}let a: MetaFlatInput`,
          `${from('{ type MetaFlat }', 'unhead/types')}let a: MetaFlat`,
        ],
        [
          `${from('{ injectHead, useHead }', '@unhead/vue/legacy')}useHead({}, { head: injectHead() })`,
          `${from('{ injectHead, useHead }', '@unhead/vue')}useHead({}, { head: injectHead() })`,
        ],
        [`${from('plugin', '@unhead/addons/vite')}plugin()`, `${from('{ Unhead }', '@unhead/vue/vite')}Unhead()`],
        [`${from('Unhead', '@unhead/vue/vite')}Unhead()`, `${from('{ Unhead }', '@unhead/vue/vite')}Unhead()`],
        [from('{ InferSeoMetaPlugin }', '@unhead/addons'), from('{ InferSeoMetaPlugin }', 'unhead/plugins')],
        [
          `${from('{ extractUnheadInputFromHtml }', 'unhead/server')}extractUnheadInputFromHtml('')`,
          `${from('{ parseHtmlForUnheadExtraction }', 'unhead/parser')}parseHtmlForUnheadExtraction('')`,
        ],
        [`${from('type { Head, MetaFlatInput }', '@unhead/vue')}let a: Head, b: MetaFlatInput`],
        [from('{ Head }', '@unhead/vue/components')],
      ],
      both,
    )
    expect(Object.values(typeErrors(after)).flat()).toEqual([])
  })

  it('lists what has no single answer, and leaves it', () => {
    const { findings, root, status } = expectRewrites(
      [
        [`${from('{ createHead }', '@unhead/vue')}export const make = () => createSSRApp(App).use(createHead())`],
        [from('{ createHeadCore, getActiveHead }', 'unhead')],
        [`${from('type { Head }', 'unhead/types')}let a: Head<Mine>`],
        [`const { renderSSRHead } = require('@unhead/ssr')`],
        [`${from('{ PluginSchemaOrg }', '@unhead/schema-org')}PluginSchemaOrg({ resolveMeta })`],
      ],
      both,
    )
    expect(marked(root, findings)).toEqual([
      'removed-api: createHead',
      'removed-api: createHeadCore',
      'removed-api: getActiveHead',
      'removed-api: Head',
      'deprecated-api: renderSSRHead',
      'removed-api: PluginSchemaOrg',
    ])
    expect(status).toBe(1)
  })

  it('imports only from a package that resolves', () => {
    expectRewrites(
      [
        [from('{ renderSSRHead }', '@unhead/ssr'), from('{ renderSSRHead }', '@unhead/vue/server')],
        [from('type { HeadHooks }', '@unhead/schema')],
      ],
      stacks.vue,
    )
    expectRewrites([[`useHead({ link: [{ rel: 'me', href: '/a' }] })`]], stacks.nuxt, '--to', '3')
  })

  it.each([1, 2, 3])('agrees with the exports of unhead %i', version => {
    const stack = { packages: new Set(['unhead', '@unhead/vue']), uses: () => false }
    const sources = ['unhead', '@unhead/vue'].flatMap(base =>
      ['', '/legacy', '/server', '/scripts'].map(subpath => base + subpath),
    )
    const exportsOf = (source, major) =>
      major === 1 && !/^(?:unhead|@unhead\/vue)$/.test(source) ? [] : Object.keys(load(source, major))
    let checked = 0
    for (const source of [...sources, '@unhead/ssr', '@unhead/dom', '@unhead/shared']) {
      for (const name of sources.includes(source) ? exportsOf(source, version) : Object.keys(load(source, 1))) {
        const imported = { name, source, uses: [] }
        const { removedIn, to } = changeOf(imported, stack, { imports: [], members: [] }) ?? {}
        expect(sources.includes(source) ? (addedIn(imported) ?? 1) : 1, `${name} of ${source}`).toBeLessThanOrEqual(
          version,
        )
        if (removedIn) expect(exportsOf(source, removedIn), source).not.toContain(name)
        for (const target of to?.from ?? [])
          for (const major of [Math.max(2, to.needs ?? 1), 3])
            expect(exportsOf(target, major), target).toContain(to.name)
        checked += Number(Boolean(removedIn ?? to))
      }
    }
    expect(checked).toBeGreaterThan(10)
  })
})

describe('methods and options', () => {
  const head = `${from('{ createHead }', 'unhead/server')}const head = createHead({ disableDefaults: true })\n`

  it('rewrites those with one answer', () => {
    expectRewrites(
      [
        [`${head}const all = head.headEntries()`, `${head}const all = [...head.entries.values()]`],
        [`${head}head.headEntries().forEach(log)`, `${head}Array.from(head.entries.values()).forEach(log)`],
        [`${head}log(head?.headEntries())`],
        [
          `${head}export const count = unhead => unhead.headEntries().length`,
          `${head}export const count = unhead => [...unhead.entries.values()].length`,
        ],
        [`${head}const masthead = open()\nlog(masthead.headEntries(), table.headEntries())`],
        [`const chat = useScript('/a.js')\nchat.then(open)`, `const chat = useScript('/a.js')\nchat.onLoaded(open)`],
        [`useScript('/a.js').then(open).catch(log)`],
        [`${from('{ useScript }', 'other')}useScript('/a.js').then(open)`],
        [
          `${from('{ createHead }', 'unhead/client')}createHead({ disableCapoSorting: true })`,
          `${from('{ createHead }', 'unhead/client')}createHead()`,
        ],
        [
          `${from('{ SchemaOrgUnheadPlugin }', '@unhead/schema-org')}SchemaOrgUnheadPlugin({ canonicalHost, ` +
            `position: 'head' }, meta)`,
          `${from('{ UnheadSchemaOrg }', '@unhead/schema-org')}UnheadSchemaOrg({ host: canonicalHost, ` +
            `tagPosition: 'head' }, meta)`,
        ],
        [
          `useHead({ templateParams: { schemaOrg: { defaultLanguage: 'en' } } })`,
          `useHead({ templateParams: { schemaOrg: { inLanguage: 'en' } } })`,
        ],
        [`useHead({ title: 'a' }, { mode: 'client' })`],
      ],
      both,
    )
  })

  it('gives on unhead 3 what the old code gave on unhead 2', async () => {
    const before =
      `${from('{ renderSSRHead }', 'unhead/server')}${head}head.push({ title: 'Tea' })\n` +
      `export const inputs = head.headEntries().map(entry => entry.input)\n` +
      `export const html = renderSSRHead(head).then(out => out.headTags)`
    const { after } = migrate({ 'a.ts': before }, stacks.core)
    const [old, now] = [execute(before, 2), execute(after['a.ts'], 3)]
    expect(() => execute(before, 3)).toThrow('headEntries')
    expect([now.inputs, await now.html]).toEqual([old.inputs, await old.html])
  })

  it('removes mode only with --unsafe', () => {
    expectRewrites(
      [
        [`useHead({ title: 'a' }, { mode: 'client' })`, `useHead({ title: 'a' })`],
        [
          `${head}head.push({}, { mode: 'server', tagPriority: 'low' })`,
          `${head}head.push({}, { tagPriority: 'low' })`,
        ],
      ],
      both,
      '--unsafe',
    )
  })
})

describe('an older unhead', () => {
  const files = {
    'a.ts': `${from('{ useServerHead }', '@unhead/vue')}useServerHead({ link: [{ rel: 'me', href: '/a' }] })`,
  }

  it('holds back what needs version 3, until --to 3 says so', () => {
    const held = migrate(files, stacks.vueOnV2)
    expect(held.after).toEqual(files)
    expect(
      marked(
        held.root,
        held.findings.filter(finding => finding.heldBack),
      ),
    ).toEqual(['deprecated-api: useServerHead'])

    const { after, findings, dependencies } = migrate(files, { ...stacks.vueOnV2, vite: '^7.0.0' }, '--to', '3')
    expect(after['a.ts']).toBe(
      `${from('{ defineLink, useHead }', '@unhead/vue')}if (import.meta.env.SSR) {\n` +
        `  useHead({ link: [defineLink({ rel: 'me', href: '/a' })] })\n}`,
    )
    expect(findings).toEqual([])
    expect(dependencies).toEqual([{ app: '.', action: 'upgrade', name: '@unhead/vue', range: '^3.0.0' }])
  })

  it('is told of an import that it lacks', async () => {
    expect(await findingsIn({ 'a.ts': from('{ defineLink }', '@unhead/vue') }, stacks.vueOnV2)).toEqual([
      'removed-api: defineLink',
    ])
  })

  it.each(['index', 'follow'])('is warned that %s: false changes meaning', async directive => {
    const before =
      `${from('{ useSeoMeta }', '@unhead/vue')}useSeoMeta({ robots: { ${directive}: false, ` + `noarchive: true } })`
    const { findings, root } = migrate({ 'a.ts': before }, stacks.vueOnV2)
    expect(marked(root, findings)).toEqual(['upgrade-behavior-change: false'])
    expect((await render(before, 2)).join()).not.toContain(`no${directive}`)
    expect((await render(before, 3)).join()).toContain(`no${directive}`)
  })

  it('is not warned where the robots object states noindex itself', async () => {
    const code = `${from('{ useSeoMeta }', '@unhead/vue')}useSeoMeta({ robots: { index: false, noindex: true } })`
    expect(migrate({ 'a.ts': code }, stacks.vueOnV2).findings).toEqual([])
    expect(await render(code, 3)).toEqual(await render(code, 2))
  })

  it('is told which advice must wait for the upgrade', () => {
    const code = `${from('{ injectHead }', '@unhead/vue')}injectHead().resolveTags()\ninjectHead().headEntries()`
    const { findings } = migrate({ 'a.ts': code }, stacks.vueOnV2, '--dry-run')
    const waiting = findings.filter(({ message }) => message.includes('with the upgrade to unhead 3'))
    expect(waiting.map(({ line }) => line)).toEqual([2])
    expect(load('unhead/utils', 2).resolveTags).toBeUndefined()
  })

  it('is warned of secureUrl in a list', async () => {
    const before =
      `${from('{ useSeoMeta }', '@unhead/vue')}useSeoMeta({ ogImage: [{ url: 'https://a.example/a', ` +
      `secureUrl: 'https://a.example/b' }] })`
    expect(migrate({ 'a.ts': before }, { '@unhead/vue': RANGES[1] }).findings.map(finding => finding.ruleId)).toEqual([
      'upgrade-behavior-change',
    ])
    expect((await render(before, 1)).join()).toContain('secure_url')
    expect((await render(before, 3)).join()).toContain('secure:url')
  })
})

describe('@vueuse/head', () => {
  const old = { vue: '^3.5.0', '@vueuse/head': '^2.0.0' }
  const files = {
    'main.ts': `${from('{ createHead }', '@vueuse/head')}createApp(App).use(createHead()).mount('#app')`,
    'Page.vue': sfc(`${from('{ Head, useHead }', '@vueuse/head')}useHead({ title: 'Tea' })`, '<Head />'),
  }

  it('stays until @unhead/vue resolves or --to 3 is given', () => {
    expect(migrate(files, old).after).toEqual(files)
    const { after, dependencies } = migrate(files, old, '--to', '3')
    expect(after['main.ts']).toContain(from('{ createHead }', '@unhead/vue/client'))
    expect(after['Page.vue']).toContain(from('{ useHead }', '@unhead/vue') + from('{ Head }', '@unhead/vue/components'))
    expect(dependencies.map(({ action, name }) => `${action} ${name}`)).toEqual([
      'add @unhead/vue',
      'remove @vueuse/head',
    ])
  })

  it.each([
    ['an import with no successor', { 'server.ts': from('{ renderHeadToString }', '@vueuse/head') }, []],
    ['an auto-import preset', { 'vite.config.ts': `AutoImport({ imports: ['@vueuse/head'] })` }, []],
    [
      'a method of the old instance',
      { 'main.ts': `${from('{ createHead }', '@vueuse/head')}const head = createHead()\nhead.updateDOM()` },
      [],
    ],
    ['a file that was not asked for', {}, ['Page.vue']],
  ])('is left whole because of %s', (_, extra, patterns) => {
    const { after, findings } = migrate({ ...files, ...extra }, old, '--to', '3', ...patterns)
    expect(after).toEqual({ ...files, ...extra })
    expect(findings.find(finding => finding.file === 'Page.vue').message).toContain(
      `${Object.keys(extra)[0] ?? 'main.ts'} would still need it`,
    )
  })
})

describe('@vueuse/head 0.x, which knows no tagPosition and drops innerHTML', () => {
  const PAGE = `useHead({ script: [{ src: '/chat.js', body: true }, { hid: 'a', children: 'a()' }] })`
  const files = {
    'main.js': `import { createHead } from '@vueuse/head'\nexport const head = createHead()`,
    'page.js': `import { useHead } from '@vueuse/head'\n${PAGE}`,
  }
  const pageAfter = (version, ...flags) =>
    migrate(files, { vue: '^3.5.0', '@vueuse/head': version }, ...flags).after['page.js']

  it('keeps its props', () => expect(pageAfter('^0.9.8', '--unsafe')).toContain(PAGE))

  it('loses them with the move to unhead, or from 1.0 on', () => {
    expect(pageAfter('^0.9.8', '--to', '3')).toMatch(/@unhead\/vue[^]*tagPosition[^]*innerHTML/)
    expect(pageAfter('^1.0.0')).toContain('tagPosition')
  })
})
