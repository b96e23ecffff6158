import { existsSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { project, read, run } from '../support/project.ts'

const FILE = 'unhead-suppressions.json'
const RULE = 'deprecated-prop-children'
const BAD = `useHead({ script: [{ children: 'go()' }] })\n`
const stored = (root, name = FILE) => JSON.parse(read(root, name))
const counted = count => ({ [RULE]: { count } })

it('hides what was recorded, wherever it moves, until a file gets more', () => {
  const root = project({ 'b.ts': BAD + BAD, 'a.ts': `${BAD}useHead({ title: '<b>Tea</b>' })` })
  expect(run(root, ['audit', '--suppress-all']).status).toBe(0)
  const counts = { 'a.ts': { ...counted(1), 'html-in-title': { count: 1 } }, 'b.ts': counted(2) }
  expect(read(root, FILE)).toBe(`${JSON.stringify(counts, undefined, 2)}\n`)

  writeFileSync(join(root, 'b.ts'), `\n\n${BAD}${BAD}`)
  expect(run(root, ['audit', '--max-warnings', '0'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('4 findings are suppressed.'),
  })

  writeFileSync(join(root, 'b.ts'), BAD.repeat(3))
  const { status, stdout } = run(root, ['audit', '--json'])
  expect([status, JSON.parse(stdout).findings.map(({ file, line }) => `${file}:${line}`)]).toEqual([
    1,
    ['b.ts:1', 'b.ts:2', 'b.ts:3'],
  ])
})

it('prunes what is gone, and only when asked', () => {
  const before = { 'a.ts': counted(3), 'clean.ts': counted(1), 'deleted.ts': counted(1) }
  const root = project({ 'a.ts': BAD, 'clean.ts': '', [FILE]: JSON.stringify(before) })
  expect(run(root, ['audit'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('4 suppressions are no longer needed'),
  })
  expect(stored(root)).toEqual(before)
  expect(run(root, ['audit', '--prune-suppressions']).status).toBe(0)
  expect(stored(root)).toEqual({ 'a.ts': counted(1) })
})

it('keeps what a run could not judge: other files, a file that does not parse, unknown rules and fields', () => {
  const before = {
    'a.ts': { [RULE]: { count: 2, reason: 'old' }, 'of-a-later-release': { count: 1 } },
    'broken.ts': counted(1),
    'other.ts': counted(5),
  }
  const root = project({
    'a.ts': BAD,
    'broken.ts': `${BAD}(`,
    'other.ts': '',
    [FILE]: `\uFEFF${JSON.stringify(before)}`,
  })
  run(root, ['audit', 'a.ts', 'broken.ts', '--prune-suppressions'])
  before['a.ts'][RULE].count = 1
  expect(JSON.parse(read(root, FILE).slice(1))).toEqual(before)
})

it('can be kept elsewhere, and a location that is not there is an error', () => {
  const root = project({ 'a.ts': BAD })
  const args = ['audit', '--suppressions-location', 'ci/known.json']
  run(root, [...args, '--suppress-all'])
  expect([stored(root, 'ci/known.json'), existsSync(join(root, FILE)), run(root, args).status]).toEqual([
    { 'a.ts': counted(1) },
    false,
    0,
  ])
  rmSync(join(root, 'ci'), { recursive: true })
  expect(run(root, args)).toMatchObject({ status: 2, stderr: 'unhead: ci/known.json: no such file.\n' })
})

it.each(['<<<<<<< ours', '[]', '{ "a.ts": 1 }', '{ "a.ts": { "x": { "count": -1 } } }'])(
  'refuses %s and leaves it as it is',
  text => {
    const root = project({ 'a.ts': BAD, [FILE]: text })
    const { status, stderr } = run(root, ['audit', '--suppress-all', '--json'])
    expect([status, JSON.parse(stderr).error.code, read(root, FILE)]).toEqual([2, 'bad-suppressions', text])
  },
)
