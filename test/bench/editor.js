// Started by bench.js, with --expose-gc: what the ESLint plugin costs in a process that stays, as an editor's does.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises'
import { Linter } from 'eslint'
import plugin from '../../dist/eslint-plugin.js'

const [root, edited, edits] = process.argv.slice(2)
const SAMPLES = 5

// ESLint's parser is left out of the times: the plugin does not use its tree.
const place = { line: 1, column: 0 }
const loc = { start: place, end: place }
const parse = text => ({ type: 'Program', body: [], tokens: [], comments: [], range: [0, text.length], loc })
const files = '**/*.{js,jsx,ts,tsx,vue,svelte}'
const config = [plugin.configs.recommended, { files: [files], languageOptions: { parser: { parse } } }]
const linter = new Linter({ cwd: root })
const textOf = file => readFileSync(join(root, file), 'utf8')

function lint(file, text = textOf(file)) {
  const [start, cpuStart] = [performance.now(), process.cpuUsage()]
  linter.verify(text, config, join(root, file))
  const { user, system } = process.cpuUsage(cpuStart)
  return { ms: performance.now() - start, cpu: (user + system) / 1000 }
}

function rowOf(times) {
  const at = (key, share) =>
    Math.round(times.map(time => time[key]).toSorted((a, b) => a - b)[Math.floor(times.length * share)])
  return { runs: times.length, 'median ms': at('ms', 0.5), 'median CPU ms': at('cpu', 0.5), '95% ms': at('ms', 0.95) }
}

function memory() {
  globalThis.gc()
  const { heapUsed, rss } = process.memoryUsage()
  return { 'heap MB': Math.round(heapUsed / 2 ** 20), 'resident MB': Math.round(rss / 2 ** 20) }
}

const first = lint(edited)
const isSource = file => /\.(?:[jt]sx?|vue|svelte)$/.test(file) && !file.includes('node_modules')
const sources = readdirSync(root, { recursive: true }).filter(isSource)
const others = sources.filter((file, index) => index % 10 === 0 && statSync(join(root, file)).isFile())
const further = others.map(file => lint(file))
const afterPause = []
for (const file of others.slice(0, SAMPLES)) {
  // Longer than the plugin waits before it looks for changes on disk again.
  await pause(600)
  afterPause.push(lint(file))
}

const [times, sizes] = [[], {}]
for (let edit = 1; edit <= Number(edits); edit++) {
  times.push(lint(edited, `${textOf(edited)}${'\n'.repeat(edit)}`))
  // An editor waits between two edits, and Node frees the parser's native memory only then.
  await nextTurn()
  if (edit % Math.ceil(edits / SAMPLES) === 0) sizes[`after ${edit} edits`] = memory()
}

console.table({
  'the first file': rowOf([first]),
  'one more file': rowOf(further),
  'one more, after a pause': rowOf(afterPause),
  'an unsaved edit': rowOf(times),
})
console.table(sizes)
