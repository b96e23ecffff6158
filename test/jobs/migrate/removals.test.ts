import { JSDOM } from 'jsdom'
import { describe, expect, it } from 'vitest'
import { marked, project, run, sfc } from '../../support/project.ts'
import { execute, load, migrate, RANGES } from './oracle.ts'

const vite = version => ({ vue: '^3.5.0', '@unhead/vue': RANGES[version], vite: '^7.0.0' })
const nuxt = { nuxt: '4.7.1' }
const NUXT_CONFIG = { 'nuxt.config.ts': 'export default defineNuxtConfig({})' }
const from = (names, source = '@unhead/vue') => `import { ${names} } from '${source}'\n`
const numbered = texts => Object.fromEntries(texts.map((text, index) => [`f${index}.ts`, text]))
const errorsOf = findings => findings.filter(finding => finding.severity === 'error')

function headOn(side, version, options = {}) {
  const document = side === 'browser' ? new JSDOM().window.document : undefined
  if (version === 1) return load('@unhead/vue', 1)[document ? 'createHead' : 'createServerHead']({ document })
  const source = document ? '@unhead/vue/client' : '@unhead/vue/server'
  return load(source, version).createHead({ document, disableDefaults: true, ...options })
}

/** How many entries the code adds on each side, and what else it does, for both values of `on`. */
function behaviour(code, version) {
  return ['server', 'browser'].flatMap(side =>
    [true, false].map(on => {
      const head = headOn(side, version)
      const log = []
      execute(code.replaceAll('import.meta.env.SSR', String(side === 'server')), version, { head, on, log })
      return [version === 1 ? head.headEntries().length : head.entries.size, log]
    }),
  )
}

