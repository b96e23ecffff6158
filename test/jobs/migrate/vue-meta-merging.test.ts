import { describe, expect, it } from 'vitest'
import { read, repository, stacks } from '../../support/project.ts'
import { execute, migrate, renderComponent, require, tagsIn } from './oracle.ts'

const dependencies = { vue: '^3.5.0', 'vue-meta': '^2.4.0' }
const sfc = script => `<script>\n${script}\n</script>\n`
const optionsOf = text => execute(text.replace(/<\/?script>\n/g, ''), 3).default
const move = (files, ...flags) => migrate(files, dependencies, '--from', 'vue-meta', ...flags)
const listedIn = ({ findings }, id) => findings.filter(({ ruleId }) => ruleId === id).map(({ file }) => file)

it('asks an app on Vue 2 for the Vue that @unhead/vue asks for', () => {
  const { peerDependencies } = JSON.parse(read(repository, 'node_modules/@unhead/vue/package.json'))
  const files = { 'A.vue': sfc(`export default { metaInfo: { title: 'Tea' } }`) }
  const result = migrate(files, { ...dependencies, vue: '^2.7.0' }, '--from', 'vue-meta')
  const range = peerDependencies.vue.replace('>=', '^')
  expect(result.dependencies).toContainEqual({ app: '.', action: 'upgrade', name: 'vue', range })
})

describe('tags that repeat', () => {
  const twice = (list, first, second) => `{ ${list}: [{ ${first} }, { ${second} }] }`

  it('are listed exactly where unhead drops one', async () => {
    const inputs = [
      twice('meta', `name: 'partner', content: '1'`, `name: 'partner', content: '2'`),
      twice('meta', `property: 'fb:admins', content: '1'`, `property: 'fb:admins', content: '2'`),
      twice('link', `rel: 'icon', href: '/a.png', sizes: '16x16'`, `rel: 'icon', href: '/a.png', sizes: '32x32'`),
      twice('meta', `property: 'article:tag', content: '1'`, `property: 'article:tag', content: '2'`),
      twice('link', `rel: 'me', href: '/a'`, `rel: 'me', href: '/b'`),
    ]
    const files = Object.fromEntries(
      inputs.map((input, index) => [`C${index}.vue`, sfc(`export default { head: ${input} }`)]),
    )
    const result = move(files)
    const losing = []
    for (const [name, text] of Object.entries(files)) {
      expect(tagsIn(require('vue-meta').generate(optionsOf(text).head).head())).toHaveLength(2)
      if ((await renderComponent(optionsOf(result.after[name]), 3)).length < 2) losing.push(name)
    }
    expect(losing).toEqual(['C0.vue', 'C1.vue', 'C2.vue'])
    expect(listedIn(result, 'upgrade-behavior-change')).toEqual(losing)
  })

  it('are listed across the config and a page, unless an id made one replace the other', () => {
    const page = tag => sfc(`export default { head: { meta: [{ ${tag}, content: 'page' }] } }`)
    const meta = `{ name: 'partner', content: '1' }, { hid: 'description', name: 'description', content: 'Tea' }`
    const files = {
      'nuxt.config.js': `export default { head: { meta: [${meta}] } }`,
      'pages/a.vue': page(`name: 'partner'`),
      'pages/b.vue': page(`hid: 'description', name: 'description'`),
    }
    const result = migrate(files, stacks.nuxt2, '--from', 'vue-meta')
    expect(listedIn(result, 'upgrade-behavior-change')).toEqual(['pages/a.vue'])
  })
})

describe('an option that replaces another', () => {
  const DRAFT = `{ head() { return { meta: [{ name: 'robots', content: 'noindex' }] } } }`
  const OWN = `head() { return { title: 'Tea' } }`
  const component = (source, options) => sfc(`import draft from '${source}'\nexport default { ${options} }`)

  it('would bring the other back, were both moved', async () => {
    const text = sfc(`export default { mixins: [defineComponent(${DRAFT})], ${OWN} }`).replace(
      'export',
      `import { defineComponent } from 'vue'\nexport`,
    )
    let winner
    await renderComponent(
      {
        ...optionsOf(text),
        created() {
          winner = this.$options.head()
        },
      },
      3,
    )
    expect(winner).toEqual({ title: 'Tea' })
    const { after } = move({ 'A.vue': text }, '--unsafe')
    expect(await renderComponent(optionsOf(after['A.vue']), 3)).toContain('<meta content="noindex" name="robots">')
  })

  it('is held back with the other, wherever that stands', () => {
    const files = {
      'A.vue': component('./mixins/a', `mixins: [draft], ${OWN}`),
      'mixins/a.js': `export default ${DRAFT}`,
      'B.vue': component('./Base.vue', `extends: draft, ${OWN}`),
      'Base.vue': sfc(`export default ${DRAFT}`),
      'C.vue': component('./lib/c', `mixins: [draft('x')], ${OWN}`),
      'lib/c.js': `const inner = ${DRAFT}\nexport default () => ({ mixins: [inner] })`,
      'D.vue': sfc(`import { one, two } from './mixins/d'\nexport default { mixins: [one, two] }`),
      'mixins/d.js': `export const one = ${DRAFT}\nexport const two = { ${OWN} }`,
      'main.js': `import all from './mixins/all'\nVue.mixin(all)`,
      'mixins/all.js': `export default ${DRAFT}`,
    }
    const result = move(files)
    expect(result.after).toEqual(files)
    const holders = Object.keys(files).filter(name => files[name].includes('head()'))
    for (const id of ['from-vue-meta', 'upgrade-behavior-change'])
      expect(new Set(listedIn(result, id))).toEqual(new Set(holders))
    expect(move(files, 'mixins').after).toEqual(files)
  })

  it('is not one that stands alone', () => {
    const files = {
      'A.vue': component('./mixins/a', 'mixins: [draft]'),
      'mixins/a.js': `export default ${DRAFT}`,
      'B.vue': component('./lib/b', 'mixins: [draft]'),
      'lib/b.js': `export default ${DRAFT}`,
    }
    const { after, findings } = move(files)
    expect(after['mixins/a.js']).toContain('created()')
    expect(findings.map(({ file, ruleId }) => `${file} ${ruleId}`)).toEqual(['lib/b.js from-vue-meta'])
  })
})
