import { describe, expect, it } from 'vitest'
import { runRoutes } from '../../src/jobs/routes/run.ts'
import { Module } from '../../src/syntax/module.ts'
import { project, sfc, stacks } from '../support/project.ts'

describe('the code of a file', () => {
  it.each([
    ['a.ts', `const é = '😀' /* GONE */ // GONE\r\nconst b = 'https://KEPT', c = /[/*]KEPT/, d = \`/* KEPT */\``],
    ['a.tsx', `const a = <p>// KEPT {/* GONE */}</p>`],
    ['a.vue', `<!-- GONE -->\n<script>const a = '<!-- KEPT -->' // GONE\n</script>\n<template>// KEPT</template>`],
    ['a.vue', `<template><p title="<!--">KEPT</p><!-- GONE --></template>\n<style>/* GONE */ .KEPT {}</style>`],
    ['a.vue', `<route lang="yaml">\npath: /*\n# GONE\nname: KEPT\n</route>\n<template><p /></template>`],
    ['a.svelte', `<script>/* GONE */</script>\n<!-- GONE --><p>KEPT</p>`],
    ['a.astro', `---\n// GONE\n---\n{/* GONE */}<script src="/a.js" />\n# KEPT\n<script>\n// GONE\nKEPT()\n</script>`],
    ['broken.ts', `const = // KEPT`],
  ])('of %s lacks its comments, and nothing else moves: %s', (path, text) => {
    const { code } = new Module(path, text)
    const offsetsIn = searched => Array.from(searched.matchAll(/KEPT|\r?\n|$/g), ({ index }) => index)
    expect(code).not.toContain('GONE')
    expect(offsetsIn(code)).toEqual(offsetsIn(text))
  })
})

const routesOf = async (files, dependencies = stacks.nuxt) =>
  (await runRoutes({ cwd: project(files, dependencies), names: [] })).report.routes

describe('an auto-import', () => {
  const page = { 'pages/tea.vue': sfc('useTea()') }
  const useTea = `function useTea() { useHead({ title: 'Assam' }) }`

  it.each([
    [
      'an earlier file has it in a comment',
      { 'composables/a.ts': `// export ${useTea}`, 'composables/b.ts': `export ${useTea}` },
    ],
    ['a comment follows it in the list', { 'composables/a.ts': `${useTea}\nexport {\n  useTea // for pages\n}` }],
    [
      'a comment stands before its barrel',
      { 'composables/a.ts': `/* all */ export * from '../b'`, 'b.ts': `export ${useTea}` },
    ],
  ])('is found when %s', async (_, files) => {
    expect(await routesOf({ ...page, ...files })).toMatchObject([{ title: 'Assam' }])
  })
})

it('a comment among the settings of a page does not hide its path', async () => {
  const page = sfc(`definePageMeta(/* see shop({}) */ { path: '/assam' })`)
  expect(await routesOf({ 'pages/tea.vue': page })).toMatchObject([{ route: '/assam' }])
})

describe('the page in the _app of Next.js', () => {
  const titleWith = async (parameters, element) => {
    const head = title => `<Head><title>${title}</title></Head>`
    const files = {
      'pages/_app.jsx': `import Head from 'next/head'
export default (${parameters}) => <>${element}${head('Shop')}</>`,
      'pages/tea.jsx': `import Head from 'next/head'\nexport default () => ${head('Tea')}`,
    }
    return (await routesOf(files, { next: '^15.0.0', react: '^19.0.0' }))[0].title
  }

  it.each([
    ['{ Component: View, pageProps: given }', '<View {...given} />'],
    ['{ Component, pageProps = {} }', '<Component key="page" {...pageProps} />'],
    ['props', '<props.Component {...props.pageProps} />'],
  ])('renders before a later title, with %s', async (parameters, element) => {
    expect(await titleWith(parameters, element)).toBe('Shop')
  })
})
