import { readFileSync } from 'node:fs'
import { ENTRY } from '../oracle/folder.ts'

/**
 * Reads a table of programs as `{ label, files }`. A line `=== label` starts a program with its entry module, and a
 * line `--- name.js` starts another file of it. The table is plain text so that no backtick needs an escape.
 */
export function programsIn(name) {
  const [, ...programs] = readFileSync(new URL(name, import.meta.url), 'utf8').split(/^=== /m)
  return programs.map(program => {
    const [[label, entry], ...others] = program.split(/^--- /m).map(section => section.split(/\n([^]*)/, 2))
    return { label, files: { [ENTRY]: entry, ...Object.fromEntries(others) } }
  })
}
