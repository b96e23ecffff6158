import { describe, expect, it } from 'vitest'
import { findingsIn, ids, script, stacks } from '../support/project.ts'
import { reportOf } from '../support/routes.ts'

const rulesIn = async code => ids(await findingsIn(script(`const IS_ON = false\n${code}`), stacks.vue))

describe('a branch that a known switch rules out', () => {
  it.each([
    `useHead({ script: IS_ON ? [{ children: 'debug()' }] : [] })`,
    `const debug = [{ children: 'debug()' }]\nuseHead({ script: import.meta.env.DEV ? debug : [] })`,
    `const debug = () => [{ children: 'debug()' }]\nuseHead({ script: IS_ON ? debug() : [] })`,
    `useHead(() => { if (!IS_ON) return {}; return { script: [{ children: 'debug()' }] } })`,
  ])('is still checked: %s', async code => {
    expect(await rulesIn(code)).toEqual(['deprecated-prop-children'])
  })

  it.each([
    [`'module'`, ['defer-on-module-script']],
    [`IS_ON ? 'text/javascript' : 'module'`, []],
    [`import.meta.env.DEV ? 'text/javascript' : 'module'`, []],
  ])('keeps a fix from relying on the other one: type is %s', async (type, rules) => {
    expect(
      await rulesIn(`useHead({ script: [{ src: 'https://tea.example/a.js', type: ${type}, defer: true }] })`),
    ).toEqual(rules)
  })

  it('gives a route no tag', async () => {
    const page = `<script setup>useHead({ title: process.env.NODE_ENV === 'production' ? 'Tea' : 'Draft' })</script>`
    expect((await reportOf({ 'app/pages/index.vue': page })).routes).toMatchObject([
      { title: 'Tea', titleStatus: 'set' },
    ])
  })
})
