import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { deserialize } from 'node:v8'
import { writeFiles } from '../../support/project.ts'
import { ENTRY, inTemporaryFolder, MANIFEST } from './folder.ts'
import { hasUnknownInputs, WORLDS } from './worlds.ts'

const sourceOf = name => readFileSync(new URL(name, import.meta.url))
const HARNESS = {
  ...MANIFEST,
  'runner.js': sourceOf('runner.js'),
  'node_modules/outside/package.json': JSON.stringify({ type: 'module', exports: './index.js' }),
  'node_modules/outside/index.js': sourceOf('outside.js'),
}

function runBatch(root, world, indexes) {
  const input = JSON.stringify({ world, entries: indexes.map(index => `./${index}/${ENTRY}`) })
  const options = { cwd: root, input, env: {}, maxBuffer: Infinity, timeout: 120_000 }
  return deserialize(execFileSync(process.execPath, ['--no-warnings', 'runner.js'], options))
}

/**
 * Runs the programs as real modules, one process for each world. Gives each program its runs, as `{ world, value }`
 * or `{ world, error }`. A program without unknown inputs has one run.
 */
export function runInNode(programs) {
  return inTemporaryFolder(root => {
    writeFiles(root, HARNESS)
    for (const [index, files] of programs.entries()) writeFiles(join(root, String(index)), files)
    const all = [...programs.keys()]
    const open = all.filter(index => hasUnknownInputs(programs[index]))
    const runs = programs.map(() => [])
    for (const world of open.length > 0 ? WORLDS : WORLDS.slice(0, 1)) {
      const indexes = world === WORLDS[0] ? all : open
      for (const [position, outcome] of runBatch(root, world, indexes).entries())
        runs[indexes[position]].push({ world, ...outcome })
    }
    return runs
  })
}

export const finished = runs => runs.filter(run => !('error' in run))
