import { describe, expect, it } from 'vitest'
import { sfc, stacks } from '../support/project.ts'
import { reportOf } from '../support/routes.ts'

async function titleOf(files, stack) {
  const [{ title, titleStatus }] = (await reportOf(files, stack)).routes
  return titleStatus === 'set' ? title : titleStatus
}

const inNuxt = (code, files, template) => titleOf({ 'app/pages/index.vue': sfc(code, template), ...files })
const inSvelte = (code, title, files) =>
  titleOf(
    {
      'src/routes/+page.svelte': `<script>${code}</script><svelte:head><title>{${title}}</title></svelte:head>`,
      ...files,
    },
    stacks.svelte,
  )

describe('a title that a callback may write', () => {
  const FIELD = `function useField() { const text = ref(''); return [text, next => { text.value = next }] }`
  const ways = [
    [
      'a ref of a reactive object',
      `const page = reactive({ title: '' }); const { title } = toRefs(page)`,
      'title.value = data',
      'page.title',
    ],
    [
      'a reactive object around a ref',
      `const title = ref(''); const page = reactive({ title })`,
      'page.title = data',
      'title.value',
    ],
    [
      'the second of two closures',
      `${FIELD}; const [, setNote] = useField(); const [title, setTitle] = useField()`,
      'setNote(data); setTitle(data)',
      'title',
    ],
    [
      'a method named like that of a Map',
      `const title = ref(''); const api = { set(next) { title.value = next } }`,
      'api.set(data)',
      'title',
    ],
    [
      'a function in a list',
      `const title = ref(''); const steps = [next => { title.value = next }]`,
      'steps.map(step => step(data))',
      'title',
    ],
    [
      'a function that is destructured',
      `const title = ref(''); const api = { put: next => { title.value = next } }`,
      'const { put } = api; put(data)',
      'title',
    ],
    [
      'what unref gives',
      `const post = ref({ title: '' })`,
      'const own = unref(post); own.title = data',
      'post.value.title',
    ],
    [
      'either of two objects',
      `const [long, short] = [{ title: '' }, { title: '' }]`,
      '(data ? long : short).title = data',
      'short.title',
    ],
  ]
  const page = (setUp, work, title) =>
    `${setUp}
    await useAsyncData(async () => { const data = await $fetch('/tea'); ${work} })
    useHead({ title: ${title} })`

  it.each(ways)('is dynamic through %s', async (_, setUp, work, title) => {
    expect(await inNuxt(page(setUp, work, title))).toBe('dynamic')
  })

  it.each(ways)('is known where the callback leaves %s alone', async (_, setUp, _work, title) => {
    expect(await inNuxt(page(setUp.replaceAll(`''`, `'Tea'`), 'console.log(data)', title))).toBe('Tea')
  })

  it('is dynamic where a composable gives away the refs of its state', async () => {
    const state = `const page = reactive({ title: '' })
      export const useFields = () => toRefs(page)
      export const useTitle = () => computed(() => page.title)`
    expect(await inNuxt('useHead({ title: useTitle() })', { 'app/composables/page.ts': state })).toBe('dynamic')
  })
})

describe('code that leads into another file', () => {
  const files = {
    'app/lib/tea.ts': `export const make = () => ({ seo: { title: 'Old' } })\nexport const name = () => 'Tea'`,
  }

  it.each([
    [`const page = make(); const seo = page.seo; seo.title = 'Tea'`, 'page.seo.title'],
    [`let title = make().seo.title; title = 'Tea'`, 'title'],
    [`let title = 'Tea'; if (name() === '') title = name() + '!'`, 'title'],
    [`const parts = [name(), 'Old']; parts.pop()`, 'parts.join()'],
  ])('keeps its order: %s', async (code, title) => {
    expect(await inNuxt(`import { make, name } from '../lib/tea'\n${code}\nuseHead({ title: ${title} })`, files)).toBe(
      'Tea',
    )
  })
})

describe('in Svelte', () => {
  it('runs a reactive statement that uses an import', async () => {
    const files = { 'src/lib/site.js': `export const NAME = 'Shop'` }
    expect(await inSvelte(`import { NAME } from '$lib/site'\n$: title = 'Tea | ' + NAME`, 'title', files)).toBe(
      'Tea | Shop',
    )
  })

  it.each([
    [
      'a derived field',
      `class Page { name = $state(''); title = $derived(this.name) }\nconst page = new Page(); page.name = 'Tea'`,
      'page.title',
    ],
    ['a derived variable that is assigned', `let title = $derived(''); if (!title) title = 'Tea'`, 'title'],
    [
      'state in a context',
      `import { setContext } from 'svelte'\nconst seo = $state({ title: '' }); setContext('seo', seo)`,
      'seo.title',
    ],
    ['state that a file exports', `import { seo } from '$lib/seo.svelte.js'`, 'seo.title'],
  ])('does not take the first value of %s for its last', async (_, code, title) => {
    const files = { 'src/lib/seo.svelte.js': `export const seo = $state({ title: '' })` }
    expect(await inSvelte(code, title, files)).toBe('dynamic')
  })
})

describe('code without an end', () => {
  const chain = Array.from({ length: 3000 }, (_, index) => `function step${index}() { step${index + 1}() }`).join('\n')

  it.each([
    ['a loop', 'while (true) title += "."'],
    ['a recursion', 'const grow = text => grow(text + "."); title = grow(title)'],
    ['a list that doubles', 'let list = ["a"]; for (let i = 0; i < 40; i++) list = [list, list]; title = String(list)'],
    ['a pattern that backtracks', 'title = "a".repeat(60).replace(/(a+)+b/, "")'],
    [
      'a ref that holds itself',
      'const page = reactive({ title }); page.title = toRefs(page).title; title = page.title',
    ],
    ['a long chain of calls', `${chain}\nfunction step3000() { title = 'Other' }\nstep0()`],
  ])('gives up on %s, and states no title', async (_, code) => {
    expect(await inNuxt(`let title = 'Tea'\n${code}\nuseHead({ title })`)).toMatch(/^(?:dynamic|unknown)$/)
  })
})
