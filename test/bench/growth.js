import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { SHAPES } from './shapes.js'

const COMMAND = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url))
const CPU_TIME = fileURLToPath(new URL('cpu-time.cjs', import.meta.url))

/** The median CPU time of whole processes. Unlike the clock, it hardly depends on what else the machine does. */
function cpuMs(command, cwd, runs) {
  const times = Array.from({ length: runs }, () => {
    const stdio = ['ignore', 'ignore', 'pipe', 'pipe']
    const { status, output } = spawnSync(process.execPath, ['--require', CPU_TIME, COMMAND, command], { cwd, stdio })
    if (status !== 0 && status !== 1) throw new Error(`${command} failed in ${cwd}: ${output[2]}`)
    return Number(output[3])
  })
  return Math.round(times.toSorted((a, b) => a - b)[runs >> 1])
}

function timesOf({ generate, commands }, count, runs) {
  const root = mkdtempSync(join(tmpdir(), 'unhead-lint-bench-'))
  try {
    generate(root, count)
    return commands.map(command => cpuMs(command, root, runs))
  } finally {
    rmSync(root, { recursive: true })
  }
}

/** Times each shape of project at a size and at ten times that. A growth near 100 shows a quadratic cost. */
export function timeGrowth(names, runs) {
  const rows = (names.length > 0 ? names : Object.keys(SHAPES)).flatMap(name => {
    const shape = SHAPES[name]
    if (!shape) throw new Error(`There is no shape "${name}". There are: ${Object.keys(SHAPES).join(', ')}.`)
    const [start, small, large] = [1, shape.count, 10 * shape.count].map(count => timesOf(shape, count, runs))
    return shape.commands.map((command, index) => ({
      work: `${command}, ${shape.count} ${name}`,
      'one, ms': start[index],
      'that many, ms': small[index],
      'tenfold, ms': large[index],
      // The time for one is that of starting, and would hide the growth.
      growth: Number(((large[index] - start[index]) / (small[index] - start[index])).toFixed(1)),
    }))
  })
  console.table(rows)
}
