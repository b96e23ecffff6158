import { describe, expect, it } from 'vitest'
import { sfc } from '../../support/project.ts'
import { load, migrate } from './oracle.ts'

const PAGE = sfc(`useHead({ title: 'Tea', meta: [{ name: 'description', content: 'Leaves' }] })`)
const PLUGIN = 'unplugin-auto-import'
const UNHEAD = { vue: '^3.5.0', '@unhead/vue': '^2.1.0', [PLUGIN]: '^19.0.0' }
const vueuse = (plugin, head = '^1.3.0') => ({ vue: '^3.2.0', '@vueuse/head': head, [PLUGIN]: plugin })

const config = (options, above = '') => ({
  'vite.config.ts': `import Auto from '${PLUGIN}/vite'\n${above}\nexport default { plugins: [Auto(${options})] }`,
})
const types = (source, names, file = 'auto-imports.d.ts') => ({
  [file]: `declare global {\n${names.map(name => `  const ${name}: typeof import('${source}').${name}\n`).join('')}}`,
})
const BOTH = ['useHead', 'useSeoMeta']
const OLD_PRESET = config(`{ imports: ['vue', '@vueuse/head'] }`)
const UNREAD = config('{ imports: [presets], dts: "types/auto.d.ts" }', `import presets from 'company-presets'`)
const WITH_PRESET = `import { unheadVueComposablesImports as preset } from '@unhead/vue'`

/** How the page gets `useSeoMeta` after a migration: from a module, from the build, or not at all. */
function outcome(files, dependencies) {
  const { after } = migrate({ ...files, 'src/App.vue': PAGE }, dependencies, '--rule', 'prefer-use-seo-meta')
  if (after['src/App.vue'] === PAGE) return 'unchanged'
  return /import \{ useSeoMeta \} from '(.+)'/.exec(after['src/App.vue'])?.[1] ?? 'supplied'
}

describe('the preset for @vueuse/head', () => {
  it.each([
    ['before it had the name', OLD_PRESET, vueuse('^0.14.0'), '@vueuse/head'],
    ['in the minor release that gained it', OLD_PRESET, vueuse('^0.15.1'), '@vueuse/head'],
    ['there, with types', { ...OLD_PRESET, ...types('@vueuse/head', BOTH) }, vueuse('^0.15.1'), 'supplied'],
    ['later', OLD_PRESET, vueuse('^0.16.0'), 'supplied'],
    ['in an unknown version', OLD_PRESET, vueuse('latest'), '@vueuse/head'],
    ['beside another unhead', OLD_PRESET, { ...vueuse('^0.14.0'), '@unhead/vue': '^3.0.0' }, '@vueuse/head'],
    ['for a package that lacks the name', OLD_PRESET, vueuse('^0.17.0', '^0.9.0'), 'unchanged'],
  ])('%s', (_, files, dependencies, expected) => expect(outcome(files, dependencies)).toBe(expected))
})

describe('other options', () => {
  const IMPORTED = '@unhead/vue'
  const onlyUseHead = `{ imports: [{ '@unhead/vue': ['useHead'] }] }`
  it.each([
    [`unhead's preset`, config('{ imports: [preset] }', WITH_PRESET), 'supplied'],
    ['that preset, imported and not used', config(onlyUseHead, WITH_PRESET), IMPORTED],
    ['an ignored name', config(`{ imports: [preset], ignore: ['useSeoMeta'] }`, WITH_PRESET), IMPORTED],
    ['a list', config(`{ imports: [{ '@unhead/vue': ['useHead', 'useSeoMeta'] }] }`), 'supplied'],
    ['a list with from', config(`{ imports: [{ from: '@unhead/vue', imports: ['useSeoMeta'] }] }`), 'supplied'],
    ['a name in a comment', config(`{ imports: [{ '@unhead/vue': ['useHead' /* , 'useSeoMeta' */] }] }`), IMPORTED],
    ['an alias', config(`{ imports: [{ '@unhead/vue': ['useHead', ['useSeoMeta', 'useSeo']] }] }`), IMPORTED],
    ['the name from another package', config(`{ imports: [{ 'seo-kit': ['useSeoMeta'] }] }`), IMPORTED],
    ['types that the options have left behind', { ...config(onlyUseHead), ...types(IMPORTED, BOTH) }, IMPORTED],
    [
      'types that lack it',
      { ...config('{ imports: preset }', WITH_PRESET), ...types(IMPORTED, ['useHead']) },
      IMPORTED,
    ],
    ['unread options', UNREAD, IMPORTED],
    ['unread options, with types', { ...UNREAD, ...types(IMPORTED, BOTH, 'types/auto.d.ts') }, 'supplied'],
    [
      'a second config that lacks it',
      { ...config('{ imports: [preset] }', WITH_PRESET), 'vitest.config.ts': config(onlyUseHead)['vite.config.ts'] },
      IMPORTED,
    ],
    [
      `Quasar's spelling`,
      { 'quasar.config.js': `${WITH_PRESET}\nexport default [['${PLUGIN}/vite', { imports: [preset] }]]` },
      'supplied',
    ],
  ])('%s', (_, files, expected) => expect(outcome(files, UNHEAD)).toBe(expected))

  it.each([1, 2, 3])('the preset of unhead %i has the names that fixes leave to it', version => {
    const names = load('@unhead/vue', version).unheadVueComposablesImports['@unhead/vue']
    expect(names).toEqual(expect.arrayContaining([...BOTH, 'useHeadSafe']))
  })
})