describe('a server composable', () => {
  const call = `useServerSeoMeta({ author: 'Tea' }, { head })`
  const positions = [
    call,
    `log.push(1); ${call}; log.push(2)`,
    `${call}\n;[1].forEach(one => log.push(one))`,
    `if (on) ${call}\nelse log.push(1)`,
    `if (on) log.push(1); else ${call}`,
    `for (const one of [1]) ${call}`,
    `switch (on) {\n  case true:\n    ${call}\n    break\n  default: log.push(1)\n}`,
    `on && ${call}`,
    `on || ${call}`,
    `on ? ${call} : log.push(1)`,
    `log.push(1)\n${call}, log.push(2)`,
    `void ${call}`,
    `on && void ${call}`,
    `(${call} as unknown)`,
    `if (on || import.meta.env.SSR) ${call}`,
    `if (!import.meta.env.SSR) ${call}`,
    `function run() {\n  set()\n  if (!import.meta.env.SSR) return\n  function set() { ${call} }\n}\nrun()`,
  ].map(code => from('useServerSeoMeta') + code)

  it.each([1, 2])('does on unhead 3 what it did on unhead %i, in every position', version => {
    const { after, findings } = migrate(numbered(positions), vite(version), '--to', '3')
    expect(findings).toEqual([])
    for (const [index, code] of Object.values(after).entries()) {
      expect(code).not.toContain('useServer')
      expect(behaviour(code, 3), code).toEqual(behaviour(positions[index], version))
    }
    expect(behaviour(positions[0], 3)).not.toEqual(behaviour(positions[0], version))
  })

  it('is guarded in the style of its file', () => {
    const rows = [
      [`useServerHead({}) // why`, `if (import.meta.server) {\n  useHead({}) // why\n}`],
      [
        'function f() {\r\n\tuseServerHead({\r\n\t\ttitle: `a\r\nb`,\r\n\r\n\t});\r\n}',
        'function f() {\r\n\tif (import.meta.server) {\r\n' +
          '\t\tuseHead({\r\n\t\t\ttitle: `a\r\nb`,\r\n\r\n\t\t});\r\n\t}\r\n}',
      ],
      [`// @ts-expect-error\nuseServerHead({})`, `// @ts-expect-error\nif (import.meta.server) useHead({})`],
      [
        `${from('useServerHead as set', '#imports')}set({})`,
        `${from('useHead as set', '#imports')}if (import.meta.server) {\n  set({})\n}`,
      ],
      [
        `import * as all from '#imports'\nall.useServerHead({})`,
        `import * as all from '#imports'\nif (import.meta.server) {\n  all.useHead({})\n}`,
      ],
      [
        `useServerHead({ meta: [{ name: 'author', content: 'Tea' }] })`,
        `if (import.meta.server) {\n  useSeoMeta({ author: 'Tea' })\n}`,
      ],
    ]
    const { after } = migrate({ ...numbered(rows.map(([before]) => before)), ...NUXT_CONFIG }, nuxt)
    expect(Object.values(after).slice(0, -1)).toEqual(rows.map(([, wanted]) => wanted))
  })

  it('gets no second guard', () => {
    const files = {
      ...numbered([
        `if (import.meta.server && on) useServerHead({})`,
        `if (process.client) go()\nelse useServerHead({})`,
        `const entry = import.meta.server ? useServerHead({}) : undefined`,
        `const isServer = typeof window === 'undefined'\nisServer && useServerHead({})`,
        `export function f() {\n  if (import.meta.client || off) return\n  useServerHead({})\n}`,
        `onServerPrefetch(() => useServerHead({}))`,
      ]),
      'plugins/seo.server.ts': `export default defineNuxtPlugin(() => { useServerHead({}) })`,
      'components/Card.server.vue': sfc(`useServerHead({})`),
    }
    const { after } = migrate({ ...files, ...NUXT_CONFIG }, nuxt)
    for (const [name, text] of Object.entries(files)) expect(after[name]).toBe(text.replace('useServer', 'use'))
  })

  it.each([
    ['its result is used', { 'a.ts': `${from('useServerHead')}export const entry = useServerHead({})` }, vite(2)],
    ['its arguments assign', { 'a.ts': `${from('useServerHead')}useServerHead(last = {})` }, vite(2)],
    ['it is passed on', { 'a.ts': `${from('useServerHead')}inputs.forEach(useServerHead)` }, vite(2)],
    ['it is passed on', { 'a.ts': `export { useServerHead } from '@unhead/vue'` }, vite(2)],
    ['it is passed on', { 'A.vue': sfc(from('useServerHead'), '<a @click="useServerHead({})" />') }, vite(2)],
    ['may need its title', { 'a.ts': `${from('useServerHead')}useServerHead({ titleTemplate: '%s!' })` }, vite(2)],
    ['no test', { 'a.ts': `${from('useServerHead')}useServerHead({})` }, { '@unhead/vue': RANGES[2] }],
    [
      'no test',
      {
        'a.ts': `${from('useServerHead')}useServerHead({})`,
        'vite.config.ts': 'export default { build: { lib: {} } }',
      },
      vite(2),
    ],
  ])('is left and listed: %s', (reason, files, dependencies) => {
    const { after, findings } = migrate(files, dependencies, '--to', '3')
    expect(after).toEqual(files)
    expect(findings).toContainEqual(
      expect.objectContaining({ fix: 'unsafe', message: expect.stringContaining(reason) }),
    )
  })

  it('sent its template to the browser on unhead 2, which a guarded successor does not', async () => {
    const served = async name => {
      const head = headOn('server', 2)
      load('@unhead/vue', 2)[name]({ titleTemplate: '%s!' }, { head })
      return JSON.stringify(await load('unhead/server', 2).renderSSRHead(head))
    }
    expect(await served('useServerHead')).toContain('unhead:payload')
    expect(await served('useHead')).not.toContain('unhead:payload')
  })

  it('is only renamed where it is an alias', () => {
    const { after, findings } = migrate({ 'a.ts': positions[0] }, vite(3))
    expect(after['a.ts']).toBe(positions[0].replaceAll('useServer', 'use'))
    expect(findings).toEqual([])
    expect(behaviour(after['a.ts'], 3)).toEqual(behaviour(positions[0], 3))
  })
})

describe('disableCapoSorting', () => {
  const main = value => `${from('createHead', '@unhead/vue/client')}createHead({ disableCapoSorting: ${value} })`

  it.each([
    [2, true],
    [2, false],
    [3, true],
  ])('on unhead %i, set to %s, is removed only if that keeps the order', async (version, value) => {
    const order = async options => {
      const head = headOn('server', version, options)
      head.push({ script: [{ src: '/a.js', defer: true }], link: [{ rel: 'preconnect', href: 'https://a.example' }] })
      head.push({ script: [{ src: '/b.js', async: true }] })
      return (await load('unhead/server', version).renderSSRHead(head)).headTags
    }
    const matters = (await order({ disableCapoSorting: value })) !== (await order({}))
    const { after, findings } = migrate({ 'main.ts': main(value) }, vite(version), '--to', '3')
    expect(matters).toBe(version === 2 && value)
    expect(after['main.ts'].includes('disableCapoSorting')).toBe(matters)
    expect(findings.some(({ ruleId }) => ruleId === 'upgrade-behavior-change')).toBe(matters)
  })
})

