import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { project, script, sfc, stacks } from '../support/project.ts'

const FAULT = `{ meta: [{ name: 'robots', content: 'index, noindex' }] }`
const CREATE = `import { createHead } from '@unhead/vue/server'`
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index))

async function outcome(files, dependencies = stacks.vue) {
  const { findings, summary } = await audit({
    cwd: project(typeof files === 'string' ? script(files) : files, dependencies),
  })
  return {
    rules: findings.map(({ ruleId }) => ruleId).filter(id => id !== 'prefer-use-seo-meta'),
    unread: summary.unread,
  }
}

describe('is read', () => {
  it.each(
    Object.entries({
      'an entry in a private field': `class A { #e
        on() { this.#e = useHead({}) } off() { this.#e?.patch(${FAULT}) } }`,
      'an entry in a variable': `let entry\nif (on) entry = useHead({})\nentry?.patch(${FAULT})`,
      'an entry in a ref': `const entry = shallowRef()\nentry.value = useHead({})\nentry.value.patch(${FAULT})`,
      'a renamed patch': `const { patch: update } = useHead({})\nupdate(${FAULT})`,
      'the entry of a push': `${CREATE}\nconst entry = createHead().push({})\nentry.patch(${FAULT})`,
      'options in a constant': `${CREATE}\nconst options = { init: [${FAULT}] }\ncreateHead(options)`,
      'the client head of Angular': `import { provideClientHead } from '@unhead/angular/client'
        provideClientHead({ init: [${FAULT}] })`,
      'destructured locals': `export function load({ locals }) { const { unhead } = locals; unhead.push(${FAULT}) }`,
      'a table of inputs': `const HEADS = { a: {}, b: ${FAULT} }\nuseHead(HEADS[key])`,
      'a table of texts': `const ROBOTS = ['all', 'index, noindex']\nuseSeoMeta({ robots: ROBOTS[level] })`,
      'an instance of another file': {
        'head.ts': `${CREATE}\nexport const shared = createHead()`,
        'b.ts': `import { shared } from './head'\nshared.push(${FAULT})`,
      },
    }),
  )('%s', async (_, files) => expect(await outcome(files)).toEqual({ rules: ['robots-conflict'], unread: 0 }))
})

describe('is counted as unread, once', () => {
  const MANY = `const ALL = { ${numbered(40, index => `k${index}: 'max-snippet:${index}'`)} }`
  it.each(
    Object.entries({
      call: `useHead.call(null, ${FAULT})`,
      callWithNuxt: { 'a.ts': `callWithNuxt(app, useHead, [${FAULT}])` },
      'an object': `register({ useHead })`,
      'a dynamic import': { 'a.ts': `import('@unhead/vue').then(({ useHead: set, useSeoMeta }) => useSeoMeta(input))` },
      'a computed member': { 'a.ts': `import * as unhead from '@unhead/vue'\nunhead[name](${FAULT})` },
      'a renamed auto-import': {
        'vite.config.ts': `AutoImport({ imports: [{ '@unhead/vue': [['useHead', 'useTags']] }] })`,
      },
      'a template': { 'a.vue': sfc('', `<a @click="useHead(${FAULT})" />`) },
      createElement: { 'a.ts': `import { Helmet } from 'react-helmet'\ncreateElement(Helmet, ${FAULT})` },
      'a method that is passed on': `const entry = useHead({})\nwatch(input, entry.patch)`,
      'an entry that is passed on': `const hide = given => given.patch(${FAULT})\nhide(useHead({}))`,
      'a wrapper that is passed on': `const set = input => useHead(input)\nset({})\nwatch(input, set)`,
      'too many values': `${MANY}\nuseSeoMeta({ robots: ALL[key] })`,
      'too many values inside a text': `${MANY}\nuseSeoMeta({ robots: \`index, \${ALL[key]}\` })`,
      'too many levels': `const deep = n => (n > 0 ? deep(n - 1) : 'all')\nuseSeoMeta({ robots: deep(500) })`,
      'a head at the end of a long chain': `${CREATE}\nconst a0 = createHead()
        ${numbered(300, i => `const a${i + 1} = a${i}`).join('\n')}
        a300.push(${FAULT})`,
      'a head at the end of a long chain in another file': {
        'head.ts': `${CREATE}\nconst a0 = createHead()
          ${numbered(300, i => `const a${i + 1} = a${i}`).join('\n')}
          export { a300 }`,
        'b.ts': `import { a300 } from './head'\na300.push(${FAULT})`,
      },
      'schema nodes from elsewhere': { 'a.ts': `useSchemaOrg([defineWebPage({ name }), ...more])` },
    }),
  )('%s', async (_, files) => expect((await outcome(files)).unread).toBe(1))
})

