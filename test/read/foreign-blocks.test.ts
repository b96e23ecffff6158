import { expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { findingsIn, project, sfc, stacks } from '../support/project.ts'

const COMPONENTS = {
  'components/PageSeo.vue': sfc(`useHead({ title: 'Tea' })`),
  'components/TeaCard.vue': sfc(''),
}
const pug = code => ({ 'app.vue': `<template lang="pug">\n${code}\n</template>\n` })
const outside = html => ({ 'app.vue': '<template src="./view.html"></template>\n', 'view.html': html })
const logic = code => ({ 'app.vue': '<template><p /></template>\n<script src="./a.js"></script>\n', 'a.js': code })

it.each([
  ['Pug with a head component', pug('main\n  Meta(name="robots")'), 1],
  ['Pug with a component that sets head', pug('main: page-seo'), 1],
  ['Pug that includes a file', pug('include ./top.pug'), 1],
  ['Pug with neither', pug('main\n  TeaCard\n  h1 Title of the tea'), 0],
  ['a template file with a component that sets head', outside('<PageSeo />'), 1],
  ['a template file without one', outside('<TeaCard />'), 0],
  ['a template file that is not there', { 'app.vue': '<template src="#views/a.html"></template>' }, 1],
  ['a script file that sets head', logic(`export default { setup() { useHead({ title: 'Tea' }) } }`), 1],
  ['a script file that sets none', logic('export default { data: () => ({}) }'), 0],
])('counts what is unread in %s', async (_, files, count) => {
  const { unread } = await audit({ cwd: project({ ...COMPONENTS, ...files }, stacks.nuxt) })
  expect(unread.map(({ file }) => file)).toEqual(Array(count).fill('app.vue'))
})

it('reads the head option of a script file', async () => {
  const files = logic(`export default { head: () => ({ meta: [{ name: 'robots', content: 'index, noindex' }] }) }`)
  expect(await findingsIn(files, stacks.nuxt2)).toEqual([`robots-conflict: 'index, noindex'`])
})
