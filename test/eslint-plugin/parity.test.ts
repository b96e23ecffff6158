import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { ESLint } from 'eslint'
import { ESLint as ESLint9 } from 'eslint9'
import { describe, expect, it } from 'vitest'
import plugin from '../../dist/eslint-plugin.js'
import { rulesById } from '../../rules/index.ts'
import { compareFindings } from '../../src/model/types/finding.ts'
import { asFindings, eslintIn, pluginPath } from '../support/eslint.ts'
import { marked, project, read, repository, run, stacks } from '../support/project.ts'
import { editorRules, ruleFixtures } from '../support/rule-fixtures.ts'

function reportOf(root, ...args) {
  const report = JSON.parse(run(root, [...args, '--json']).stdout)
  expect(report.findings.filter(({ ruleId }) => ruleId === 'parse-error')).toEqual([])
  return report
}

// ESLint only suggests a rewrite of taste, as it does an unsafe fix.
const asLines = findings =>
  findings
    .toSorted(compareFindings)
    .map(
      ({ file, line, column, endLine, endColumn, ruleId, severity, fix, fixedBy, message }) =>
        `${file}:${line}:${column}-${endLine}:${endColumn} ${ruleId} ` +
        `${severity === 'error' ? 'error' : 'warning'} ${fixedBy ? 'unsafe' : fix} ${message}`,
    )

const outputsOf = (root, results) =>
  Object.fromEntries(
    results.filter(result => result.output).map(({ filePath, output }) => [relative(root, filePath), output]),
  )

function fixedBy(root, ...args) {
  const { applied } = reportOf(root, ...args)
  expect(applied.length).toBeGreaterThan(0)
  return Object.fromEntries(applied.map(({ file }) => [file, read(root, file)]))
}

it('finds in the markup fixtures what they were written for', () => {
  const root = join(repository, 'fixtures/rules')
  expect(marked(root, reportOf(root, 'audit').findings)).toMatchInlineSnapshot(`
    [
      "robots-conflict: "index, noindex"",
      "possible-typo: "og:titel"",
      "tracking-param-in-url: "https://example.com/tea?utm_source=mail"",
      "preload-missing-as: <Link rel="preload" href="/banner.avif" />",
      "deprecated-prop-hid-vmid: hid: 'description'",
      "meta-wrong-attribute: name="og:title"",
      "twitter-handle-missing-at: "teashop"",
      "preload-font-crossorigin: <Link rel="preload" as="font" href="/tea.woff2" />",
      "deprecated-prop-children: children: code",
      "deprecated-prop-body: body: true",
      "preload-font-crossorigin: <link rel="preload" as="font" href="/tea.woff2" />",
      "defer-on-module-script: defer",
      "twitter-handle-missing-at: teashop",
      "preload-font-crossorigin: <link rel="preload" as="font" href="/tea.woff2" />",
      "deprecated-prop-children: children: 'brew()'",
      "deprecated-prop-body: body: true",
      "numeric-tag-priority: tagPriority: 10",
      "deprecated-prop-hid-vmid: hid: 'description'",
      "meta-wrong-attribute: name: 'og:title'",
      "prefer-use-seo-meta: useHead",
      "twitter-handle-missing-at: 'teashop'",
    ]
  `)
})

describe.each([
  ['10', ESLint],
  ['9', ESLint9],
])('ESLint %s', (_, Linter) => {
  it('reports what audit reports', async () => {
    const root = ruleFixtures()
    const { findings } = reportOf(root, 'audit')
    expect(asLines(asFindings(root, await eslintIn(root, undefined, { Linter }).lintFiles('.')))).toEqual(
      asLines(findings),
    )
    expect(
      editorRules
        .filter(({ migrateOnly, examples }) => !migrateOnly && !JSON.stringify(examples.bad).includes('// options:'))
        .filter(({ id }) => !findings.some(finding => finding.ruleId === id))
        .map(rule => rule.id),
    ).toEqual([])
  })

  it('fixes as audit --fix does', async () => {
    const root = ruleFixtures()
    expect(outputsOf(root, await eslintIn(root, undefined, { Linter, fix: true }).lintFiles('.'))).toEqual(
      fixedBy(root, 'audit', '--fix'),
    )
  })
})

