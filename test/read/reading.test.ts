import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { findingsIn, project, script, sfc, stacks } from '../support/project.ts'

const TAG = `{ children: 'go()' }`
const INPUT = `{ script: [${TAG}] }`
const CHILDREN = `deprecated-prop-children: children: 'go()'`

describe('input as people write it', () => {
  it.each(
    Object.entries({
      'a getter': `useHead(() => (${INPUT}))`,
      'a function with an early return': `useHead(function () { if (!ready) return {}; return ${INPUT} })`,
      'a named function': `function input() { return ${INPUT} }\nuseHead(input)`,
      'a factory with an argument': `const make = tag => ({ script: [tag] })\nuseHead(make(${TAG}))`,
      computed: `import { computed } from 'vue'\nuseHead(computed(() => { return ${INPUT} }))`,
      'a writable computed': `useHead(computed({ get: () => (${INPUT}), set() {} }))`,
      'a ref inside the input': `const tags = ref([${TAG}])\nuseHead({ script: tags })`,
      'the value of a ref': `const tags = shallowRef([${TAG}])\nuseHead(() => ({ script: tags.value }))`,
      reactive: `useHead(reactive(${INPUT}))`,
      'a getter for one key': `useHead({ script: () => [${TAG}] })`,
      'an accessor': `useHead({ get script() { return [${TAG}] } })`,
      'TypeScript wrappers': `const input = ${INPUT} satisfies object as never\nuseHead(input!)`,
      'a member of a constant': `const site = { name: 'Tea', head: ${INPUT} }\nuseHead(site.head)`,
      'a destructured constant': `const { head: input } = { head: ${INPUT} }\nuseHead(input)`,
      'a spread object': `const base = ${TAG}\nuseHead({ script: [{ ...base, type: 'module' }] })`,
      'a spread list': `const base = [${TAG}]\nuseHead({ script: [...base, ...more] })`,
      'a conditional': `useHead(beta ? ${INPUT} : {})`,
      'a constant condition': `const beta = false\nuseHead({ script: [beta && ${TAG}] })`,
      'a fallback': `useHead({ script: props.scripts ?? [${TAG}] })`,
      'filter(Boolean)': `useHead({ script: [beta && ${TAG}].filter(Boolean) })`,
      'map over a known list': `useHead({ script: ['a', 'b'].map(id => ({ id, children: 'go()' })) })`,
      flatMap: `useHead({ script: items.flatMap(item => [${TAG}]) })`,
      concat: `useHead({ script: [].concat([${TAG}]) })`,
      'Array.from': `useHead({ script: Array.from(items, () => (${TAG})) })`,
      'Object.assign': `useHead(Object.assign({}, other, ${INPUT}))`,
      'a filter that keeps the tag': `useHead({ script: [${TAG}, { children: '' }].filter(tag => tag.children) })`,
      sort: `useHead({ script: [${TAG}].sort(byWeight) })`,
      structuredClone: `useHead(structuredClone(${INPUT}))`,
      'a pushed tag': `const tags = []\nif (beta) tags.push(${TAG})\nuseHead({ script: tags })`,
      'a key set later': `const input = {}\ninput.script = [${TAG}]\nuseHead(input)`,
      'a list that grows by assignment': `let tags = []\nif (beta) tags = [...tags, ${TAG}]\nuseHead({ script: tags })`,
      'a wrapper of the same file': `function useScripts(tags) { useHead({ script: tags }) }\nuseScripts([${TAG}])`,
      'a patch': `const entry = useHead({})\nentry.patch(${INPUT})`,
      'a constant used twice': `const input = ${INPUT}\nuseHead(input)\nif (again) useHead(input)`,
    }),
  )('finds the fault once in %s', async (_, code) => {
    expect(await findingsIn(script(code))).toEqual([CHILDREN])
  })

  it.each(
    Object.entries({
      'a spread that may add the attribute': `useHead({ link: [{ ...rest, rel: 'preload', href: '/a' }] })`,
      'a spread that may change the rel': `useHead({ link: [{ rel: 'canonical', href: '/a', ...rest }] })`,
      'a computed key': `useHead({ link: [{ rel: 'preload', href: '/a', [key]: 'style' }] })`,
      'a conditional attribute': `useHead({ link: [{ rel: 'preload', href: '/a', ...(css ? { as: 'style' } : {}) }] })`,
      'an attribute set later': `
        const link = { rel: 'preload', href: '/a' }
        link.as = 'style'
        useHead({ link: [link] })`,
      'a tag handed to other code': `
        const link = { rel: 'preload', href: '/a' }
        complete(link)
        useHead({ link: [link] })`,
      'a value rewritten in a loop': `
        const links = [{ rel: 'canonical', href: '/a' }]
        links.forEach((link) => { link.href = origin + link.href })
        useHead({ link: links })`,
      'a variable that is reassigned': `let url = '/a'\nurl = origin + url\nuseSeoMeta({ ogUrl: url })`,
      'a ref that is filled later': `
        const text = ref('')
        useSeoMeta({ description: text })
        onMounted(() => { text.value = load() })`,
      'a ref handed to a composable': `const text = ref('')\nfillLater(text)\nuseSeoMeta({ description: text })`,
      'two values that hang on one condition': `
        useHead({ link: [{ rel: a ? 'canonical' : 'icon',
        href: a ? url : '/i.png' }] })`,
      'directives that hang on one condition':
        'useSeoMeta({ robots: `${a ? "all" : "noindex"}${a ? "" : ", nofollow"}` })',
      'an origin that is not known': 'useSeoMeta({ ogImage: `${origin}/card.png` })',
      'an attribute that a later one replaces': `
        const base = { rel: 'canonical', href: '/a' }
        useHead({ link: [{ ...base, href: 'https://tea.example/a' }] })`,
      'a default that every caller replaces': `
        function useCard(image) { useSeoMeta({ ogImage: 'https://tea.example' + image }) }
        useCard('/a.png')`,
      'a key that is deleted': `
        const seo = { title, canonical: '/a' }
        delete seo.canonical
        delete seo.meta
        useSeoMeta(seo)`,
      'an attribute that may be deleted': `
        const link = { rel: 'preload', as: 'font', href: '/a', crossorigin: '' }
        if (a) delete link.crossorigin
        useHead({ link: [link] })`,
      'an empty object for no tags': `useHead({ link: beta ? [{ rel: 'icon', href: '/a' }] : {} })`,
      'a URL that a wrapper completes': `
        function useCard(url) { useSeoMeta({ ogImage: url.startsWith('http') ? url : site + url }) }
        useCard('/a.png')`,
      'a URL that is tested by a pattern':
        `function useCard(card) ` +
        `{ useSeoMeta({ ogImage: /^https?:/.test(card.url) ? card.url : site + card.url }) }\n` +
        `useCard({ url: '/a.png' })`,
      'a URL that is tested by a helper': `
        function full(url) { if (isAbsolute(url)) return url
        return site + url }
        useSeoMeta({ ogImage: full('/a.png') })`,
      'a test that has a name': `
        const url = '/a.png'
        const isFull = url.includes('://')
        useSeoMeta({ ogImage: isFull ? url : site + url })`,
      'a call that is tested': `
        function useCard(url) { if (isAbsolute(url)) useSeoMeta({ ogImage: url }) }
        useCard('/a.png')`,
      'a handle that a helper completes': `
        const handle = name => name[0] === '@' ? name : '@' + name
        useSeoMeta({ twitterSite: handle('tea') })`,
      'an empty text that is tested': `
        const text = ''
        useHead({ link: [], meta: text ? [{ name: 'description', content: text }] : [] })`,
      'an empty text that is filtered out': `
        useHead({ link: [],
        meta: [{ name: 'description', content: '' }].filter(tag => tag.content) })`,
      'a filter that cannot be decided': `
        useHead({ link: [],
        meta: [{ name: 'description', content: '' }].filter(tag => tag.content.trim()) })`,
      'an object that is not head input': `const node = ${TAG}\nuseHead({ title: node.children })`,
    }),
  )('stays quiet about %s', async (_, code) => {
    expect(await findingsIn(script(code))).toEqual([])
  })

  it.each(
    Object.entries({
      'a test that it passes': `
        function useCard(url) { useSeoMeta({ ogImage: url.startsWith('/') ? url : site }) }
        useCard('/a.png')`,
      'a test of its presence': `
        function useCard(url) { useSeoMeta({ ogImage: url && isShared() ? url : undefined }) }
        useCard('/a.png')`,
      'a test of something else': `const url = '/a.png'\nuseSeoMeta({ ogImage: isShared(page) ? url : undefined })`,
      'an enum': `enum Cards { Home = '/a.png' }\nuseSeoMeta({ ogImage: Cards.Home })`,
    }),
  )('follows a text through %s', async (_, code) => {
    expect(await findingsIn(script(code))).toEqual([`non-absolute-og-url: '/a.png'`])
  })

  it('follows the computed values and methods of a component, but not its data', async () => {
    const options = `{
      data: () => ({ url: '/b.png' }),
      computed: { card() { return { property: 'og:image', content: '/a.png' } } },
      methods: { tags() { return [this.card, { property: 'og:url', content: this.url }] } },
      head() { return { meta: this.tags() } },
    }`
    expect(await findingsIn({ 'A.vue': `<script>export default ${options}</script>` }, stacks.nuxt2)).toEqual([
      `non-absolute-og-url: '/a.png'`,
    ])
  })

  it('places a fault where its text is, in another file too', async () => {
    const root = project({
      'site.ts': `export const HANDLE = 'teashop'\nexport default { card: '/card.png' }`,
      'index.ts': `export * from './site'\nexport { default as site } from './site.js'`,
      ...script(`import { HANDLE, site } from './index'\nuseSeoMeta({ twitterSite: HANDLE, ogImage: site.card })`),
    })
    const { findings } = await audit({ cwd: root })
    expect(findings.map(({ ruleId, file, line, column }) => [ruleId, file, line, column])).toEqual([
      ['twitter-handle-missing-at', 'site.ts', 1, 23],
      ['non-absolute-og-url', 'site.ts', 2, 24],
    ])
  })
})

