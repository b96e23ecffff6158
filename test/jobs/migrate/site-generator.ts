import fc from 'fast-check'

const pick = (...values) => fc.constantFrom(...values)

/** `legacy` is what Nuxt 3 adds to unhead 2, so that `hid` and the like still work. */
export const STACKS = [
  { version: 1, dependencies: { '@unhead/vue': '^1.11.0', vue: '^3.5.0', vite: '^7.0.0' } },
  { version: 2, dependencies: { '@unhead/vue': '^2.1.0', vue: '^3.5.0', vite: '^7.0.0' } },
  { version: 3, dependencies: { '@unhead/vue': '^3.5.0', vue: '^3.5.0', vite: '^7.0.0' } },
  { version: 2, nuxt: true, legacy: true, dependencies: { nuxt: '3.17.7' } },
  { version: 2, nuxt: true, dependencies: { nuxt: '4.1.3' } },
]

// A tag is the code of its members. HERE becomes a word that no other tag of the site has.
const FIXED = [`'HERE'`]
const MAYBE_EMPTY = [
  `''`,
  'undefined',
  'props.text',
  '() => props.text',
  `props.text ?? ''`,
  `props.text || 'HERE'`,
  `props.text ?? 'HERE'`,
  `props.text && 'HERE'`,
  `props.text ? 'HERE' : undefined`,
  `props.text ? 'HERE' : null`,
  'props.text?.trim()',
  '`${props.text ?? ``}`',
  '`HERE ${props.text}`',
]
const BY_SIDE = ['() => `HERE ${props.side}`', '`HERE ${props.side}`']

const NAMED = [
  `name: 'description'`,
  `name: 'author'`,
  `name: 'robots'`,
  `name: 'partner-id'`,
  `name: 'google-site-verification'`,
  `name: 'theme-color'`,
  `property: 'og:title'`,
  `property: 'article:tag'`,
  `itemprop: 'name'`,
]
const TYPED = [`name: 'description'`, `name: 'author'`, `property: 'og:title'`, `property: 'og:image'`]
const RESOURCES = [
  { list: 'link', members: `rel: 'canonical', href: 'https://tea.example/HERE'` },
  { list: 'link', members: `rel: 'icon', href: '/HERE.png'` },
  { list: 'script', members: `src: '/HERE.js', async: true` },
]
/** Crawlers and browsers ignore these as they are written. */
const DORMANT = [
  ...[`property: 'robots'`, `name: 'robot'`, `name: 'googelbot'`, `'http-equiv': 'robots'`].flatMap(name =>
    [`'noindex'`, `'none'`, `'NOINDEX, follow'`, 'props.text'].map(content => `${name}, content: ${content}`),
  ),
  ...[`name: 'refresh'`, `property: 'refresh'`, `'http-equiv': 'refesh'`, `httpEquiv: 'refresh'`].map(
    name => `${name}, content: '0; url=https://tea.example/HERE'`,
  ),
  `name: 'robots', content: 'no-index'`,
  `name: 'robots', content: 'noindx'`,
  `name: 'robots', value: 'noindex'`,
  `nmae: 'robots', content: 'noindex'`,
].map(members => ({ list: 'meta', members }))

const metas = (names, contents) =>
  names.map(name => pick(...contents).map(content => ({ list: 'meta', members: `${name}, content: ${content}` })))
const constants = tags => tags.map(tag => fc.constant(tag))
const titles = values => [
  pick(...values).map(value => ({ list: 'title', members: value })),
  fc.constant({ list: 'titleTemplate', members: `'%s | HERE'` }),
]

// Ids decide most for the names that unhead lets repeat, so those are drawn more often.
const REPEATABLE = [`name: 'author'`, `name: 'partner-id'`, `name: 'google-site-verification'`]
const IDS = {
  subjects: [...metas([...NAMED, ...REPEATABLE, ...REPEATABLE], FIXED), ...constants(RESOURCES)],
  ids: true,
}
const ANY_VALUE = [...FIXED, ...MAYBE_EMPTY, ...BY_SIDE]

/** What the sites of each kind are made of. */
export const KINDS = {
  'shared and distinct ids': IDS,
  'a run over some files': { ...IDS, partial: true },
  'silenced findings': { ...IDS, silenced: true },
  'empty values': { subjects: [...metas(TYPED, [...FIXED, ...MAYBE_EMPTY]), ...titles(MAYBE_EMPTY)] },
  'server composables': { subjects: [...metas(TYPED, BY_SIDE), ...titles(BY_SIDE)], server: true },
  'dormant tags': { subjects: constants(DORMANT) },
  'all at once': {
    subjects: [...metas(NAMED, ANY_VALUE), ...constants(RESOURCES), ...titles(ANY_VALUE), pick(...DORMANT)],
    ids: true,
    partial: true,
    silenced: true,
    server: true,
  },
}