it.each([
  ['', false],
  [String.raw`include: [/\.ts$/]`, true],
  [`exclude: ['src/legacy/**']`, true],
  ['...shared', true],
])('imports useHead for a moved option where the plugin may pass over the file: %s', (filter, isImported) => {
  const files = {
    ...config(`{ ${filter && `${filter},`} imports: [preset] }`, WITH_PRESET),
    'src/legacy/A.vue': `<script>\nexport default { metaInfo: { title: 'Tea' } }\n</script>`,
  }
  const page = migrate(files, { ...UNHEAD, 'vue-meta': '^2.4.0' }, '--from', 'vue-meta').after['src/legacy/A.vue']
  expect([page.includes('useHead('), page.includes('import { useHead }')]).toEqual([true, isImported])
})

it.each([
  [{ nuxt: '3.0.0' }, 'unchanged'],
  [{ nuxt: '3.3.0' }, 'supplied'],
  [{ '@unhead/vue': '1.0.13' }, 'unchanged'],
  [{ '@unhead/vue': '1.1.0' }, '@unhead/vue'],
])('writes useSeoMeta only where it exists: %j', (dependencies, expected) => {
  expect(outcome({}, dependencies)).toBe(expected)
})

describe('an app that only auto-imports @vueuse/head', () => {
  function listed(files, dependencies = vueuse('^0.16.0')) {
    const report = migrate(
      { ...files, 'src/App.vue': sfc(`useHead({ htmlAttrs: { lang: 'en' } })`) },
      { ...dependencies, vue: '^3.5.18' },
      '--to',
      '3',
    )
    return [
      ...report.findings.map(({ ruleId, file }) => `${ruleId} ${file}`),
      ...report.dependencies.map(({ action, name, range = '' }) => `${action} ${name}${range}`),
    ]
  }

  it.each([`'@vueuse/head'`, `{ '@vueuse/head': ['useHead'] }`, `{ from: '@vueuse/head', imports: ['useHead'] }`])(
    'is told of the preset %s and of the dependencies',
    preset => {
      expect(listed(config(`{ imports: ['vue', ${preset}] }`))).toEqual([
        'deprecated-api vite.config.ts',
        'add @unhead/vue^3.0.0',
        'remove @vueuse/head',
      ])
    },
  )

  it('is asked for the unhead that vite-ssg has', () => {
    const files = { ...OLD_PRESET, 'src/main.ts': `import { ViteSSG } from 'vite-ssg'\nViteSSG({}, { routes: [] })` }
    expect(listed(files, { ...vueuse('^0.16.0'), 'vite-ssg': '^0.22.0' })).toEqual([
      'deprecated-api vite.config.ts',
      'add @unhead/vue^2.0.0',
      'upgrade vite-ssg^28.0.0',
      'remove @vueuse/head',
    ])
  })

  it('is not one that names the package in another option', () => {
    expect(listed({ 'vite.config.ts': `export default { optimizeDeps: { include: ['@vueuse/head'] } }` })).toEqual([])
  })
})
