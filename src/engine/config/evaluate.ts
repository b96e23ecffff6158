import { createRequire } from 'node:module'
import { lazyPackage } from '../../files/load.ts'
import { readSettingsFile } from '../../files/settings-file.ts'
import { messageOf } from '../../model/types/failure.ts'
import { isRecord } from '../../project/apps/manifests.ts'
import { defineConfig } from './config.ts'

const jiti = lazyPackage<typeof import('jiti')>('jiti')
const childProcess = lazyPackage<typeof import('node:child_process')>('node:child_process')
const v8 = lazyPackage<typeof import('node:v8')>('node:v8')

// Without `interopDefault`, the default import of `node:path` or of a CommonJS file is undefined, unlike in Node.
const LOADER_OPTIONS = { moduleCache: false, interopDefault: true }
/** What V8 says of `await (x)` at the top of a script, and Node of a required module that awaits. */
const NEEDS_WAITING = /await is not defined|ESM graph with top-level await/
const NO_DEFAULT_EXPORT = 'it has no default export.'

/** The script answers on a channel of its own, since a config may print. jiti's proxies are copied, to be sent. */
const WAITING_SCRIPT = `
const { readFileSync, writeFileSync } = require('node:fs')
const { isProxy } = require('node:util').types
const { loader, options, path, text } = JSON.parse(readFileSync(0, 'utf8'))
const virtualModules = { 'unhead-lint': { defineConfig: config => config } }
const answer = result => (writeFileSync(3, require('node:v8').serialize(result)), process.exit())
const copy = value => {
  if (Array.isArray(value)) return value.map(copy)
  if (!isProxy(value) && value?.constructor !== Object) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]))
}
require(loader).createJiti(path, { ...options, virtualModules })
  .evalModule(text, { filename: path, async: true, forceTranspile: true })
  .then(exported => {
    if (Object.hasOwn(exported, 'default')) return exported.default
    if (Object.hasOwn(exported, '__esModule')) throw new Error('${NO_DEFAULT_EXPORT}')
    return exported
  })
  .then(config => answer({ config: copy(config) }))
  .catch(error => answer({ error: error?.message ?? String(error) }))`

/** The engine and ESLint cannot wait for a promise, but they can wait for a process. */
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
  return answer.config
}

/** jiti runs a module as a script, where a top-level `await` is a syntax error whose words depend on its place. */
const mayAwait = (error: unknown): boolean => error instanceof SyntaxError || NEEDS_WAITING.test(messageOf(error))

/** jiti's proxy claims a `default` and an `__esModule` for every module, so only own keys tell what was exported. */
function configIn(exported: unknown): unknown {
  if (!isRecord(exported)) return exported
  if (Object.hasOwn(exported, 'default')) return exported.default
  if (Object.hasOwn(exported, '__esModule')) throw new Error(NO_DEFAULT_EXPORT)
  return exported
}

/** What a config file exports. Its decoded text is run, not the file, since Node reads UTF-8 only. */
export function evaluate(path: string): unknown {
  const text = readSettingsFile(path)
  if (path.endsWith('.json')) return JSON.parse(text)
  // Under `npx` or a hook manager, the project has no copy of this package to import.
  const loader = jiti().createJiti(path, { ...LOADER_OPTIONS, virtualModules: { 'unhead-lint': { defineConfig } } })
  try {
    const config = configIn(loader.evalModule(text, { filename: path, async: false, forceTranspile: true }))
    if (!(config instanceof Promise)) return config
    // The other process reports a rejection. Left unhandled here, it would end this one.
    config.catch(() => {})
  } catch (error) {
    if (!mayAwait(error)) throw error
  }
  return evaluateApart(path, text)
}
