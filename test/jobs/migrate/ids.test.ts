import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { eslintIn } from '../../support/eslint.ts'
import { project, read, run } from '../../support/project.ts'
import { execute, load, migrate, RANGES, tagsOf } from './oracle.ts'

const RULE = 'deprecated-prop-hid-vmid'
const PLUGIN = `import { DeprecationsPlugin } from '@unhead/vue/plugins'
import { createHead } from '@unhead/vue/client'
createHead({ plugins: [DeprecationsPlugin] })
`
const on = version => ({ vue: '^3.5.0', '@unhead/vue': RANGES[version] })
const call = input => `import { useHead } from '@unhead/vue'\nuseHead(${input})\n`
const meta = (...tags) => call(`{ htmlAttrs: {}, meta: [${tags.join(', ')}] }`)
const tag = (id, name, content) => `{ ${id ? `hid: '${id}', ` : ''}name: '${name}', content: ${content} }`

/** What the real unhead renders for `a.ts` and then `b.ts`. A dead id is printed, and is left out here. */
async function headOf(files, version, withPlugin) {
  const plugins = withPlugin ? [load('unhead/plugins', version).DeprecationsPlugin] : []
  const head =
    version === 1
      ? load('unhead', 1).createServerHead()
      : load('unhead/server', version).createHead({ disableDefaults: true, plugins })
  for (const code of [files['a.ts'], files['b.ts'] ?? ''])
    execute(code.replace(/^import.*/, ''), version, {
      useHead: input => head.push(input),
      page: {},
      defineScript: script => script,
    })
  const rendered = await load(version === 1 ? '@unhead/ssr' : 'unhead/server', version).renderSSRHead(head)
  return tagsOf(rendered)
    .map(line => line.replace(/ hid="[^"]*"/, ''))
    .sort()
}

const NAMES = ['description', 'author', 'partner-id', 'twitter:image']
/** Each shape for every name at once, as tags of different names never meet. */
const each = (...tags) => meta(...NAMES.flatMap(name => tags.map(([id, content]) => tag(id, name, content))))
const APPS = {
  twins: { 'a.ts': each(['x', `'A'`]), 'b.ts': each(['x', `'B'`]) },
  'a twin whose content is undefined': { 'a.ts': each(['x', `'A'`]), 'b.ts': each(['x', 'page.text']) },
  'an id on one side': { 'a.ts': each(['x', `'A'`]), 'b.ts': each(['', `'B'`]) },
  'distinct ids in two files': { 'a.ts': each(['x', `'A'`]), 'b.ts': each(['y', `'B'`]) },
  'distinct ids in one call': { 'a.ts': each(['x', `'A'`], ['y', `'B'`]), 'b.ts': '' },
}

describe.each([2, 3])('with DeprecationsPlugin on unhead %i', version => {
  describe.each([[[]], [['b.ts']]])('over the files %j', patterns => {
    it.each(Object.entries(APPS))('keeps the head of %s', async (_, files) => {
      const { after } = migrate({ ...files, 'main.ts': PLUGIN }, on(version), ...patterns)
      expect(await headOf(after, version, true)).toEqual(await headOf(files, version, true))
    })
  })
})

it.each([
  ['twins in one call', meta(...['A', 'B'].map(text => `{ hid: 'x', property: 'og:title', content: '${text}' }`)), ''],
  ['an id that is empty', meta(tag('', 'author', `'A'`)), meta(`{ hid: page.id ?? '', name: 'author', content: 'B' }`)],
])('keeps the head of %s under the plugin of unhead 2', async (_, a, b) => {
  const files = { 'a.ts': a, 'b.ts': b }
  const { after } = migrate({ ...files, 'main.ts': PLUGIN }, on(2))
  expect(await headOf(after, 2, true)).toEqual(await headOf(files, 2, true))
})

it('gives no key to a tag whose rival keeps a dead id', async () => {
  const silenced = `\n// unhead-disable-next-line\n${tag('x', 'author', `'A'`)}`
  const files = { 'a.ts': meta(silenced), 'b.ts': meta(tag('y', 'author', `'B'`)) }
  expect(await headOf(migrate(files, on(3)).after, 3)).toEqual(await headOf(files, 3))
})

describe('from unhead 1 to 3', () => {
  it.each(Object.entries(APPS).slice(0, -1))('keeps the head of %s', async (_, files) => {
    const { after } = migrate(files, on(1), '--to', '3')
    expect(after['a.ts']).not.toContain('hid')
    expect(await headOf(after, 3)).toEqual(await headOf(files, 1))
  })

  it('keeps distinct ids as keys', async () => {
    const files = { 'a.ts': meta(tag('uk', 'partner-id', `'1'`), tag('de', 'partner-id', `'2'`)) }
    expect(await headOf(migrate(files, on(1), '--to', '3').after, 3)).toEqual(await headOf(files, 1))
  })

  it('lists tags that merge whatever their ids', async () => {
    const files = { 'a.ts': meta(tag('a', 'robots', `'noindex'`), tag('b', 'robots', `'noarchive'`)) }
    expect(await headOf(files, 1)).toHaveLength(2)
    expect(await headOf({ 'a.ts': files['a.ts'].replaceAll('hid', 'key') }, 3)).toHaveLength(1)
    const { findings, status } = migrate(files, on(1), '--to', '3')
    expect(findings.filter(({ message }) => message.includes('only the last "robots"'))).toHaveLength(2)
    expect(status).toBe(1)
  })
})

it.each(Object.entries(APPS))('ESLint keeps the head of %s when it fixes one file', async (_, files) => {
  const root = project({ ...files, 'main.ts': PLUGIN }, on(3))
  const [{ output }] = await eslintIn(root, undefined, { fix: true }).lintFiles('a.ts')
  expect(await headOf({ ...files, 'a.ts': output }, 3, true)).toEqual(await headOf(files, 3, true))
})

it('removes an id that cannot matter', () => {
  const files = { 'a.ts': meta(tag('d', 'description', `'A'`)), 'b.ts': meta(tag('d', 'description', `'B'`)) }
  const { after } = migrate({ ...files, 'main.ts': PLUGIN }, on(3))
  expect(after['a.ts'] + after['b.ts']).not.toMatch(/hid|key/)
})

it.each([
  [
    'two styles of one call',
    3,
    `{ link: [{ hid: 's', rel: 'stylesheet', href: '/a' }, { hid: 's', rel: 'stylesheet', href: '/b' }] }`,
  ],
  ['two meta tags of one call', 1, `{ meta: [${tag('p', 'partner', `'A'`)}, ${tag('p', 'partner', `'B'`)}] }`],
])('leaves %s that share an id and both render', async (_, major, input) => {
  const files = { 'a.ts': call(input) }
  expect(await headOf(files, major)).toHaveLength(2)
  expect(migrate(files, on(major), '--to', '3', '--rule', RULE).after).toEqual(files)
})

describe('twins whose ids are dead', () => {
  const script = call(`{ script: [{ hid: 'chat', src: '/chat.js' }] }`)
  const files = { 'a.ts': script, 'b.ts': script }

  it('would load a script twice if one alone were fixed', async () => {
    expect(await headOf(files, 3)).toHaveLength(1)
    expect(await headOf({ ...files, 'b.ts': script.replace('hid', 'key') }, 3)).toHaveLength(2)
  })

  it('are fixed together', async () => {
    const { after } = migrate(files, on(3))
    expect(after['a.ts']).toContain('key')
    expect(await headOf(after, 3)).toHaveLength(1)
  })

  it.each([
    ['was not named', {}, ['b.ts']],
    ['is silenced', { 'a.ts': `/* unhead-disable ${RULE} */\n${script}` }, []],
    ['is ignored', { 'unhead.config.json': `{ "ignores": ["a.ts"] }` }, []],
    ['is shared', { 'a.ts': `const t = { hid: 'chat', src: '/chat.js' }\nlog(t.hid)\n${call('{ script: [t] }')}` }, []],
  ])('stay when one %s', (_, changed, patterns) => {
    const { after, findings } = migrate({ ...files, ...changed }, on(3), ...patterns)
    expect(after['b.ts']).toBe(script)
    expect(findings.find(({ file }) => file === 'b.ts').message).toContain('twin in a.ts')
  })

  it('are not fixed by ESLint, which sees one of them', async () => {
    const [result] = await eslintIn(project(files, on(3)), undefined, { fix: true }).lintFiles('b.ts')
    expect(result.output).toBeUndefined()
    expect(result.messages[0].suggestions.map(({ desc }) => desc)).toEqual(['Rename to key'])
  })

  it('stay when one is read-only', () => {
    const root = project(files, on(3))
    chmodSync(join(root, 'a.ts'), 0o444)
    run(root, ['migrate'])
    // The superuser can write it all the same.
    expect(read(root, 'b.ts')).toBe(read(root, 'a.ts'))
  })
})

it.each([
  ['a link on unhead 1', 1, `{ link: [{ hid: 'i', rel: 'icon', href: '/i.png' }] }`, 'warning'],
  ['a link on unhead 3', 3, `{ link: [{ hid: 'i', rel: 'icon', href: '/i.png' }] }`, 'error'],
  ['a named meta tag on unhead 3', 3, `{ meta: [${tag('d', 'description', `'A'`)}] }`, 'warning'],
  ['a tag that is lost', 3, `{ meta: [${tag('a', 'partner', `'A'`)}, ${tag('b', 'partner', `'B'`)}] }`, 'error'],
])('the level of an id on %s', (_, version, input, level) => {
  const { findings } = JSON.parse(run(project({ 'a.ts': call(input) }, on(version)), ['audit', '--json']).stdout)
  expect(findings.find(({ ruleId }) => ruleId === RULE).severity).toBe(level)
})
