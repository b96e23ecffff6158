import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export const ENTRY = 'main.js'
export const MANIFEST = { 'package.json': JSON.stringify({ type: 'module', dependencies: { outside: '1.0.0' } }) }

/** Removes the folder as soon as it has been used, since one test may need thousands. */
export function inTemporaryFolder(use) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'unhead-lint-')))
  try {
    return use(root)
  } finally {
    rmSync(root, { recursive: true, force: true })
  }
}
