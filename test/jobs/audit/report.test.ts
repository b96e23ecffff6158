import { describe, expect, it } from 'vitest'
import { frameworks } from '../../../src/frameworks/index.ts'
import { UNREAD_FRAMEWORKS } from '../../../src/frameworks/not-read.ts'
import { runAudit } from '../../../src/jobs/audit/audit.ts'
import { auditText } from '../../../src/report/audit.ts'
import { colorsFor } from '../../../src/report/terminal.ts'
import { project, run, script, stacks } from '../../support/project.ts'

async function audited(files, dependencies, { verbose, width } = {}) {
  const { report, textOf } = await runAudit({ cwd: project(files, dependencies) })
  return { ...report, text: auditText(report, { textOf, width, colors: colorsFor(undefined) }, verbose) }
}

const source = code => script(code)['a.ts']
const manifest = dependencies => JSON.stringify({ dependencies })
const TITLED = script(`useHead({ title: 'Tea' })`)
const ERROR = `useHead({ script: [{ children: 'go()' }] })`

describe('the apps', () => {
  const lock = (name, version) => ({
    'bun.lock': JSON.stringify({ lockfileVersion: 1, packages: { [name]: [`${name}@${version}`] } }),
  })
  it.each([
    ['Vue, unhead 2 (from package.json)', stacks.vueOnV2, {}],
    ['Vue, unhead 2 (from the lockfile)', stacks.vueOnV2, lock('@unhead/vue', '2.1.4')],
    ['Vue, unhead 2 (from package.json)', stacks.vueOnV2, lock('@unhead/vue', '1.11.0')],
    ['Vue, unhead 3 (installed)', stacks.vueOnV2, { 'node_modules/@unhead/vue/package.json': '{"version":"3.0.0"}' }],
    [
      'Vue, unhead 3 (from the catalog)',
      { '@unhead/vue': 'catalog:' },
      { '.yarnrc.yml': 'catalog: { "@unhead/vue": 3 }' },
    ],
    ['Vue, no unhead version found', { '@unhead/vue': 'latest' }, {}],
    ['Nuxt, unhead 3 (brought by Nuxt 4.5, from the lockfile)', stacks.nuxt, lock('nuxt', '4.5.1')],
    ['Nuxt, unhead 2 (brought by Nuxt 4.1 or later, from package.json)', stacks.nuxt, {}],
    ['React, react-helmet, no unhead version found', stacks.helmet, {}],
  ])('begins with %s', async (line, dependencies, files) => {
    expect((await audited({ ...TITLED, ...files }, dependencies)).text.split('\n')[0]).toBe(line)
  })

  it('counts the packages without head code, which --verbose and JSON list', async () => {
    const files = {
      'package.json': JSON.stringify({ workspaces: ['*'] }),
      'shop/package.json': manifest(stacks.vueOnV2),
      'shop/a.ts': TITLED['a.ts'],
      'sums/package.json': '{}',
      'sums/a.ts': 'export const two = 2',
    }
    const { apps, text } = await audited(files)
    expect(apps).toMatchObject([
      { root: 'shop', framework: 'vue', unhead: 2, versionFrom: 'manifest', headFiles: 1 },
      { root: 'sums', framework: null, unhead: null, versionFrom: null, headFiles: 0 },
    ])
    expect(text).toMatch(/^shop {2}Vue, unhead 2 .*\n1 more package without head code\n/)
    expect((await audited(files, undefined, { verbose: true })).text).toContain('\nsums  No known framework')
  })
})

describe('an app with nothing to check', () => {
  it('has no head code', async () => {
    expect((await audited({ 'a.ts': 'export const two = 2' })).text).toContain('No head code found in 1 file scanned.')
  })

  it.each([
    ['Qwik', 'validate-url', { '@builder.io/qwik-city': '1' }, TITLED],
    ['Hugo', 'validate-html public', {}, { 'hugo.toml': '', 'menu.js': '' }],
    [
      'Angular',
      'validate-url',
      { '@angular/platform-browser': '20' },
      { 'a.ts': `import { Meta } from '@angular/platform-browser'` },
    ],
  ])('is named as %s, with %s', async (name, command, dependencies, files) => {
    const { text } = await audited(files, dependencies)
    expect(text).toContain(`\`unhead ${command}`)
    expect(text).toMatch(new RegExp(`No rule has checked the head tags of ${name} .*\n$`))
  })

  it('is named in the failure when it has no source file at all', async () => {
    await expect(audited({ 'hugo.toml': '' }, {})).rejects.toThrow(/No source files.*Hugo.*validate-html public/)
  })

  it('is not named for a package that it sets no head with', async () => {
    const files = { 'a.ts': `import { bootstrapApplication } from '@angular/platform-browser'` }
    expect((await audited(files, { '@angular/platform-browser': '20' })).apps[0].notRead).toEqual([])
  })

  it('is never of a framework that has an adapter', () => {
    const read = frameworks.flatMap(framework => framework.packages ?? [])
    expect(UNREAD_FRAMEWORKS.filter(({ packages = [] }) => packages.some(name => read.includes(name)))).toEqual([])
  })
})

