import { expect, it } from 'vitest'
import { project, read, run, script } from '../../support/project.ts'

const withHandle = handle => script(`useHead({ meta: [{ name: 'twitter:site', content: '${handle}' }] })`)

it('repairs a fault with --fix, and leaves the rewrite of taste to the command that it names', () => {
  const root = project(withHandle('teashop'))
  const { summary, findings } = JSON.parse(run(root, ['audit', '--json']).stdout)
  expect(summary.fixable).toBe(1)
  expect(findings.map(({ ruleId, fix, fixedBy }) => [ruleId, fix, fixedBy])).toEqual([
    ['prefer-use-seo-meta', 'safe', 'migrate'],
    ['twitter-handle-missing-at', 'safe', undefined],
  ])

  const { stdout } = run(root, ['audit', '--fix'])
  expect(read(root, 'a.ts')).toBe(withHandle('@teashop')['a.ts'])
  expect(stdout).not.toMatch(/fixable|--fix/)
  const [, advised] = /1 notice can be rewritten with `unhead (.+)`/.exec(stdout)
  run(root, advised.split(' '))
  expect(read(root, 'a.ts')).toContain(`useSeoMeta({ twitterSite: '@teashop' })`)
})

it('goes by the config where that makes taste a fault, and still repairs a fault that it lowers', () => {
  const rules = { 'prefer-use-seo-meta': 'warn', 'twitter-handle-missing-at': 'info' }
  const root = project({ ...withHandle('teashop'), 'unhead.config.json': JSON.stringify({ rules }) })
  run(root, ['audit', '--fix'])
  expect(read(root, 'a.ts')).toContain(`useSeoMeta({ twitterSite: '@teashop' })`)
})