describe('which calls are ours', () => {
  it.each(
    Object.entries({
      'an alias': `import { useHead as set } from '@unhead/vue'\nset(${INPUT})`,
      'a namespace': `import * as unhead from '@unhead/vue'\nunhead.useHeadSafe(${INPUT})`,
      require: `const { useHead: set } = require('@unhead/vue')\nset(${INPUT})`,
      'a member of require': `require('@unhead/vue').useHead(${INPUT})`,
      'a dynamic import': `const { useHead } = await import('@unhead/vue')\nuseHead(${INPUT})`,
      'a constant': `import { useHead } from '#imports'\nconst set = useHead\nset(${INPUT})`,
      'an auto-import': `useHead(${INPUT})`,
      'an instance first': `import { useHead } from 'unhead'\nuseHead(head, ${INPUT})`,
      'a push': `import { createHead } from 'unhead/server'\nconst head = createHead()\nhead.push(${INPUT})`,
      init: `import { createHead } from 'unhead/server'\ncreateHead({ init: [${INPUT}] })`,
      'a helper': `import { defineScript } from '@unhead/vue'\nexport const tag = defineScript(${TAG})`,
      'a barrel': `import { setHead } from './head'\nsetHead(${INPUT})`,
    }),
  )('reads %s', async (_, code) => {
    expect(await findingsIn({ 'a.ts': code, 'head.ts': `export { useHead as setHead } from '@unhead/vue'` })).toEqual([
      CHILDREN,
    ])
  })

  it.each(
    Object.entries({
      'another library': `import { useHead } from 'robot-arm'\nuseHead(${INPUT})`,
      'a parameter': `import { useHead } from '@unhead/vue'\nexport const run = useHead => useHead(${INPUT})`,
      'a local function': `useHead(${INPUT})\nfunction useHead() {}`,
      'a name in a block': `import { useHead } from '@unhead/vue'\n{ const useHead = log; useHead(${INPUT}) }`,
      'a method': `robot.useHead(${INPUT})`,
      'a list called head': `import 'unhead'\nconst head = []\nhead.push(${INPUT})`,
    }),
  )('leaves %s alone', async (_, code) => {
    expect(await findingsIn({ 'a.ts': code })).toEqual([])
  })

  it.each(['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx'])('reads .%s', async extension => {
    expect(await findingsIn({ [`a.${extension}`]: `useHead(${INPUT})` })).toEqual([CHILDREN])
  })
})