describe('findings', () => {
  const handle = name => source(`useSeoMeta({ twitterSite: '${name}' })`)
  const files = { 'a.ts': handle('tea'), 'b.ts': handle('tea'), 'c.ts': handle('news'), 'z.ts': source(ERROR) }

  it('are explained once, keep what differs, and begin with the errors', async () => {
    const { text } = await audited(files)
    expect(text).toContain('Write "@tea".\n    a.ts:2:27\n    b.ts:2:27\n    c.ts:2:27  "@news"\n')
    expect(text.match(/^(?:error|warning) .*/gm)).toEqual([
      'error  deprecated-prop-children  fixable',
      'warning  twitter-handle-missing-at  3 places, fixable',
    ])
  })

  it.each([40, 80, 120])('fit %i columns and lose no word', async width => {
    const long = { ...files, 'd.ts': source(`useHead({ ...${'post.'.repeat(9)}seo })`) }
    const words = text => text.replace(/^.*│.*$/gm, '').split(/\s+/)
    const { text } = await audited(long, undefined, { width })
    // Quoted code and the heading of a rule stay whole.
    const breakable = text.split('\n').filter(line => !/^(?:error|warning) |`post|scanned/.test(line))
    expect(breakable.filter(line => line.length > width)).toEqual([])
    expect(words(text)).toEqual(words((await audited(long)).text))
  })
})

describe('unread input', () => {
  it.each([
    ['useHead(await loadHead())', '2:15 a call of `loadHead()`, whose result is not known'],
    [`useSeoMeta({ title: 'Tea', ...post.seo })`, '2:31 a spread of `post.seo`, whose contents are not known'],
    ['useHead({ meta: [...post.tags] })', '2:21 a spread of `post.tags`, whose contents are not known'],
    ['useHead(data.head)', '2:9 the value of `data.head` is not known'],
    [
      'export const useSeo = input => useHead(input)',
      '2:40 `input` comes from a parameter or prop, and no use that passes it was found',
    ],
  ])('has a place and a reason: %s', async (code, expected) => {
    const { unread } = await audited(script(code))
    expect(unread.map(({ line, column, reason }) => `${line}:${column} ${reason}`)).toEqual([expected])
  })

  it('is listed as often as it is counted, in the file that it counts against', async () => {
    const { unread, files, summary, text } = await audited({
      'seo.ts': source('export const useSeo = id => useHead(loadHead(id))'),
      'page.ts': `import { useSeo } from './seo'\n\nuseSeo(1)`,
      'broken.ts': source('useHead({ title: )'),
    })
    expect(unread).toMatchObject([
      { file: 'broken.ts', line: 2, reason: expect.stringContaining('could not be parsed') },
      { file: 'page.ts', line: 3, reason: expect.stringContaining('(seo.ts:2:37)') },
      { file: 'seo.ts', line: 2 },
    ])
    expect([summary.unread, ...files.map(file => file.unread)]).toEqual([3, 1, 1, 1])
    expect(text).not.toContain('✓')
  })

  it('is printed as text', async () => {
    expect((await audited(script(`useHead(data['\u001B[2J'])`))).text).toContain('\\u001b[2J')
  })
})

it('counts many clean files, which --verbose lists', () => {
  const root = project(Object.fromEntries([...'abcdef'].map(name => [`${name}.ts`, TITLED['a.ts']])))
  expect(run(root, ['audit']).stdout.match(/✓.*/g)).toEqual([expect.stringContaining('6 files')])
  expect(run(root, ['audit', '--verbose']).stdout.match(/✓ \w\.ts/g)).toHaveLength(6)
})