const AT_RUN_TIME = 'given'
const PARTS = ['config', 'layout', 'page']
const sometimes = allowed => (allowed ? pick(false, false, true) : fc.constant(false))

function tagAbout(subjects, { ids, silenced }) {
  return fc.record({
    subject: fc.oneof(...subjects),
    id: ids ? pick('a', 'a', 'a', 'a', 'b', 'b', AT_RUN_TIME, undefined, undefined) : fc.constant(undefined),
    idName: pick('hid', 'hid', 'vmid', 'key'),
    silenced: sometimes(silenced),
  })
}

/** A site has few subjects, so that its tags meet each other. */
export const sitesOf = kind =>
  fc.shuffledSubarray(kind.subjects, { minLength: 1, maxLength: 2 }).chain(subjects => {
    const tags = fc.array(tagAbout(subjects, kind), { minLength: 1, maxLength: 2 })
    const call = fc.record({ tags, server: sometimes(kind.server) })
    return fc.record({
      stack: pick(...STACKS),
      config: fc.option(call, { nil: { tags: [] }, freq: 2 }),
      layout: call,
      page: call,
      named: kind.partial ? fc.subarray(PARTS, { minLength: 1 }) : fc.constant(PARTS),
    })
  })

function inputOf(tags, part, isKeyed) {
  const lists = new Map()
  for (const [index, tag] of tags.entries()) {
    const { subject, id, idName, silenced } = tag
    // A config has no props to read.
    if (part === 'config' && subject.members.includes('props.')) continue
    const members = subject.members.replaceAll('HERE', `${part}${index}`)
    if (subject.list.startsWith('title')) {
      lists.set(subject.list, members)
      continue
    }
    const idValue = id === AT_RUN_TIME && part !== 'config' ? 'props.text' : `'${subject.list}-${id}'`
    const identity = id ? `${isKeyed(tag, part) ? 'key' : idName}: ${idValue}, ` : ''
    const lines = [...(silenced ? ['// unhead-disable-next-line'] : []), `{ ${identity}${members} },`]
    lists.set(subject.list, [...(lists.get(subject.list) ?? []), ...lines])
  }
  const valueOf = value => (Array.isArray(value) ? `[\n    ${value.join('\n    ')}\n  ]` : value)
  return `{\n${[...lists].map(([name, value]) => `  ${name}: ${valueOf(value)},\n`).join('')}}`
}

const sfc = (lines, template) => `<script setup>\n${lines.join('\n')}\n</script>\n<template>${template}</template>\n`

function componentOf(site, part, { isKeyed, guarded }) {
  const { tags, server } = site[part]
  const callee = server && !guarded ? 'useServerHead' : 'useHead'
  return sfc(
    [
      ...(site.stack.nuxt ? [] : [`import { ${callee} } from '@unhead/vue'`]),
      `const props = defineProps(['text', 'side'])`,
      `${server && guarded ? 'if (import.meta.env.SSR) ' : ''}${callee}(${inputOf(tags, part, isKeyed)})`,
    ],
    part === 'layout' ? '<slot />' : '<p />',
  )
}

export const pathsOf = ({ nuxt }) =>
  nuxt
    ? { config: 'nuxt.config.js', layout: 'layouts/default.vue', page: 'pages/index.vue' }
    : { config: 'src/site.js', app: 'src/App.vue', layout: 'src/Layout.vue', page: 'src/Page.vue' }

const AS_WRITTEN = { isKeyed: () => false, guarded: false }

/** With `key` for each id, and a guard in place of each server composable. */
export const AS_MEANT = { isKeyed: () => true, guarded: true }

/** Where ids do not work, a link, script or itemprop that the run can reach is repaired without its twins. */
export const asFarAsReached = site => ({
  isKeyed: ({ subject, silenced }, part) =>
    site.named.includes(part) && !silenced && !/^(?:name|property):/.test(subject.members),
  guarded: false,
})

/** The text of each part of a site. */
export function partsOf(site, spelling = AS_WRITTEN) {
  const head = inputOf(site.config.tags, 'config', spelling.isKeyed)
  const components = { layout: componentOf(site, 'layout', spelling), page: componentOf(site, 'page', spelling) }
  if (site.stack.nuxt) return { config: `export default defineNuxtConfig({ app: { head: ${head} } })\n`, ...components }
  const app = [`import { useHead } from '@unhead/vue'`, `import { siteHead } from './site'`, 'useHead(siteHead)']
  return { config: `export const siteHead = ${head}\n`, app: sfc(app, '<slot />'), ...components }
}