describe('components', () => {
  it.each(
    Object.entries({
      'after other scripts':
        `<template><p>お茶 🍵</p></template>\n<script>\nconst input = ${INPUT}\n` +
        `</script>\n<script setup>\nuseHead(input)\n</script>`,
      'with a generic': `<script setup lang="ts" generic="T extends Array<string>">useHead(${INPUT})</script>`,
      'after a nested template':
        `<template>\n<template v-if="a">\n<p />\n</template>\n` +
        `</template>\n<script setup>useHead(${INPUT})</script>`,
      'beside a script in the template':
        `<template><pre v-pre><!-- <script>useHead({ link: [{ rel: 'preload' }] })</script> --></pre></template>\n` +
        `<script setup>useHead(${INPUT})</script>`,
      'in TSX': `<script setup lang="tsx">\nuseHead(${INPUT})\nconst render = () => <p />\n</script>`,
    }),
  )('reads a Vue script %s', async (_, text) => {
    expect(await findingsIn({ 'A.vue': text })).toEqual([CHILDREN])
  })

  it.each(
    Object.entries({
      'with a module script':
        `<script module>\nconst input = ${INPUT}\n</script>\n` +
        `<script lang="ts">\nuseHead(input)\n</script>\n<p>{a}</p>`,
      'after the markup, with SCSS':
        `<p>🍵</p>\n<style lang="scss">$a: 1px; // b\n` + `p { top: $a }</style>\n<script>useHead(${INPUT})</script>`,
    }),
  )('reads a Svelte script %s', async (_, text) => {
    expect(await findingsIn({ 'A.svelte': text }, stacks.svelte)).toEqual([CHILDREN])
  })

  it('does not trust a ref that the template writes', async () => {
    const code = `const text = ref('')\nuseSeoMeta({ description: text })`
    expect(await findingsIn({ 'A.vue': sfc(code, '<input v-model="text">') })).toEqual([])
    expect(await findingsIn({ 'A.vue': sfc(code, '<p>{{ text }}</p>') })).toEqual([`empty-meta-content: ''`])
  })
})