describe('useScript from unhead 1', () => {
  const script = `useScript('/chat.js')`

  it('lists calls through the result, and no member that unhead 3 has', () => {
    const made = version => load('@unhead/vue', version).useScript('/chat.js', { head: headOn('server', version) })
    expect([typeof made(1).open, typeof made(3).open]).toEqual(['function', 'undefined'])
    const kept = Object.keys(made(3)).map(name => `log(chat.${name})\n`)
    const text = `${from('useScript')}const chat = ${script}\n${kept.join('')}chat.open()\nconst { close, load } = chat`
    const { root, findings } = migrate({ 'a.ts': `${text}\nchat.mine = go\nchat.mine()` }, vite(1), '--to', '3')
    expect(marked(root, findings)).toEqual(['removed-api: open', 'removed-api: close'])
  })

  it('follows a script into a variable or a field that holds nothing else', () => {
    const scripts = [
      `let chat\nexport const start = () => { chat ??= ${script} }\nchat.then(open)`,
      `class A { #chat = ${script}\n  open() { this.#chat.then(open) } }`,
      `export default { created() { this.chat = ${script} }, mounted() { this.chat.then(open) } }`,
      `const state = { chat: ${script} }\nstate.chat.then(open)`,
    ]
    const others = [
      `let chat = ${script}\nchat = Promise.resolve()\nchat.then(open)`,
      `class A { chat = ${script} }\nclass B { open() { this.chat.then(open) } }`,
    ]
    const imported = texts => texts.map(text => from('useScript') + text)
    const { after } = migrate(numbered(imported([...scripts, ...others])), vite(1), '--to', '3')
    expect(Object.values(after)).toEqual(
      imported([...scripts.map(text => text.replace('then', 'onLoaded')), ...others]),
    )
  })

  it('lists the framework-free call that has no instance', () => {
    const files = { 'a.ts': from('useScript', 'unhead') + script }
    expect(() => execute(files['a.ts'], 3)).toThrow()
    expect(errorsOf(migrate(files, { unhead: RANGES[1] }, '--to', '3').findings)).toHaveLength(1)
    expect(errorsOf(migrate(files, { unhead: RANGES[3] }).findings)).toHaveLength(1)
    const right = { 'a.ts': `${from('useScript', 'unhead')}useScript(head, '/chat.js')` }
    expect(migrate(right, { unhead: RANGES[3] }).findings).toEqual([])
  })
})

describe('removed-api', () => {
  const head = `${from('createHead', 'unhead/server')}const head = createHead({ disableDefaults: true })\n`

  it.each([
    [`import type { RuntimeMode } from 'unhead/types'`, 'warning'],
    [`${from('ResolvedHead', 'unhead/types')}let a: ResolvedHead`, 'warning'],
    [`${from('getActiveHead', 'unhead')}let a: ReturnType<typeof getActiveHead>`, 'warning'],
    [`${from('createHead', 'unhead/server')}createHead({ disableCapoSorting: true })`, 'warning'],
    [`${head}head.headEntries?.()`, 'warning'],
    [`${head}if (head.resolveTags) head.resolveTags()`, 'warning'],
    [`${head}head.resolveTags()`, 'error'],
    [`${from('getActiveHead', 'unhead')}getActiveHead()`, 'error'],
  ])('is an error only if the code throws: %s', (text, level) => {
    const { findings } = JSON.parse(run(project({ 'a.ts': text }, { unhead: RANGES[3] }), ['audit', '--json']).stdout)
    expect(new Set(findings.map(({ ruleId, severity }) => `${ruleId} ${severity}`))).toEqual(
      new Set([`removed-api ${level}`]),
    )
    if (level === 'error') expect(() => execute(text, 3)).toThrow()
    else expect(() => execute(text, 3)).not.toThrow()
  })
})
