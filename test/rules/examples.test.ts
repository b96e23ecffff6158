import { describe, expect, it } from 'vitest'
import { rules } from '../../rules/index.ts'
import { analyse } from '../../src/engine/analyse.ts'
import { openProject } from '../../src/engine/open.ts'
import { defaultSettings } from '../../src/engine/settings.ts'
import { project, run } from '../support/project.ts'
import { streamedReports } from '../support/streaming.ts'
import { isPage, ruleGroups } from '../support/rules-page.ts'

function inPage(rule, html) {
  const options = JSON.parse(/^<!-- options: (.*) -->/.exec(html)?.[1] ?? '{}')
  const root = project({
    'a.html': html,
    'unhead.config.json': JSON.stringify({ rules: { [rule.id]: ['warn', options] } }),
  })
  return JSON.parse(run(root, ['validate-html', '--json']).stdout).flatMap(page => page.rules.map(({ id }) => id))
}

function inSource(rule, example) {
  const root = typeof example === 'string' ? project({ 'a.ts': example }) : project(example.files, example.dependencies)
  const options = /^\/\/ options: (.*)/.exec(example)?.[1]
  const ruleFor = () => ({ options: JSON.parse(options) })
  const settings = options ? { ...defaultSettings, ruleFor } : defaultSettings
  const opened = openProject({ root, patterns: [], settings })
  const { results } = analyse(opened.project, opened.targets, {
    settings,
    migration: rule.migrateOnly ? { to: 3, from: /^from-(.+)/.exec(rule.id)?.[1] } : undefined,
  })
  return results.map(({ finding }) => finding.ruleId)
}

function inSite({ files, siteUrl }) {
  const { stdout } = run(project(files), ['validate-html', '.', '--site-url', siteUrl, '--json'])
  return JSON.parse(stdout).flatMap(page => page.rules.map(({ id }) => id))
}

function inRoutes({ files, dependencies }) {
  return JSON.parse(run(project(files, dependencies), ['routes', '--json']).stdout).findings.map(({ ruleId }) => ruleId)
}

function idsFor(rule, example) {
  if (rule.streamed) return streamedReports(example).map(({ id }) => id)
  if (example.siteUrl) return inSite(example)
  if (isPage(example)) return inPage(rule, example)
  const readsSource = rule.tag || rule.entry || rule.file || rule.app
  return rule.document && !readsSource ? inRoutes(example) : inSource(rule, example)
}

it('names the file of each rule by its id', () => {
  expect(
    ruleGroups()
      .flatMap(group => group.rules.map(rule => rule.id))
      .sort(),
  ).toEqual(rules.map(rule => rule.id).sort())
})

describe.each(rules)('$id', rule => {
  it('has examples of both kinds', () => {
    expect(Math.min(rule.examples.bad.length, rule.examples.good.length)).toBeGreaterThan(0)
  })

  it.each(rule.examples.bad)('reports bad example %#', example => {
    expect(idsFor(rule, example)).toContain(rule.id)
  })

  it.each(rule.examples.good)('passes good example %#', example => {
    const ids = idsFor(rule, example)
    expect(ids).not.toContain(rule.id)
    expect(ids).not.toContain('parse-error')
  })
})
