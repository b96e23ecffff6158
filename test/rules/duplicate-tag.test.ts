import { expect, it } from 'vitest'
import { findingsIn, ids, script, sfc, stacks } from '../support/project.ts'

const duplicates = async (files, stack) =>
  (await findingsIn(files, stack))
    .filter(finding => finding.startsWith('duplicate-tag'))
    .map(finding => finding.replace('duplicate-tag: ', ''))
const description = (content, rest = '') => `{ name: 'description', content: ${content}${rest} }`

it.each([
  [script(`useHead({ meta: [${description(`'a'`)}, ${description('text')}] })`), description('text')],
  [script(`useHead({ title: 'A' })\nuseSeoMeta({ title: 'B' })`), `'B'`],
  [
    script(`useSeoMeta({ description: text })\nuseHead({ meta: [${description('`On ${name}`')}] })`),
    description('`On ${name}`'),
  ],
  [script(`useHead({ link: [{ rel: 'canonical', href: a }, { rel: 'canonical', href: b }] })`), `href: b`],
  [
    script(`useHead({ meta: [{ name: 'robots', content: 'noarchive' }, { name: 'robots', content: 'none' }] })`),
    'none',
  ],
  [
    { 'a.svelte': '<svelte:head><meta name="viewport" content="a"><meta name="viewport" content="b"></svelte:head>' },
    'content="b"',
  ],
])('reports hit %#', async (files, text) => {
  expect(await duplicates(files)).toEqual([expect.stringContaining(text)])
})

it.each([
  ['a fallback for a dynamic value', `useHead({ title: 'A' })\nuseHead({ title: () => post.value?.title })`],
  ['a condition', `useHead({ title: 'A' })\nif (draft) useHead({ title: 'B' })`],
  ['an early return', `export function f() {\nuseHead({ title: 'A' })\nif (draft) return\nuseHead({ title: 'B' })\n}`],
  ['two branches', `useHead({ meta: [draft ? ${description(`'a'`)} : ${description(`'b'`)}] })`],
  ['a conditional tag', `useHead({ meta: [${description(`'a'`)}, draft && ${description(`'b'`)}] })`],
  ['two functions', `export function a() { useHead({ title: 'A' }) }\nexport function b() { useHead({ title: 'B' }) }`],
  ['a callback', `useHead({ title: 'A' })\nonMounted(() => { useHead({ title: 'B' }) })`],
  ['a priority on the entry', `useHead({ title: 'A' }, { tagPriority: 'low' })\nuseHead({ title: 'B' })`],
  [
    'a priority on the tag',
    `useHead({ meta: [${description(`'a'`, `, tagPriority: 'high'`)}, ${description(`'b'`)}] })`,
  ],
  ['two instances', `useHead({ title: 'A' }, { head: one })\nuseHead({ title: 'B' }, { head: two })`],
  ['an entry that can be disposed of', `useHead({ title: 'A' })\nconst entry = useHead({ title: 'B' })`],
  [
    'server and client',
    `import { useServerHead } from '@unhead/vue'\nuseServerHead({ title: 'A' })\nuseHead({ title: 'B' })`,
  ],
  ['spread defaults', `const base = [${description(`'a'`)}]\nuseHead({ meta: [...base, ${description(`'b'`)}] })`],
  ['a spread object', `const base = { title: 'A' }\nuseSeoMeta({ ...base, title: 'B' })`],
  ['a wrapper', `function useDefaults() { useHead({ title: 'A' }) }\nuseDefaults()\nuseHead({ title: 'B' })`],
  ['a removal', `useHead({ meta: [${description(`'a'`)}, ${description('null')}] })`],
  ['a template beside a title', `useHead({ title: 'A', titleTemplate: '%s | B' })`],
  [
    'tags that may repeat',
    `useHead({ meta: [{ property: 'og:image', content: a }, { property: 'og:image', content: b }] })`,
  ],
  ['a loop', `useHead({ meta: ['a', 'b'].map(text => (${description('text')})) })`],
])('leaves alone %s', async (_, code) => {
  expect(await duplicates(script(code))).toEqual([])
})

it.each([
  [
    'two framework-free instances',
    { 'a.ts': `import { useHead } from 'unhead'\nuseHead(one, { title: 'A' })\nuseHead(two, { title: 'B' })` },
    stacks.core,
  ],
  [
    'v-if and v-else',
    { 'a.vue': sfc('', '<Head><Title v-if="a">A</Title><Title v-else>B</Title></Head>') },
    stacks.nuxt,
  ],
  [
    'a default title',
    {
      'a.jsx':
        `import { Helmet } from 'react-helmet'\n` +
        `export default () => <Helmet defaultTitle="A"><title>B</title></Helmet>`,
    },
    stacks.helmet,
  ],
  [
    'an if block',
    { 'a.svelte': '<svelte:head>{#if a}<title>A</title>{:else}<title>B</title>{/if}</svelte:head>' },
    stacks.svelte,
  ],
])('leaves alone %s', async (_, files, stack) => {
  expect(await duplicates(files, stack)).toEqual([])
})

it.each([
  ['max-image-preview:large', []],
  ['none', ['robots-conflict: <meta name="robots" content="all">']],
])('adds up the robots tags "all" and "%s" where both are printed', async (second, findings) => {
  const tags = ['all', second].map(content => `<meta name="robots" content="${content}">`).join('')
  expect(await findingsIn({ 'a.svelte': `<svelte:head>${tags}</svelte:head>` }, stacks.svelte)).toEqual(findings)
})

const NEXT = { next: '^15.0.0', react: '^18.3.0' }
const robotsTag = (content, rest = '') => `<meta name="robots" content="${content}" ${rest}/>`

it.each([
  ['next/head', [robotsTag('noindex'), robotsTag('nofollow')], ['duplicate-tag']],
  ['next/head', [robotsTag('noindex'), robotsTag('index')], ['duplicate-tag']],
  ['next/head', [robotsTag('noindex', 'key="a"'), robotsTag('nofollow', 'key="a"')], ['duplicate-tag']],
  ['next/head', [robotsTag('noindex', 'key="a"'), robotsTag('nofollow', 'key="b"')], []],
  ['next/head', [robotsTag('noindex', 'key="a"'), robotsTag('index', 'key="b"')], ['robots-conflict']],
  ['react-helmet', [robotsTag('noindex'), robotsTag('nofollow')], []],
  ['react-helmet', [robotsTag('noindex'), robotsTag('index')], ['robots-conflict']],
])('tells a robots tag that %s drops from one that it adds: %j', async (source, tags, rules) => {
  const page = `import Head from '${source}'\nexport default () => <Head>${tags.join('')}</Head>`
  expect(ids(await findingsIn({ 'pages/a.jsx': page }, source === 'next/head' ? NEXT : stacks.helmet))).toEqual(rules)
})
