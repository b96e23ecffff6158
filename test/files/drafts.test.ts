import { spawnSync } from 'node:child_process'
import { readdirSync, utimesSync } from 'node:fs'
import { expect, it } from 'vitest'
import { project, read, run } from '../support/project.ts'

const BAD = `useHead({ script: [{ children: 'go()' }] })\n`
const KILL_AT_RENAME = `require('node:fs').renameSync = () => process.kill(process.pid, 'SIGKILL')`
const drafts = folder => readdirSync(folder).filter(name => name.endsWith('.tmp'))

it('a run that is killed leaves the file whole, and the next one removes its draft', () => {
  const root = project({ 'src/a.ts': BAD, 'b.ts': '', 'kill.cjs': KILL_AT_RENAME })
  run(root, ['migrate'], { env: { NODE_OPTIONS: '--require ./kill.cjs' } })
  expect([read(root, 'src/a.ts'), drafts(`${root}/src`).length]).toEqual([BAD, 1])
  run(root, ['audit', '--fix', 'b.ts'])
  expect(drafts(`${root}/src`)).toEqual([])
})

it('spares the draft of a run that is still going, and files that are no drafts', () => {
  const ended = spawnSync(process.execPath, ['--version']).pid
  const kept = [`.unhead-${process.pid}-0123456789ab.tmp`, '.unhead-notes.tmp']
  const old = '.unhead-0123456789ab.tmp'
  const names = [...kept, old, `.unhead-${ended}-0123456789ab.tmp`]
  const root = project({ 'a.ts': BAD, ...Object.fromEntries(names.map(name => [name, ''])) })
  utimesSync(`${root}/${old}`, 0, 0)
  run(root, ['migrate'])
  expect(drafts(root).sort()).toEqual(kept)
})
