import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { Script } from 'node:vm'
import { crc32 } from 'node:zlib'

// A smaller chunk is compiled sooner than its cache is read.
const LARGE_CHUNK = 15_000
const CHECKSUM_BYTES = 4

const loaded = new Map<string, { exports: unknown }>()

/** V8 would compile each function at its first call, and so leave it out of the cache. */
function compileWhole(source: string, filename: string): Buffer {
  const { setFlagsFromString } = process.getBuiltinModule('node:v8')
  setFlagsFromString('--no-lazy')
  const script = new Script(source, { filename })
  setFlagsFromString('--lazy')
  return script.createCachedData()
}

/** V8 checks only the length of the source. It would run stale code, and crash on damaged code. */
function checksumOf(source: string, compiled: Buffer): Buffer {
  const checksum = Buffer.alloc(CHECKSUM_BYTES)
  checksum.writeUInt32LE(crc32(compiled, crc32(source)))
  return checksum
}

/** The compiled code in a cache file, if it is whole and was made from this source. */
function readChecked(path: string, source: string): Buffer | undefined {
  try {
    const stored = readFileSync(path)
    const compiled = stored.subarray(0, -CHECKSUM_BYTES)
    return checksumOf(source, compiled).equals(stored.subarray(-CHECKSUM_BYTES)) ? compiled : undefined
  } catch {
    return undefined
  }
}

/** Undefined if the package's folder cannot be written to. */
function compileInto(path: string, source: string, filename: string): Buffer | undefined {
  // Another run must never see half of a cache.
  const temporary = `${path}.${process.pid}.v8`
  try {
    writeFileSync(temporary, '')
  } catch {
    return undefined
  }
  try {
    const compiled = compileWhole(source, filename)
    writeFileSync(temporary, Buffer.concat([compiled, checksumOf(source, compiled)]))
    renameSync(temporary, path)
    return compiled
  } catch {
    rmSync(temporary, { force: true })
    return undefined
  }
}

/** A cache lies beside its code, so whoever can change the one could change the other. */
function cacheOf(source: string, filename: string): Buffer | undefined {
  const path = `${filename}.${process.version}-${process.arch}.v8`
  return readChecked(path, source) ?? compileInto(path, source, filename)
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
