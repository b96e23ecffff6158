import { expect, it } from 'vitest'
import { audit } from '../../../src/index.ts'
import { runRoutes } from '../../../src/jobs/routes/run.ts'
import { findingsIn, ids, project, sfc, stacks } from '../../support/project.ts'
import { seo, table } from '../../support/routes.ts'

const stack = { vue: '^3.5.0', 'vue-router': '^4.5.0', '@unhead/vue': '^2.0.0' }
const view = title => sfc(`import { useHead } from '@unhead/vue'\nuseHead({ title: '${title}' })`)
const vueApp = {
  'src/router.ts': `import { createRouter } from 'vue-router'
    import Home from './Home.vue'
    import { shop } from './shop'
    const routes = [
      { path: '/', component: Home },
      { path: '/start', component: Home },
      { path: '/bare', component: () => import('./Bare.vue') },
      { path: '/named', component: () => import('./Named.vue'), meta: { title: 'Named' } },
    ]
    export default createRouter({ routes: routes.concat(shop) })`,
  'src/shop.ts': `const load = name => () => import(\`./\${name}.vue\`)
    const tea = { path: ':id(\\\\d+)', alias: '/t/:id', component: load('Tea') }
    export const shop = [{ path: '/shop', children: [tea] }]`,
  'src/Home.vue': view('Home'),
  'src/Tea.vue': view('Tea'),
  'src/Bare.vue': sfc(''),
  'src/Named.vue': sfc(''),
}

it('reads a vue-router table across files, and gives no route the view of another', async () => {
  expect((await table(vueApp, stack)).map(([route, title]) => [route, title])).toEqual([
    ['/', 'Home'],
    ['/bare', 'missing'],
    ['/named', 'missing'],
    ['/shop/:id', 'Tea'],
    ['/start', 'Home'],
  ])
})

it('names a route by its alias', async () => {
  const { report } = await runRoutes({ cwd: project(vueApp, stack), names: ['/t/7'] })
  expect(report.routes.map(({ route }) => route)).toEqual(['/shop/:id'])
})

it('leaves alone a view with a title in its meta, and one at two addresses', async () => {
  const { findings } = await audit({ cwd: project(vueApp, stack) })
  expect(findings.map(({ file, ruleId }) => [file, ruleId])).toEqual([['src/Bare.vue', 'page-missing-head']])
})

it('lists the pages that Nuxt keeps, and those that a hook adds', async () => {
  const files = {
    'nuxt.config.ts': `export default defineNuxtConfig({
      ignore: ['**/drafts/**'],
      pages: { pattern: ['**/*.vue', '!**/parts/**'] },
      hooks: { 'pages:extend'(pages) { pages.push({ path: '/gifts', file: '~/Gifts.vue' }, ...more()) } },
    })`,
    '.nuxtignore': 'app/pages/trial.vue\n',
    'app/Gifts.vue': seo(`{ title: 'Gifts' }`),
    ...Object.fromEntries(
      ['trial', 'drafts/chai', 'parts/Card', 'components/Card'].map(name => [`app/pages/${name}.vue`, sfc('')]),
    ),
  }
  expect((await table(files, stacks.nuxt)).map(([route, title]) => [route, title])).toEqual([
    ['/components/Card', 'missing'],
    ['/gifts', 'Gifts'],
    ['/…', 'unknown'],
  ])
})

it.each([
  ['a long record', `{ path: '/tea', meta: { about: '${'tea '.repeat(100)}' }, component: Tea }`, false],
  ['a record that starts with its view', `{ component: Tea, path: '/tea' }`, false],
  ['two unrelated objects', `{ path: '/tea' }, { component: Icon }`, true],
])('takes pages/ for routes, or not, beside %s', async (_, records, isRouted) => {
  const files = { 'src/table.ts': `export default [${records}]`, 'src/pages/Plain.vue': '<template><p /></template>' }
  expect(ids(await findingsIn(files, stacks.vue)).includes('page-missing-head')).toBe(isRouted)
})

it.each([
  ['useRoute().meta.label', false],
  [`'Tea Shop'`, true],
])('follows a layout that an object holds, whose title is %s', async (title, isReported) => {
  const files = {
    'src/router.ts': `import { createRouter } from 'vue-router'
      import Home from './Home.vue'\nimport Tea from './Tea.vue'
      createRouter({ routes: [{ path: '/', component: Home }, { path: '/tea', component: Tea }] })`,
    'src/App.vue': sfc(`import { frames } from './frames'\nconst frame = frames.wide`, '<component :is="frame" />'),
    'src/frames.ts': `import Wide from './layouts/Wide.vue'\nexport const frames = { wide: Wide }`,
    'src/layouts/Wide.vue': sfc(`import { useHead } from '@unhead/vue'\nuseHead({ title: ${title} })`),
    'src/Home.vue': view('Home'),
    'src/Tea.vue': '<template><p /></template>',
  }
  expect(ids(await findingsIn(files, stack)).includes('page-missing-head')).toBe(isReported)
})
