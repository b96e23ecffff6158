import { describe, expect, it } from 'vitest'
import { findingsIn, ids, script, sfc, stacks } from '../support/project.ts'
import { table } from '../support/routes.ts'

/** The lines for `a1` to `a<length>`, each made from the one before. */
const chain = (length, line) => Array.from({ length }, (_, index) => line(`a${index + 1}`, `a${index}`)).join('\n')
const aliases = length => chain(length, (name, before) => `const ${name} = ${before}`)
const callers = length => chain(length, (name, before) => `function ${name}() { ${before}() }`)
const inPage = code => ({ 'pages/a.vue': sfc(code) })
const DESCRIBE = `useSeoMeta({ description: 'Leaf' })`

describe('a long chain loses no finding', () => {
  it.each([20, 5000])('of %i aliases of a head function', async length => {
    const code = `const a0 = useSeoMeta\n${aliases(length)}\na${length}({ robots: 'index, noindex' })`
    expect(ids(await findingsIn(script(code)))).toEqual(['robots-conflict'])
  })

  it.each([
    [
      'stale-head-value',
      `const a0 = ref('')\nonMounted(() => { a0.value = 'Tea' })
      ${chain(20, (name, before) => `const ${name} = computed(() => ${before}.value)`)}\nuseHead({ title: a20.value })`,
    ],
    [
      'client-only-preview-tag',
      `const { data: a0 } = useFetch('/tea', { server: false })
      ${chain(20, (name, before) => `const ${name} = computed(() => ${before}.value)`)}
      useSeoMeta({ ogTitle: () => a20.value.name })`,
    ],
  ])('of refs: %s', async (rule, code) => {
    expect(ids(await findingsIn(inPage(code), stacks.nuxt))).toContain(rule)
  })

  it('of functions that end in a timer', async () => {
    const code = `import { useHead } from '@unhead/vue'\nfunction a0() { useHead({ title: 'Tea' }) }
      ${callers(12)}\nsetTimeout(a12)`
    expect(ids(await findingsIn({ 'A.vue': sfc(code) }))).toContain('lost-head-context')
  })
})

describe('a long chain still tells that only a browser sets a tag', () => {
  const wrappers = Array.from({ length: 8 }, (_, index) => [
    `components/Box${index + 1}.vue`,
    sfc('', `<Box${index}><slot /></Box${index}>`),
  ])

  it.each([
    ['constants', inPage(`const a0 = import.meta.client\n${aliases(20)}\nif (a20) ${DESCRIBE}`)],
    ['functions', inPage(`function a0() { ${DESCRIBE} }\n${callers(12)}\nonMounted(a12)`)],
    [
      'slots',
      {
        ...Object.fromEntries(wrappers),
        'components/Box0.vue': sfc('', '<ClientOnly><slot /></ClientOnly>'),
        'pages/a.vue': sfc('', '<Box8><Meta name="description" content="Leaf" /></Box8>'),
      },
    ],
  ])('of %s', async (_, files) => {
    expect((await table(files))[0][2]).toBe('browser')
  })
})

it('comes to an end where names lead to each other', async () => {
  const code = `const a = b, b = a.c, on = !off, off = on && on
    function go() { come() }\nfunction come() { go(); if (on) useSeoMeta({ robots: 'index, noindex' }) }\na(b)`
  expect(ids(await findingsIn(script(code)))).toEqual(['robots-conflict'])
})

it('follows any number of writes', async () => {
  const writes = `page.robots = 'all'\n`.repeat(500)
  const code = `const page = {}\n${writes}page.robots = 'index, noindex'\nuseSeoMeta({ robots: page.robots })`
  expect(ids(await findingsIn(script(code)))).toEqual(['robots-conflict'])
})
