import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { runRoutes } from '../../../src/jobs/routes/run.ts'
import { committed } from '../../support/git.ts'
import { project, run, sfc, writeFiles } from '../../support/project.ts'
import { execute, load, tagsOf } from '../migrate/oracle.ts'

const VERSIONS = { 1: '1.11.20', 2: '2.1.17', 3: '3.5.5' }
const IMPORT = `import { useHead, useSeoMeta } from '@unhead/vue'\n`

/** What the real package renders for the calls. */
async function rendered(code, version, withPlugin) {
  const plugins = version > 1 && withPlugin ? [load('unhead/plugins', version).TemplateParamsPlugin] : []
  const head =
    version === 1
      ? load('@unhead/vue', 1).createServerHead()
      : load('unhead/server', version).createHead({ disableDefaults: true, plugins })
  const useSeoMeta = input =>
    version === 1 ? load('@unhead/vue', 1).useSeoMeta(input, { head }) : load('unhead', version).useSeoMeta(head, input)
  execute(code, version, { useHead: input => head.push(input), useSeoMeta })
  return tagsOf(await load(version === 1 ? '@unhead/ssr' : 'unhead/server', version).renderSSRHead(head))
}

/** One route for each piece of code, in their order. */
async function routesOf(codes, version, withPlugin) {
  const pages = codes.map((code, index) => [`src/pages/p${1000 + index}.vue`, sfc(IMPORT + code)])
  const plugin = `import { TemplateParamsPlugin } from '@unhead/vue/plugins'\nhead.use(TemplateParamsPlugin)`
  const cwd = project(
    { ...Object.fromEntries(pages), 'src/main.ts': withPlugin ? plugin : '' },
    { vue: '^3.5.0', 'vite-plugin-pages': '^0.33.0', '@unhead/vue': VERSIONS[version] },
  )
  return (await runRoutes({ cwd, names: [] })).report.routes
}

const tidy = text => text?.replace(/\s+/g, ' ').trim() || undefined
const contentIn = lines => lines.map(line => / content="([^"]*)"/.exec(line)?.[1]).find(Boolean)
const contentOf = route => route.tags.map(tag => tag.attributes.content).find(Boolean)
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { numRuns, seed: 7 })

describe.each([1, 2, 3])('objects that useSeoMeta packs into one text, on unhead %s', version => {
  const flag = fc.boolean()
  const objects = {
    robots: { index: flag, follow: flag, noindex: flag, nofollow: flag, maxSnippet: fc.constantFrom(-1, 20) },
    googlebot: { index: flag, maxImagePreview: fc.constant('large') },
    viewport: { width: fc.constant('device-width'), initialScale: fc.constant(1), userScalable: flag },
    appleItunesApp: { appId: fc.constant('42'), appArgument: fc.constantFrom('tea://a', true) },
    contentSecurityPolicy: { defaultSrc: fc.constant("'self'"), upgradeInsecureRequests: flag },
    refresh: { seconds: fc.constantFrom(0, 5), url: fc.constant('/tea') },
  }

  it('render as the package renders them', async () => {
    const codes = Object.entries(objects).flatMap(([key, members]) =>
      sample(fc.record(members, { requiredKeys: [] }), key === 'robots' ? 50 : 8).map(
        object => `useSeoMeta({ ${key}: ${JSON.stringify(object)} })`,
      ),
    )
    const routes = await routesOf(codes, version)
    for (const [index, code] of codes.entries())
      expect(contentOf(routes[index]), code).toBe(contentIn(await rendered(code, version)))
  })
})

