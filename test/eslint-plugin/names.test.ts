import { ESLint } from 'eslint'
import { ESLint as ESLint9 } from 'eslint9'
import { describe, expect, it } from 'vitest'
import plugin, { configs } from '../../dist/eslint-plugin.js'
import { rules } from '../../rules/index.ts'
import { eslintIn } from '../support/eslint.ts'
import { project, stacks } from '../support/project.ts'

const CHILDREN = `useHead({ script: [{ children: 'go()' }] })`
const ours = plugin.configs.recommended

describe.each([
  ['10', ESLint],
  ['9', ESLint9],
])('ESLint %s', (_, Linter) => {
  /** What is left after `--fix`, which must not change the text. */
  async function lint(text, config, { stack = stacks.vue, filePath = 'a.js', fix = false } = {}) {
    const root = project({ [filePath]: text }, stack)
    const [{ messages, output }] = await eslintIn(root, config, { Linter, fix }).lintFiles(filePath)
    return output ?? messages.map(({ ruleId, severity }) => `${ruleId} ${severity}`)
  }

  it('shows a lowered case as a warning, unless the config asks for all', async () => {
    const stack = { '@unhead/vue': '^1.11.0' }
    const all = { rules: { 'unhead/deprecated-prop-children': ['error', 'all'] } }
    expect(await lint(CHILDREN, [ours], { stack })).toEqual(['@unhead/deprecated-prop-children 1'])
    expect(await lint(CHILDREN, [configs.recommended], { stack })).toEqual(['unhead/deprecated-prop-children 1'])
    expect(await lint(CHILDREN, [ours, all], { stack })).toEqual(['unhead/deprecated-prop-children 2'])
    expect(await lint(CHILDREN, [ours, { rules: { 'unhead/deprecated-prop-children': 0 } }], { stack })).toEqual([])
  })

  it('serves a config that takes only the rules from ours', async () => {
    const byHand = { plugins: { unhead: plugin }, rules: { ...plugin.configs.recommended.rules } }
    expect(await lint(CHILDREN, [byHand])).toEqual(['unhead/deprecated-prop-children 2'])
  })

  it('turns on a rule of migrate with a level alone', async () => {
    const text = `import { useHead } from '@unhead/vue'\nuseHead({ link: [{ rel: 'icon', href: '/a.png' }] })\n`
    const on = { rules: { 'unhead/prefer-define-helpers': 'error' } }
    expect(await lint(text, [ours])).toEqual([])
    expect(await lint(text, [ours, on])).toEqual(['unhead/prefer-define-helpers 2'])
  })

  it("takes the levels of a config for unhead's own plugin", async () => {
    const at = level => lint(CHILDREN, [configs.recommended, { rules: { '@unhead/no-deprecated-props': level } }])
    expect([await at('warn'), await at('off')]).toEqual([['@unhead/no-deprecated-props 1'], []])
  })

  it.each(['unhead', '@unhead'].flatMap(at => [`${at}/no-deprecated-props`, `${at}/deprecated-prop-children`]))(
    'a comment that names %s silences, and stays',
    async name => {
      const text = `// eslint-disable-next-line ${name}\n${CHILDREN}`
      for (const config of [ours, configs.recommended]) expect(await lint(text, [config], { fix: true })).toEqual([])
    },
  )

  it('keeps every form of comment for the rules that only other commands run', async () => {
    const names = rules
      .filter(rule => rule.document || rule.site || rule.migrateOnly)
      .map(({ id }) => (id === 'prefer-define-helpers' ? `@unhead/${id}` : `unhead/${id}`))
    const forms = [
      `// eslint-disable-next-line ${names}`,
      `go() // eslint-disable-line ${names}`,
      `/* eslint-disable ${names} */`,
    ]
    for (const text of forms) expect(await lint(text, [ours], { fix: true })).toEqual([])
  })

  it('keeps a comment, on any line, for a finding about the whole page', async () => {
    const text = `<script setup>\ngo()\n// eslint-disable-next-line unhead/page-missing-head\ngo()\n</script>`
    expect(await lint(text, [ours], { stack: stacks.nuxt, filePath: 'pages/a.vue', fix: true })).toEqual([])
  })

  it('still calls a comment unused that no command needs', async () => {
    expect(await lint(`// eslint-disable-next-line unhead/html-in-title\ngo()`, [ours])).toEqual(['null 1'])
  })
})
