import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { command, project, read, run, sfc, stacks, writeFiles } from '../support/project.ts'
import { page, runBeside, serve } from '../support/site.ts'

const BAD = `useHead({ script: [{ children: 'go()' }] })\n`
const WARNED = `useHead({ title: '<b>Tea</b>' })\n`
const AWKWARD = 'pages/[id] 100%,é.ts'
const files = {
  'a.ts': BAD + BAD,
  [AWKWARD]: `useHead({ link: [{ rel: 'canonical', href: '/%0A::error::\\u001B[2J[a](b){0}' }] })`,
  'b.ts': `document.title = 'Tea'`,
}
const printed = (root, format, ...args) => run(root, ['audit', '--format', format, ...args]).stdout

describe('sarif', () => {
  // The schema, and the release of Ajv that reads its draft.
  const require = createRequire(createRequire(import.meta.url).resolve('@microsoft/jest-sarif'))
  const Ajv = require('ajv')
  const validate = new Ajv({ schemaId: 'auto', format: 'full', logger: false })
    .addMetaSchema(require('ajv/lib/refs/json-schema-draft-04.json'))
    .compile(require('./schemas/sarif-2.1.0-rtm.5.json'))
  const faultsIn = log => (validate(log) ? [] : validate.errors)

  it('is valid against the 2.1.0 schema, with or without findings', () => {
    const log = JSON.parse(
      printed(project({ ...files, 'c.ts': '// unhead-disable' }), 'sarif', '--report-unused-directives'),
    )
    expect(faultsIn(log)).toEqual([])
    expect(faultsIn(JSON.parse(printed(project({ 'a.ts': '' }), 'sarif')))).toEqual([])
    log.runs[0].results[0].level = 'info'
    expect(faultsIn(log)).not.toEqual([])
  })

  it('gives a served page a relative location, since GitHub rejects any other scheme', async () => {
    const { origin } = await serve({ '/a:b?c=1': page('<title>Two</title>') })
    const log = JSON.parse((await runBeside(['validate-url', `${origin}/a:b?c=1`, '--format', 'sarif'])).stdout)
    expect(faultsIn(log)).toEqual([])
    expect(log.runs[0].results[0].locations).toMatchObject([
      {
        physicalLocation: { artifactLocation: { uri: `127.0.0.1_${new URL(origin).port}/a%3Ab%3Fc%3D1` } },
        logicalLocations: [{ fullyQualifiedName: `${origin}/a:b?c=1` }],
      },
    ])
  })

  it('points at each finding, and makes no link or placeholder of the text of a page', () => {
    const [{ results, tool }] = JSON.parse(printed(project(files), 'sarif')).runs
    expect(
      results.map(
        ({
          ruleIndex,
          level,
          locations: [
            {
              physicalLocation: { artifactLocation, region },
            },
          ],
        }) =>
          `${tool.driver.rules[ruleIndex].id} ${level} ` +
          `${artifactLocation.uri}:${region.startLine}:${region.startColumn}`,
      ),
    ).toEqual([
      'deprecated-prop-children error a.ts:1:22',
      'deprecated-prop-children error a.ts:2:22',
      'direct-head-write note b.ts:1:1',
      'non-absolute-canonical warning pages/%5Bid%5D%20100%25%2C%C3%A9.ts:1:44',
    ])
    expect(results[3].message.text).toContain('\\[a\\](b){{0}}')
  })
})

it('github prints one escaped command for each finding', () => {
  const lines = printed(project(files), 'github').trimEnd().split('\n')
  expect(lines.map(line => line.slice(0, line.indexOf('::', 2)))).toEqual([
    '::error file=a.ts,line=1,endLine=1,col=22,endColumn=38,title=unhead/deprecated-prop-children',
    '::error file=a.ts,line=2,endLine=2,col=22,endColumn=38,title=unhead/deprecated-prop-children',
    expect.stringMatching(/^::notice file=b.ts,/),
    expect.stringMatching(/^::warning file=pages\/\[id\] 100%25%2Cé.ts,line=1,/),
  ])
  expect(lines[3]).toContain('/%250A::error::\\u001b[2J')
})

