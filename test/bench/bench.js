import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { generatePages, generateProject, SITE_URL } from './generate.js'
import { timeGrowth } from './growth.js'

const USAGE = `npm run bench -- [folder] [--files 2000] [--staged <file>] [--runs 9] [--no-peer]
npm run bench -- --pages 1000 [--small] [--runs 9] [--no-peer]
npm run bench -- --growth [shape...] [--runs 3]

Times audit on the folder, or on a generated project of that many files.
With --editor <file> [--edits 1000], times the ESLint plugin on the folder, and edits that file of it.
With --pages, times validate-html on generated pages of 100 KB, or 2 KB if small, with and without --site-url,
and compare on those pages and a copy in which every title differs.
With --growth, times audit and routes on projects that grow tenfold in one direction each.`

const text = { type: 'string' }
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    files: text,
    pages: text,
    staged: text,
    runs: text,
    editor: text,
    edits: text,
    'no-peer': { type: 'boolean' },
    small: { type: 'boolean' },
    growth: { type: 'boolean' },
    help: { type: 'boolean' },
  },
})
const [folder] = positionals
const here = name => fileURLToPath(new URL(name, import.meta.url))

/** The peer installs a command of the same name as ours, so it is kept out of this package. */
function installPeer() {
  const home = join(tmpdir(), 'unhead-lint-peer')
  const bin = join(home, 'node_modules/.bin/unhead')
  mkdirSync(home, { recursive: true })
  if (!existsSync(bin))
    execFileSync('npm', ['install', '--prefix', home, '--ignore-scripts', '@unhead/cli@3.4.0'], { stdio: 'ignore' })
  return bin
}

function once(args, cwd) {
  const start = performance.now()
  const { status, output } = spawnSync(process.execPath, args, { cwd, stdio: ['ignore', 'ignore', 'pipe', 'pipe'] })
  if (status !== 0 && status !== 1) throw new Error(`${args.join(' ')} failed: ${output[2]}`)
  return { ms: performance.now() - start, kilobytes: Number(output[3]) }
}

/**
 * Whole processes, taking turns, so that a busy moment hits them alike.
 * The first run warms the file cache and measures memory.
 */
function compare(commands, cwd) {
  const rows = Object.entries(commands).map(([name, args]) => ({
    name,
    args,
    times: [],
    kilobytes: once(['--require', here('peak-memory.cjs'), ...args], cwd).kilobytes,
  }))
  for (let run = 0; run < Number(values.runs ?? 9); run++)
    for (const row of rows) row.times.push(once(row.args, cwd).ms)
  const median = ({ times }) => times.toSorted((a, b) => a - b)[times.length >> 1]
  console.table(
    Object.fromEntries(
      rows.map(row => [
        row.name,
        {
          'median ms': Math.round(median(row)),
          'peak MB': Math.round(row.kilobytes / 1024),
          'times ours': Number((median(row) / median(rows[0])).toFixed(2)),
        },
      ]),
    ),
  )
}

function main() {
  const root = folder ? resolve(folder) : mkdtempSync(join(tmpdir(), 'unhead-lint-bench-'))
  const copy = !folder && values.pages && `${root}-renamed`
  try {
    if (copy) generatePages(copy, Number(values.pages), { ...values, shop: 'Store' })
    if (!folder && values.pages) generatePages(root, Number(values.pages), values)
    else if (!folder) generateProject(root, Number(values.files ?? 2000))
    const args = values.pages ? ['validate-html', '**/*.html'] : ['audit']
    const ours = here('../../dist/cli.cjs')
    compare(
      {
        ours: [ours, ...args],
        ...(values.pages && { 'ours, --site-url': [ours, ...args, '--site-url', SITE_URL] }),
        ...(copy && { 'ours, compare': [ours, 'compare', root, copy] }),
        ...(!values['no-peer'] && { peer: [installPeer(), ...args] }),
        ...(values.staged && { 'ours, one file': [ours, 'audit', values.staged] }),
        'node -e 0': ['-e', '0'],
      },
      root,
    )
  } finally {
    if (!folder) rmSync(root, { recursive: true })
    if (copy) rmSync(copy, { recursive: true })
  }
}

function timeEditor() {
  const args = ['--expose-gc', here('editor.js'), resolve(folder ?? '.'), values.editor, values.edits ?? '1000']
  execFileSync(process.execPath, args, { stdio: 'inherit' })
}

if (values.help) console.log(USAGE)
else if (values.growth) timeGrowth(positionals, Number(values.runs ?? 3))
else if (values.editor) timeEditor()
else main()