describe('what was not read', () => {
  const statuses = async files =>
    (await audit({ cwd: project(files) })).files.map(({ file, unread, dynamic }) => [file, unread, dynamic])

  it.each(
    Object.entries({
      'useHead(load())': [1, 0],
      'useHead({ title: "Tea", ...rest })': [1, 1],
      'useHead({ link: links, meta: [tag] })': [2, 0],
      'useHead({ meta: [{ name: key, content: "a" }] })': [1, 1],
      'useSeoMeta({ title: post.name })': [0, 1],
      'useHead({ link: items.map(item => ({ rel: "next", href: item.url })) })': [0, 1],
      'useHead({ title: "Tea" )': [1, 0],
    }),
  )('counts it in %s', async (code, counts) => {
    expect(await statuses(script(code))).toEqual([['a.ts', ...counts]])
  })

  it('holds the input of a wrapper against the caller', async () => {
    expect(
      await statuses({
        'seo.ts': `export function useSeo(input) { useHead(input) }`,
        'known.ts': `import { useSeo } from './seo'\nuseSeo({ title: 'Tea' })`,
        'unknown.ts': `import { useSeo } from './seo'\nuseSeo(load())`,
        'unused.ts': `export function useOther(input) { useHead(input) }`,
      }),
    ).toEqual([
      ['known.ts', 0, 0],
      ['seo.ts', 0, 0],
      ['unknown.ts', 1, 0],
      ['unused.ts', 1, 0],
    ])
  })
})

it('reads TypeScript that only the type checker turns down', async () => {
  const files = {
    'a.ts': `function size(of? = 1) {}\nuseHead(${INPUT})`,
    'b.d.ts': `declare module '#app' { declare const useHead: () => void }`,
    'c.ts': 'useHead(: 1)',
  }
  expect(
    (await audit({ cwd: project(files) })).findings.map(({ file, ruleId }) => [file, ruleId === 'parse-error']),
  ).toEqual([
    ['a.ts', false],
    ['c.ts', true],
  ])
})

describe('a long component', () => {
  const filler = Array.from(
    { length: 60 },
    (_, index) => `const other${index} = computed(() => list.value.map(item => item.name + ${index}))`,
  ).join('\n')

  it.each(
    Object.entries({
      'a constant': [`const input = ${INPUT}`, 'useHead(input)', 1],
      'a second declarator': [`const a = 1, input = ${INPUT}`, 'useHead(input)', 1],
      'a pattern': [`const {\n  head: input,\n} = { head: ${INPUT} }`, 'useHead(input)', 1],
      'a later function': ['useHead(input())', `function input() {\n  return ${INPUT}\n}`, 1],
      'a push': [`const tags = []\nuseHead({ script: tags })`, `tags.push(${TAG})`, 1],
      'an alias': [`import { useHead as set } from '@unhead/vue'`, `set(${INPUT})`, 1],
      'an entry': [`const entry = useHead({})`, `entry.patch(${INPUT})`, 1],
      'a local wrapper': [`function set(input) {\n  useHead(input)\n}`, `set(${INPUT})`, 1],
      'a wrapper of another file': [`import set from './seo'`, `set(${INPUT})`, 1],
      'a name that a later function takes': [`useHead(${INPUT})`, 'function useHead() {}', 0],
      'a comment': [`/*\nconst a = 1\nuseHead(${INPUT})\nconst b = 1\n*/`, '', 0],
      'a template': [`const sample = \`\nconst a = 1\nuseHead(${INPUT})\nconst b = 1\n\``, '', 0],
      'a function without indentation': [
        `function run(useHead) {\nconst a = 1\nuseHead(${INPUT})\nconst b = 1\n}`,
        '',
        0,
      ],
      'a completed tag': [
        `const link = { rel: 'preload', href: '/a' }\nuseHead({ link: [link] })`,
        `link.as = 'style'`,
        0,
      ],
    }),
  )('reads %s as a whole parse does', async (_, [first, last, count]) => {
    const cwd = project({
      'A.vue': sfc([filler, first, filler.replaceAll('other', 'more'), last].join('\n')),
      'seo.ts': 'export default input => useHead(input)',
    })
    const report = await audit({ cwd })
    expect(report.findings).toHaveLength(count)
    expect(await audit({ cwd, exhaustive: true })).toEqual(report)
  })
})
