import { describe, expect, it } from 'vitest'
import { migrate, RANGES, render } from './oracle.ts'

const IMPORTS = `import { useHead, useSeoMeta } from '@unhead/vue'\nimport { ref } from 'vue'`
const EARLIER = `useSeoMeta({ description: 'From the layout' })`
const VALUES = [`'Tea'`, `''`, `'true'`, `'ru'`, 'undefined', 'null', 'true', 'false', '0', 'new Date(0)', `['a', 'b']`]

const CERTAIN = [`'Tea'`, 'null', '`All about ${value}`', `() => 'Tea: ' + value`, `value ? 'Tea' : null`, `ref('Tea')`]
const UNCERTAIN = ['value', 'ref(value)', `value || 'Tea'`, `value && 'Tea'`, '`${value}`', '`t${value}e`', 'undefined']

const call = content => `useHead({ meta: [{ name: 'description', content: ${content} }] })`

describe.each([1, 2, 3])('the move to useSeoMeta on unhead %i', version => {
  function moved(contents, ...flags) {
    const files = { 'a.ts': [IMPORTS, `useHead({ title: 'Tea' })`, ...contents.map(call)].join('\n') }
    const { after } = migrate(files, { '@unhead/vue': RANGES[version] }, '--rule', 'prefer-use-seo-meta', ...flags)
    return after['a.ts'].split('\n').slice(-contents.length)
  }
  const renderAll = code =>
    Promise.all(VALUES.map(value => render([IMPORTS, `const value = ${value}`, EARLIER, code].join('\n'), version)))

  it('is made where every run-time value renders the same', async () => {
    for (const [index, result] of moved(CERTAIN).entries()) {
      expect(result).toContain('useSeoMeta(')
      expect(await renderAll(result), result).toEqual(await renderAll(call(CERTAIN[index])))
    }
  })

  it('waits for --unsafe elsewhere, since a value can render differently', async () => {
    expect(moved(UNCERTAIN)).toEqual(UNCERTAIN.map(call))
    const [result] = moved(['value'], '--unsafe')
    expect(await renderAll(result)).not.toEqual(await renderAll(call('value')))
  })
})
