import { createRequire } from 'node:module'
import { lazyPackage } from '../../files/load.ts'
import { MAX_DEPTH, MAX_MARKS, scanDepth } from './depth-scan.ts'

const childProcess = lazyPackage<typeof import('node:child_process')>('node:child_process')
const os = lazyPackage<typeof import('node:os')>('node:os')

export const TOO_DEEP = `it nests deeper than the limit of ${MAX_DEPTH} levels.`
const TOO_LONG = `it has more than the limit of ${MAX_MARKS} brackets, operators and other marks.`

// Ample for a file of the largest size.
const PROBE_MS = 20_000

/** A script that parses its input, and fails if the tree passes the limit or the parser crashes. */
const PROBE = `
const [parser, lang, limit] = process.argv.slice(1)
let level = [require(parser).parseSync('', require('node:fs').readFileSync(0, 'utf8'), { lang }).program]
for (let depth = 0; level.length > 0; depth++) {
  if (depth > limit) process.exit(1)
  level = level.flatMap(node => Object.values(node).flat()).filter(child => child?.type)
}`

function survivesProbe(code: string, lang: string): boolean {
  const parser = createRequire(import.meta.url).resolve('oxc-parser')
  const { status } = childProcess().spawnSync(process.execPath, ['-e', PROBE, parser, lang, String(MAX_DEPTH)], {
    input: code,
    stdio: ['pipe', 'ignore', 'ignore'],
    cwd: os().tmpdir(),
    timeout: PROBE_MS,
  })
  return status === 0
}

/** Where the code is too deep or too long to be parsed in this process, if it is. */
export function findPastLimit(
  code: string,
  from: number,
  lang: string,
): { message: string; start: number } | undefined {
  const suspicion = scanDepth(code, from)
  if (!suspicion) return undefined
  if (suspicion.isTooLong) return { message: TOO_LONG, start: suspicion.offset }
  const isTooDeep = suspicion.certain || !survivesProbe(code, lang)
  return isTooDeep ? { message: TOO_DEEP, start: suspicion.offset } : undefined
}