describe.each([
  [1, true],
  [2, true],
  [2, false],
  [3, true],
  [3, false],
])('titles on unhead %s, with template params: %s', (version, withPlugin) => {
  const words = ['%s', '%s', '%siteName', '%separator', '%site.name', '%pageTitle', '%none', '%s.', '%date', '%C3%A9']
  const piece = fc.tuple(fc.constantFrom(...words, '-', 'Shop', '50%'), fc.constantFrom(' ', ' ', ' ', ''))
  const text = fc.array(piece, { minLength: 1, maxLength: 4 }).map(pieces => JSON.stringify(pieces.flat().join('')))
  const input = fc.record({
    title: fc.oneof(fc.constantFrom(`'Oolong'`, `'Oolong'`, 'undefined'), text),
    titleTemplate: fc.oneof(
      text,
      text,
      text.map(ending => `title => (title ? title + ' ' + ${ending} : 'Home')`),
      fc.constantFrom('undefined', 'null'),
    ),
    templateParams: fc
      .record(
        {
          siteName: fc.constantFrom('Tea Shop', '', null, 'Tea %date'),
          separator: fc.constantFrom('·', ''),
          site: fc.constant({ name: 'Leaf' }),
          date: fc.constant('today'),
        },
        { requiredKeys: [] },
      )
      .map(params => JSON.stringify(params)),
    description: text,
  })

  it('render as the package renders them', async () => {
    const codes = sample(input, 250).map(
      ({ title, titleTemplate, templateParams, description }) =>
        `useHead({ title: ${title}, titleTemplate: ${titleTemplate}, templateParams: ${templateParams}, ` +
        `meta: [{ name: 'description', content: ${title === 'undefined' ? `'Tea'` : description} }] })`,
    )
    const routes = await routesOf(codes, version, withPlugin)
    for (const [index, code] of codes.entries()) {
      const lines = await rendered(code, version, withPlugin)
      const title = lines.find(line => line.startsWith('<title>'))?.slice('<title>'.length)
      expect([routes[index].title, contentOf(routes[index])].map(tidy), code).toEqual(
        [title, contentIn(lines)].map(tidy),
      )
    }
  })
})

describe('routes --diff --check on robots: { index: false }', () => {
  const page = robots => ({ 'app/pages/index.vue': sfc(`useSeoMeta({ title: 'Tea', robots: ${robots} })`) })
  const app = (nuxt, unhead) => ({
    'package.json': JSON.stringify({ dependencies: { nuxt } }),
    'nuxt.config.ts': 'export default defineNuxtConfig({})',
    ...(unhead && { 'pnpm-lock.yaml': `packages:\n  '@unhead/vue@${unhead}':\n    resolution: {}\n` }),
  })
  const statusOf = (before, after) => {
    const root = committed(before)
    writeFiles(root, after)
    return run(root, ['routes', '--diff', 'main', '--check']).status
  }

  it.each([
    ['4.5.2', '3.4.3', 1],
    ['4.5.2', '3.4.2', 0],
    ['4.5.2', undefined, 1],
    ['^4.2.0', undefined, 1],
    ['~4.2.0', undefined, 0],
  ])('with Nuxt %s and unhead locked at %s exits with %i', (nuxt, unhead, status) => {
    expect(statusOf({ ...app(nuxt, unhead), ...page('{ index: true }') }, page('{ index: false }'))).toBe(status)
  })

  it('fails when only the lockfile changes', () => {
    expect(statusOf({ ...app('4.5.2', '3.4.2'), ...page('{ index: false }') }, app('4.5.2', '3.4.3'))).toBe(1)
  })
})

describe('an app that lists both @vueuse/head and @unhead/vue 3', () => {
  const levelsWith = source => {
    const root = project(
      {
        'main.ts': `import { createHead } from '${source}'\ncreateApp(App).use(createHead())`,
        'a.ts': `import { useHead } from '@vueuse/head'\nuseHead({ script: [{ children: 'go()', body: true }] })`,
      },
      { vue: '^3.5.0', '@vueuse/head': '^2.0.0', '@unhead/vue': '^3.5.0' },
    )
    const { findings, apps } = JSON.parse(run(root, ['audit', '--json']).stdout)
    const oldProps = findings.filter(({ ruleId }) => ruleId.startsWith('deprecated-prop'))
    return [apps[0].unhead, ...oldProps.map(({ severity }) => severity)]
  }

  it('runs on the unhead of the package that makes its instance', () => {
    expect(levelsWith('@vueuse/head')).toEqual([1, 'warning', 'warning'])
    expect(levelsWith('@unhead/vue/client')).toEqual([3, 'error', 'error'])
  })
})
