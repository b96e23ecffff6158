import { expect, it } from 'vitest'
import { rules, rulesById } from '../../rules/index.ts'
import { repository, run } from '../support/project.ts'

const rulesCommand = (...args) => run(repository, ['rules', ...args])

it('lists every rule, as text and as JSON', () => {
  const ids = rules.map(rule => rule.id).sort()
  expect(
    rulesCommand()
      .stdout.match(/(?<=^ {2})\S+/gm)
      .sort(),
  ).toEqual(ids)
  expect(
    JSON.parse(rulesCommand('--json').stdout)
      .map(rule => rule.id)
      .sort(),
  ).toEqual(ids)
})

it('explains one rule with its examples', () => {
  const { reason, fix, examples } = rulesById.get('deprecated-prop-children')
  const { stdout } = rulesCommand('deprecated-prop-children')
  for (const part of [reason, fix, ...examples.bad, ...examples.good]) expect(stdout).toContain(part)
  expect(JSON.parse(rulesCommand('deprecated-prop-children', '--json').stdout)).toMatchObject({
    group: 'tag',
    severity: 'error',
    reason,
    fix,
    examples,
  })
})

it('takes a name as ESLint prints it', () => {
  expect(JSON.parse(rulesCommand('unhead/no-unknown-meta', '--json').stdout).id).toBe('possible-typo')
})

it('names the nearest rule to a wrong id', () => {
  expect(rulesCommand('robots-conflit')).toEqual({
    status: 2,
    stdout: '',
    stderr: 'unhead: Unknown rule "robots-conflit". Did you mean "robots-conflict"?\n',
  })
})

it('lists the rules under topics', () => {
  const sections = rulesCommand().stdout.split('\n\n')
  const headingOf = id => sections.find(section => section.includes(`  ${id} `)).split('\n')[0]
  expect(['og-missing-title', 'tracking-param-in-url', 'possible-typo', 'async-hook'].map(headingOf)).toEqual([
    'Link previews',
    'URLs and languages',
    'Valid tags and values',
    'Set-up and use of the API',
  ])
})
