import { describe, expect, it } from 'vitest'
import { findingsIn, ids, sfc, stacks } from '../support/project.ts'

const RELATIVE = 'non-absolute-canonical'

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