describe('is neither', () => {
  it.each(
    Object.entries({
      'types, comments and strings': `type Input = Parameters<typeof useHead>[0] // useHead\nlog('useHead')`,
      'a re-export': `export { useHead }\nexport { useSeoMeta } from '@unhead/vue'`,
      'a mock': `vi.mocked(useHead).mockClear()\nexpect(useSeoMeta).toHaveBeenCalled()`,
      'a test for it': `if (typeof useHead === 'function') useHead({})`,
      'prose and strings of a template': { 'a.vue': sfc('', `<code :title="'useHead()'">useHead({})</code>`) },
      'an instance that is installed': `${CREATE}\nconst head = createHead()\napp.use(head)`,
      'a list in a field': `class A { entry = useHead({}); log = []; add() { this.log.push(${FAULT}) } }`,
      'a list that is built from itself': `useHead({})\nlet list = []
        ${numbered(20, i => `list = list.concat(${i})`).join('\n')}
        list.push(${FAULT})`,
      'a field that is built from itself': `useHead({})
        class A { next() { this.at = this.at.next } add() { this.at.push(${FAULT}) } }`,
      'a function that calls itself': `useHead({})\nconst last = at => last(at.next)\nlast(first).push(${FAULT})`,
      'the server side of Helmet': { 'a.ts': `import { Helmet } from 'react-helmet'\nHelmet.renderStatic()` },
      'a key that cannot pick the value': `const T = { a: 'all', b: 'none', c: 'index, noindex' }
        useSeoMeta({ robots: T[on ? 'a' : 'b'] })`,
      'scripts with the defaults of useScript': `import { useScript } from '@unhead/vue'
        useScript('https://a.example/a.js')
        useScript({ src: 'https://a.example/a.js' })`,
      'the useScript of another package': { 'a.ts': `useScript(url)` },
    }),
  )('%s', async (_, files) => expect(await outcome(files)).toEqual({ rules: [], unread: 0 }))
})

it('counts what a wrapper leaves unread against a file that calls it with no arguments', async () => {
  const files = {
    'seo.ts': `import { useHead } from '@unhead/vue'
      export const useRemote = () => useHead(load())
      export const useFixed = () => useHead({ title: 'Tea' })`,
    'fixed.ts': `import { useFixed } from './seo'\nuseFixed()`,
    'remote.ts': `import { useRemote } from './seo'\nuseRemote()`,
  }
  const { unread } = await audit({ cwd: project(files, stacks.vue) })
  expect(unread.map(({ file, line }) => `${file}:${line}`)).toEqual(['remote.ts:2', 'seo.ts:2'])
})

it('quotes only what is spread, of an object that is built in JSX', async () => {
  const code = `import { Helmet } from 'react-helmet'
    export const Seo = () => <Helmet>{[{ ...tag, key: 'a' }]}</Helmet>`
  const { unread } = await audit({ cwd: project({ 'a.jsx': code }, { 'react-helmet': '^6.1.0' }) })
  expect(unread.map(({ reason }) => reason)).toEqual(['a spread of `tag`, whose contents are not known'])
})

it('takes a page with only a script for one that sets no head', async () => {
  const page = sfc(`import { useScript } from '@unhead/vue'\nuseScript('/chat.js')\nuseSchemaOrg([{}])`)
  const { rules } = await outcome({ 'nuxt.config.ts': 'export default {}', 'pages/a.vue': page }, stacks.nuxt)
  expect(rules).toEqual(['page-missing-head'])
})

