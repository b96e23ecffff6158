// Draws what the built command prints for the demo app, as the picture in the README.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { terminalSvg } from './terminal-svg.js'

const COLUMNS = 100

const pathOf = name => fileURLToPath(new URL(`../${name}`, import.meta.url))
const [target = pathOf('docs/demo.svg')] = process.argv.slice(2)

const output = execFileSync(process.execPath, [pathOf('dist/cli.cjs'), 'audit'], {
  cwd: pathOf('fixtures/demo'),
  encoding: 'utf8',
  env: { ...process.env, NO_COLOR: '', FORCE_COLOR: '1', COLUMNS: String(COLUMNS) },
})
writeFileSync(target, terminalSvg(`$ npx unhead audit\n${output}`, COLUMNS))
