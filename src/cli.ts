#!/usr/bin/env node
// Starts the command from compiled code where it can: on a small project, compiling is a third of the run.
// The build leaves V8's code for its own Node version beside each chunk. Later Nodes keep a cache of their own.
const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule('node:fs')
const { join } = process.getBuiltinModule('node:path')
const { Script } = process.getBuiltinModule('node:vm')

const folder = join(__dirname, 'cli')
const suffix = `.v8-${process.versions.v8}-${process.arch}`
const isBuilding = process.env.UNHEAD_WRITE_CODE_CACHE !== undefined
const chunks = new Map<string, { exports: unknown }>()

function load(name: string): unknown {
  if (!name.startsWith('./')) return module.require(name)
  const path = join(folder, name)
  let chunk = chunks.get(path)
  if (chunk) return chunk.exports
  chunks.set(path, (chunk = { exports: {} }))
  // V8 turns down code that does not fit, and compiles the source instead.
  const cachedData = existsSync(path + suffix) ? readFileSync(path + suffix) : undefined
  const script = new Script(`(function (module, exports, require, __filename) {${readFileSync(path, 'utf8')}\n})`, {
    filename: path,
    cachedData,
  })
  if (isBuilding) process.on('exit', () => writeFileSync(path + suffix, script.createCachedData()))
  const run = script.runInThisContext() as (...args: unknown[]) => void
  run(chunk, chunk.exports, load, path)
  return chunk.exports
}

if (isBuilding || existsSync(join(folder, `start.cjs${suffix}`))) {
  load('./start.cjs')
} else {
  const { enableCompileCache } = process.getBuiltinModule('node:module') as { enableCompileCache?: () => void }
  enableCompileCache?.()
  module.require(join(folder, 'start.cjs'))
}