describe('a fault behind random indirections', () => {
  // Each takes an expression and a fresh name, and gives statements and an expression that does the same.
  const anyValue = {
    constant: (value, name) => [`const ${name} = ${value}`, name],
    variable: (value, name) => [`let ${name}\n${name} = ${value}`, name],
    member: (value, name) => [`const ${name} = { it: ${value} }`, `${name}.it`],
    destructured: (value, name) => [`const { it: ${name} } = { it: ${value} }`, name],
    item: (value, name) => [`const ${name} = [${value}]`, `${name}[0]`],
    table: (value, name) => [`const ${name} = { it: ${value} }`, `${name}[key]`],
    returned: (value, name) => [`function ${name}() { return ${value} }`, `${name}()`],
    ref: (value, name) => [`const ${name} = shallowRef(${value})`, `${name}.value`],
    field: (value, name) => [`class C${name} { it = ${value} }`, `new C${name}().it`],
    conditional: value => ['', `(on ? ${value} : undefined)`],
    foreign: value => ['', `identity(${value})`],
    exported: (value, name) => [`export const ${name} = ${value}`, name, `import { ${name} } from`],
    defaultExport: (value, name) => [`export default ${value}`, name, `import ${name} from`],
    namespace: (value, name) => [`export const ${name} = ${value}`, `all.${name}`, 'import * as all from'],
  }
  const anyFunction = {
    ...anyValue,
    wrapper: (fn, name) => [`const ${name} = input => ${fn}(input)`, name],
    spread: (fn, name) => [`function ${name}(...all) { ${fn}(...all) }`, name],
    bound: fn => ['', `${fn}.bind(null)`],
    applied: (fn, name) => [`const ${name} = input => ${fn}.apply(null, [input])`, name],
    withNuxt: (fn, name) => [`const ${name} = input => callWithNuxt(app, ${fn}, [input])`, name],
    withContext: (fn, name) => [`const ${name} = input => app.runWithContext(() => ${fn}(input))`, name],
  }

  /** Writes the steps into files. An export ends a file, and the next one imports it. */
  function build(prelude, start, steps, table, finish) {
    const files = [prelude]
    let expression = start
    steps.forEach((step, index) => {
      const [statement, next, imports] = table[step](expression, `v${index}`)
      files[files.length - 1] += `\n${statement};`
      if (imports) files.push(`${imports} './f${files.length - 1}'`)
      expression = next
    })
    files[files.length - 1] += `\n;${finish(expression)}`
    return Object.fromEntries(files.map((text, index) => [`f${index}.ts`, text]))
  }

  const IMPORT = `import { useHead } from '@unhead/vue'`
  it.each([
    ['the input', '', FAULT, anyValue, input => `useHead(${input})`],
    ['the imported function', IMPORT, 'useHead', anyFunction, fn => `${fn}(${FAULT})`],
    ['the auto-imported function', '', 'useHead', anyFunction, fn => `${fn}(${FAULT})`],
    [
      'a wrapper that is also called',
      'const set = input => useHead(input)\nset({})',
      'set',
      anyFunction,
      fn => `${fn}(${FAULT})`,
    ],
    ['the entry', IMPORT, 'useHead({})', anyValue, entry => `${entry}.patch(${FAULT})`],
    ['the instance', CREATE, 'createHead()', anyValue, head => `${head}.push(${FAULT})`],
  ])('around %s is found or counted', async (_, prelude, start, table, finish) => {
    const steps = fc.array(fc.constantFrom(...Object.keys(table)), { minLength: 1, maxLength: 4 })
    const isNoticed = async chosen => {
      const { rules, unread } = await outcome(build(prelude, start, chosen, table, finish))
      expect(rules).not.toContain('parse-error')
      return rules.includes('robots-conflict') || unread > 0
    }
    await fc.assert(fc.asyncProperty(steps, isNoticed), { seed: 14, numRuns: 60 })
  })
})
