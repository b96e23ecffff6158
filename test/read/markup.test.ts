import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { findingsIn, project, sfc, stacks } from '../support/project.ts'

const RELATIVE = 'non-absolute-canonical'
const ids = findings => findings.map(finding => finding.split(':')[0])

describe("Nuxt's components", () => {
  const inNuxt = (template, code = '', others = {}) =>
    findingsIn({ 'app.vue': sfc(code, template), ...others }, stacks.nuxt)

  it.each(
    Object.entries({
      'a static prop': [`<Head><Link rel="canonical" href="/a" /></Head>`],
      'no <Head> around it': [`<div><Link rel="canonical" href="/a" /></div>`],
      'a bound constant': [`<Link rel="canonical" :href="url" />`, `const url = ref('/a')`],
      'a same-name binding': [`<Link rel="canonical" :href />`, `const href = '/a'`],
      'a template literal': ['<Link rel="canonical" :href="`/tea/${id}`" />'],
      'a v-bind object': [`<Link v-bind="{ rel: 'canonical', href: '/a' }" />`],
      'v-else': [
        `<Head><Title v-if="a">Tea</Title><template v-else><Link rel="canonical" href="/a" /></template></Head>`,
      ],
      'v-for': [
        `<Link v-for="{ rel, href } in links" :key="href" :rel="rel" :href="href" />`,
        `const links = [{ rel: 'icon', href: '/i' }, { rel: 'canonical', href: '/a' }]`,
      ],
      '<Html> and <Body> around it': [`<Html lang="en"><Body><Link rel="canonical" href="/a" /></Body></Html>`],
    }),
  )('reads %s', async (_, [template, code]) => {
    expect(ids(await inNuxt(template, code))).toEqual([RELATIVE])
  })

  it.each(
    Object.entries({
      "a router's link": [`<Link to="/a" rel="canonical" href="/a" />`],
      'an imported component': [`<Link rel="canonical" href="/a" />`, `import { Link } from 'lucide-vue-next'`],
      "the project's own component": [`<Link rel="canonical" href="/a" />`, '', { 'components/Link.vue': sfc('') }],
      'a plain element': [`<link rel="canonical" href="/a">`],
      'a comment': [`<!-- <Link rel="canonical" href="/a" /> --><p />`],
      'a loop variable that hides a constant': [
        `<Link v-for="url in urls" rel="canonical" :href="url" />`,
        `const url = '/a'`,
      ],
      'a slot prop that hides a constant': [
        `<Data v-slot="{ url }"><Link rel="canonical" :href="url" /></Data>`,
        `const url = '/a'`,
      ],
      'an open v-bind': [`<Link rel="preload" href="/a" v-bind="rest" />`],
      "Nuxt's own body prop": [`<Style body>a{}</Style>`],
      'http-equiv in either spelling': [
        `<Meta httpEquiv="refresh" content="5" /><Meta http-equiv="refresh" content="5" />`,
      ],
    }),
  )('leaves %s', async (_, [template, code, others]) => {
    expect(await inNuxt(template, code, others)).toEqual([])
  })

  it('carries props into a component', async () => {
    const seo = sfc(`defineProps<{ pageUrl: string }>()`, `<Link rel="canonical" :href="pageUrl" />`)
    expect(await inNuxt(`<app-seo page-url="/a" />`, '', { 'components/app/Seo.vue': seo })).toEqual([
      `${RELATIVE}: "/a"`,
    ])
  })

  it('is not fooled by these names outside Nuxt', async () => {
    expect(await findingsIn({ 'A.vue': sfc('', `<Link rel="canonical" href="/a" />`) })).toEqual([])
  })
})

it("reads unhead's <Head> in Vue", async () => {
  const text = sfc(
    `import { Head as Tags } from '@unhead/vue/components'`,
    `<Tags><title>Tea</title><meta name="og:title" content="Tea"></Tags>`,
  )
  expect(await findingsIn({ 'A.vue': text })).toEqual([`meta-wrong-attribute: name="og:title"`])
})

