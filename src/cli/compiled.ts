import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { Script } from 'node:vm'

// A smaller chunk is compiled sooner than its cache is read. The larger ones have their content's hash in their name.
const LARGE_CHUNK = 15_000

const loaded = new Map<string, { exports: unknown }>()

/** V8 would compile each function at its first call, and so leave it out of the cache. */
function compileWhole(source: string, filename: string): Buffer {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8')
  setFlagsFromString('--no-lazy')
  const script = new Script(source, { filename })
  setFlagsFromString('--lazy')
  return script.createCachedData()
}

/** Undefined if the package's folder cannot be written to. */
function store(path: string, compile: () => Buffer): Buffer | undefined {
  // V8 trusts a cache, so another run must never see half of one.
  const temporary = `${path}.${process.pid}.v8`
  try {
    writeFileSync(temporary, '')
  } catch {
    return undefined
  }
  try {
    const data = compile()
    writeFileSync(temporary, data, { flush: true })
    renameSync(temporary, path)
    return data
  } catch {
    rmSync(temporary, { force: true })
    return undefined
  }
}

/** It lies beside the code, so whoever can change the one could change the other. V8 refuses one that does not fit. */
function cacheOf(source: string, filename: string): Buffer | undefined {
  const path = `${filename}.${process.version}-${process.arch}.v8`
  try {
    return readFileSync(path)
  } catch {
    return store(path, () => compileWhole(source, filename))
  }
}

/** `require` for the chunks of the command, which keeps their compiled code for the next run. */
export function requireCompiled(filename: string): unknown {
  const known = loaded.get(filename)
  if (known) return known.exports
  const module = { exports: {} }
  loaded.set(filename, module)

  const source = `(function (exports, require, module, __filename) {${readFileSync(filename, 'latin1')}\n})`
  const cachedData = source.length > LARGE_CHUNK ? cacheOf(source, filename) : undefined
  const requirePackage = createRequire(filename)
  const require = (id: string): unknown =>
    id.startsWith('./') ? requireCompiled(join(dirname(filename), id)) : requirePackage(id)
  new Script(source, { filename, cachedData }).runInThisContext()(module.exports, require, module, filename)
  return module.exports
}