it('gitlab gives each finding a fingerprint that outlives a move', () => {
  const root = project(files)
  const issues = JSON.parse(printed(root, 'gitlab'))
  expect(issues[1]).toMatchObject({
    check_name: 'deprecated-prop-children',
    description: expect.stringContaining('innerHTML'),
    severity: 'major',
    location: { path: 'a.ts', lines: { begin: 2 } },
  })
  const fingerprints = issues.map(issue => issue.fingerprint)
  expect(new Set(fingerprints).size).toBe(4)
  writeFileSync(join(root, 'a.ts'), `\n\n${BAD}${BAD}`)
  expect(JSON.parse(printed(root, 'gitlab')).map(issue => issue.fingerprint)).toEqual(fingerprints)
})

it.each([
  [['validate-html', '--site-url', 'https://tea.example'], name => ({ [`${name}.html`]: page() })],
  [['audit'], name => ({ [`pages/${name}.vue`]: sfc(`useSeoMeta({ title: 'Tea' })`) })],
])('%j keeps the fingerprint of a finding when a page is added', (args, pageNamed) => {
  const root = project({ ...pageNamed('m'), ...pageNamed('n') }, stacks.nuxt)
  const fingerprints = () => JSON.parse(run(root, [...args, '--format', 'gitlab']).stdout).map(each => each.fingerprint)
  const before = fingerprints()
  writeFiles(root, pageNamed('a'))
  expect(before.length).toBeGreaterThan(1)
  expect(fingerprints()).toEqual(expect.arrayContaining(before))
})

it('names files from the top of the repository in the formats of CI services', () => {
  const root = project({ '.git/HEAD': '', 'web/a.ts': BAD })
  expect(printed(root, 'github', '--cwd', 'web')).toContain('file=web/a.ts,')
  expect(JSON.parse(printed(root, 'json', '--cwd', 'web')).findings[0].file).toBe('a.ts')
})

it('--output-file makes its folder, holds no colour and keeps the exit code', () => {
  const root = project(files)
  expect(run(root, ['audit', '--output-file', 'out/report.txt'], { env: { NO_COLOR: '', FORCE_COLOR: '1' } })).toEqual({
    status: 1,
    stdout: '',
    stderr: '',
  })
  expect(read(root, 'out/report.txt')).toBe(run(root, ['audit']).stdout)
})

it('--max-warnings is the most that may pass, and counts under --quiet', () => {
  const root = project({ 'a.ts': WARNED, 'b.ts': WARNED })
  expect(['2', '-1'].map(limit => run(root, ['audit', '--max-warnings', limit]).status)).toEqual([0, 0])
  expect(run(root, ['audit', '--quiet', '--max-warnings', '1'])).toEqual({
    status: 1,
    stdout: '',
    stderr: 'unhead: 2 warnings, and --max-warnings allows 1.\n',
  })
})

it('--quiet reports errors only, and ticks no file', () => {
  const root = project(files)
  expect(JSON.parse(printed(root, 'json', '--quiet')).summary).toMatchObject({ errors: 2, warnings: 0, infos: 0 })
  expect(printed(root, 'stylish', '--quiet')).not.toMatch(/✓|warning/)
})

it.each([
  [['--format', 'xml'], '--format takes stylish, json, sarif, github, gitlab; not "xml".'],
  [['--max-warnings', 'few'], '--max-warnings takes a whole number, not "few".'],
  [['--json', '--format', 'sarif'], '--json and --format sarif contradict each other.'],
])('refuses %j before it fixes anything', (args, message) => {
  const root = project({ 'a.ts': BAD })
  const { status, stderr } = run(root, ['audit', '--fix', ...args])
  expect([status, read(root, 'a.ts')]).toEqual([2, BAD])
  expect(stderr.replaceAll('\\"', '"')).toContain(message)
})

it('says when the report cannot be written', () => {
  expect(run(project({ 'a.ts': BAD }), ['audit', '--output-file', '.'])).toMatchObject({
    status: 2,
    stderr: 'unhead: Could not write .: it is a folder.\n',
  })
})

it('ends cleanly, with the exit code of its findings, when the reader closes the pipe', async () => {
  // Far more than a pipe holds, so that the command is still writing.
  const child = spawn(process.execPath, [command, 'audit', '--json'], { cwd: project({ 'a.ts': BAD.repeat(2000) }) })
  child.stdout.once('data', () => child.stdout.destroy())
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')])
  expect([status, stderr.join('')]).toEqual([1, ''])
})