describe('JSX', () => {
  const inJsx = (jsx, source = `import { Helmet } from 'react-helmet'`) =>
    findingsIn({ 'a.js': `${source}\nexport const A = props => (\n${jsx}\n)` }, stacks.helmet)

  it.each([
    `<Helmet><link rel="canonical" href="/a" /></Helmet>`,
    `<Helmet>{props.a && <link rel="canonical" href={'/a'} />}</Helmet>`,
    `<Helmet>{['/a'].map(href => <link key={href} rel="canonical" href={href} />)}</Helmet>`,
    `<Helmet link={[{ rel: 'canonical', href: '/a' }]} />`,
    `<Helmet><link {...{ rel: 'canonical' }} href="&#x2F;a" /></Helmet>`,
  ])('reads %s', async jsx => {
    expect(ids(await inJsx(jsx))).toEqual([RELATIVE])
  })

  it.each([
    `import Helmet from 'react-helmet'`,
    `import { Helmet } from 'react-helmet-async'`,
    `import { Helmet } from '@unhead/react/helmet'`,
    `import { Head as Helmet } from '@unhead/react'`,
  ])('knows %s', async source => {
    expect(ids(await inJsx(`<Helmet><link rel="canonical" href="/a" /></Helmet>`, source))).toEqual([RELATIVE])
  })

  it("knows React's spellings", async () => {
    expect(
      await inJsx(
        `<Helmet>\n<html className="a" />\n<meta charSet="utf-8" />\n<meta httpEquiv="X-Frame-Options" content="DENY" />\n<script children="go()" />\n<link rel="alternate" hrefLang="jp" href="https://tea.example/" />\n</Helmet>`,
      ),
    ).toEqual([`ineffective-http-equiv: httpEquiv="X-Frame-Options"`, `invalid-hreflang: "jp"`])
  })

  it('leaves other libraries alone', async () => {
    expect(
      await inJsx(
        `<Helmet><link rel="canonical" href="/a" /></Helmet>`,
        `import { Helmet } from 'bike-shop'\nimport 'react-helmet'`,
      ),
    ).toEqual([])
  })

  it('carries props and children into a component', async () => {
    expect(
      await findingsIn(
        {
          'seo.jsx': `import { Helmet } from 'react-helmet'\nexport default function Seo({ image, children }) { return <Helmet><meta property="og:image" content={image} />{children}</Helmet> }`,
          'page.jsx': `import Tags from './seo'\nexport const Page = () => <Tags image="/a.png"><link rel="canonical" href="/a" /></Tags>`,
        },
        stacks.helmet,
      ),
    ).toEqual([`non-absolute-og-url: "/a.png"`, `${RELATIVE}: "/a"`])
  })

  it('gives its titles to the title rules, but not defaultTitle', async () => {
    expect(
      await inJsx(
        `<Helmet titleTemplate="%s | Shop" defaultTitle="Home | Shop"><title>{props.name} | Shop</title></Helmet>`,
      ),
    ).toEqual(['title-repeated-suffix: <title>{props.name} | Shop</title>'])
  })
})

describe('<svelte:head>', () => {
  const component = (head, code = '') => ({
    'A.svelte': `<script lang="ts">${code}</script>\n<svelte:head>\n${head}\n</svelte:head>\n<style lang="scss">$a: 1; p { top: $a }</style>`,
  })

  it.each([
    [`<link rel="canonical" href="/tea/{id}" />`],
    [`<link rel="canonical" {href} />`, `const href = '/a'`],
    [`{#if a}<title>Tea</title>{:else}<link rel="canonical" href="/a" />{/if}`],
    [`{#each links as link (link.href)}<link {...link} />{/each}`, `const links = [{ rel: 'canonical', href: '/a' }]`],
    [`<link rel="canonical" href={url} />`, `let { url = '/a' } = $props()`],
  ])('reads %s', async (head, code) => {
    expect(ids(await findingsIn(component(head, code), stacks.svelte))).toEqual([RELATIVE])
  })

  it.each([
    [`<link rel="canonical" href="{base}/tea" />`],
    [`{#each urls as href}<link rel="canonical" {href} />{/each}`, `const href = '/a'`],
    [`{#if a}{@const href = origin}<link rel="canonical" {href} />{/if}`, `const href = '/a'`],
    [`{#if a}<title>Tea</title>{:else}<title>Coffee</title>{/if}`],
    [`<meta name="description" content={text} />`, `let text = $state(''); onMount(() => { text = load() })`],
  ])('leaves %s', async (head, code) => {
    expect(await findingsIn(component(head, code), stacks.svelte)).toEqual([])
  })

  it('counts raw HTML as unread, unless it is one script', async () => {
    const unread = async head => (await audit({ cwd: project(component(head), stacks.svelte) })).summary.unread
    expect(await unread('{@html tags}')).toBe(1)
    expect(await unread('{@html `<script type="application/ld+json">${json}</script>`}')).toBe(0)
  })
})

describe('options', () => {
  const HEAD = `{ meta: [{ hid: 'r', name: 'robots', content: 'index, noindex' }], script: [{ src: '/a.js', body: true }] }`
  const CONFLICT = `robots-conflict: 'index, noindex'`

  it.each(
    Object.entries({
      'head()': { 'a.vue': `<script>export default { head() { return ${HEAD} } }</script>` },
      'a head object': { 'a.vue': `<script>export default Vue.extend({ head: ${HEAD} })</script>` },
      'a class': { 'a.vue': `<script>export default class extends Vue { head() { return ${HEAD} } }</script>` },
      useMeta: { 'a.ts': `import { useMeta } from '@nuxtjs/composition-api'\nuseMeta(() => (${HEAD}))` },
      'the config': { 'nuxt.config.js': `module.exports = { head: ${HEAD} }` },
    }),
  )("reads %s in Nuxt 2, where vue-meta's props are right", async (_, files) => {
    expect(await findingsIn(files, stacks.nuxt2)).toEqual([CONFLICT])
  })

  it('reads metaInfo with vue-meta', async () => {
    expect(
      await findingsIn(
        { 'a.vue': `<script>export default { metaInfo: ${HEAD} }</script>` },
        { vue: '^2.7.0', 'vue-meta': '^2.4.0' },
      ),
    ).toEqual([CONFLICT])
  })
})
