import { createRequire } from 'node:module'
import { lazyPackage } from '../../files/load.ts'
import { readSettingsFile } from '../../files/settings-file.ts'
import { messageOf } from '../../model/types/failure.ts'
import { defineConfig } from './config.ts'

const jiti = lazyPackage<typeof import('jiti')>('jiti')
const childProcess = lazyPackage<typeof import('node:child_process')>('node:child_process')
const v8 = lazyPackage<typeof import('node:v8')>('node:v8')

const LOADER_OPTIONS = { moduleCache: false, interopDefault: false }
// What V8 says of an `await` at the top of a script.
const TOP_LEVEL_AWAIT = /await is only valid|Unexpected reserved word/

/** It answers on a channel of its own, since a config may print. */
const WAITING_SCRIPT = `
const { readFileSync, writeFileSync } = require('node:fs')
const { loader, options, path, text } = JSON.parse(readFileSync(0, 'utf8'))
const virtualModules = { 'unhead-lint': { defineConfig: config => config } }
const answer = result => (writeFileSync(3, require('node:v8').serialize(result)), process.exit())
require(loader).createJiti(path, { ...options, virtualModules })
  .evalModule(text, { filename: path, async: true, forceTranspile: true })
  .then(exported => answer({ config: exported.default }))
  .catch(error => answer({ error: error?.message ?? String(error) }))`

/** Runs the decoded text, not the file, since Node reads UTF-8 only. With `async`, it may give a promise. */
export function evaluate(path: string, async: boolean): unknown {
  const text = readSettingsFile(path)
  if (path.endsWith('.json')) return { default: JSON.parse(text) }
  // Under `npx` or a hook manager, the project has no copy of this package to import.
  const loader = jiti().createJiti(path, { ...LOADER_OPTIONS, virtualModules: { 'unhead-lint': { defineConfig } } })
  try {
    return loader.evalModule(text, { filename: path, async, forceTranspile: true })
  } catch (error) {
    if (async || !TOP_LEVEL_AWAIT.test(messageOf(error))) throw error
    return evaluateApart(path, text)
  }
}

/** The engine cannot wait for a promise, but it can wait for a process. */
function evaluateApart(path: string, text: string): unknown {
  const loader = createRequire(import.meta.url).resolve('jiti')
  const { output, error } = childProcess().spawnSync(process.execPath, ['-e', WAITING_SCRIPT], {
    input: JSON.stringify({ loader, options: LOADER_OPTIONS, path, text }),
    stdio: ['pipe', 'ignore', 'inherit', 'pipe'],
  })
  const bytes = error ? undefined : output[3]
  if (!bytes?.length) throw error ?? new Error('it ended without giving a config.')
  const answer = v8().deserialize(bytes) as { config?: unknown; error?: string }
  if (answer.error !== undefined) throw new Error(answer.error)
  return { default: answer.config }
}