it('only suggests the move off Helmet, which an app makes in all its files or in none', async () => {
  const page = `import { Helmet } from 'react-helmet'\nexport default () => <Helmet title="Tea" />\n`
  const root = project({ 'a.jsx': page }, stacks.helmet)
  const configs = [plugin.configs.migration, { settings: { unhead: { migration: { from: 'react-helmet' } } } }]
  const [result] = await eslintIn(root, configs, { fix: true }).lintFiles('a.jsx')
  expect(result.output).toBeUndefined()
  expect(result.messages[0].suggestions.map(({ desc }) => desc)).toEqual(['Import Helmet from unhead'])
})

it.each(editorRules.filter(rule => rule.migrateOnly && rule.id !== 'from-react-helmet'))(
  'the migration config does what migrate does for $id',
  async rule => {
    const root = ruleFixtures([rule])
    const from = /^from-(.+)/.exec(rule.id)?.[1]
    const configs = [plugin.configs.migration, { settings: { unhead: { migration: { to: 3, from } } } }]
    const args = ['migrate', '--to', '3', ...(from ? ['--from', from] : [])]

    const found = asFindings(root, await eslintIn(root, configs).lintFiles('.')).filter(
      ({ ruleId }) => ruleId === rule.id,
    )
    const { findings, applied } = reportOf(root, ...args, '--dry-run', '--rule', rule.id)
    expect(found.length).toBeGreaterThan(0)
    expect(asLines([...findings, ...applied])).toEqual(expect.arrayContaining(asLines(found)))
    expect(outputsOf(root, await eslintIn(root, configs, { fix: true }).lintFiles('.'))).toEqual(fixedBy(root, ...args))
  },
)

describe('oxlint', () => {
  const isAuditRule = id => rulesById.has(id) && plugin.rules[id].meta.docs.recommended

  function oxlint(root, ...args) {
    writeFileSync(
      join(root, '.oxlintrc.json'),
      JSON.stringify({
        categories: { correctness: 'off' },
        jsPlugins: [pluginPath],
        rules: Object.fromEntries(
          Object.keys(plugin.rules)
            .filter(isAuditRule)
            .map(id => [`unhead/${id}`, 'warn']),
        ),
      }),
    )
    const { stdout } = spawnSync(
      process.execPath,
      [join(repository, 'node_modules/oxlint/bin/oxlint'), '--format', 'json', ...args],
      { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28 },
    )
    return JSON.parse(stdout).diagnostics
  }

  // It shows a plugin the scripts of a component, and not its template.
  const hasMarkup = file =>
    /^fixtures\/(?:nuxt|svelte)\/.*\.(?:vue|svelte)$/.test(file) ||
    (/\.(?:vue|svelte)$/.test(file) && !/\/(?:a|TwoScripts)\./.test(file))

  it('reports what audit reports in scripts', () => {
    const root = ruleFixtures()
    const found = oxlint(root).map(
      ({ filename, code, message, labels }) => `${filename}:${labels[0]?.span.line} ${code} ${message}`,
    )
    const expected = reportOf(root, 'audit')
      .findings.filter(({ file }) => !hasMarkup(file))
      .map(({ file, line, ruleId, message }) => `${file}:${line} unhead(${ruleId}) ${message}`)
    expect(found.filter(line => !hasMarkup(line.split(':')[0])).sort()).toEqual(expected.sort())
  })

  it('fixes a script of a component, and keeps what its template reads', () => {
    const root = ruleFixtures()
    const file = 'fixtures/vue/TwoScripts.vue'
    const before = read(root, file)
    oxlint(root, '--fix', file)
    expect(read(root, file)).toBe(before.replace('body: true', `tagPosition: 'bodyClose'`))
  })
})
