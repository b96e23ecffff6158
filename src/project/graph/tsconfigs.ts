import type { ParseError } from 'jsonc-parser'
import { readFileSync } from 'node:fs'
import { lazyPackage } from '../../files/load.ts'
import { absolute, folderOf, foldersUp, isFile, statOf } from '../../files/paths.ts'
import { readSettingsFile } from '../../files/settings-file.ts'
import { messageOf } from '../../model/types/failure.ts'
import { remembered, rememberedWithCycles } from '../../model/utils/remembered.ts'
import { isRecord } from '../apps/manifests.ts'
import { settingAt } from '../apps/static-config.ts'

const jsonc = lazyPackage<typeof import('jsonc-parser')>('jsonc-parser')

/** `./.nuxt/tsconfig.json` or `../node_modules/x/tsconfig.json`: not there before a build or an install. */
const GENERATED = /(?:^|\/)(?:\.\w[^/]*|node_modules)\//
const CONFIG_DIR = '${configDir}'

/** What a tsconfig says of imports, with all that it extends. */
interface Tsconfig {
  baseUrl?: string
  paths?: { folder: string; table: Record<string, unknown> }
  references: string[]
  /** All its files are there, are whole, and are in UTF-8. Nothing else can be left to oxc-resolver. */
  isPlain: boolean
}

const UNREAD: Tsconfig = { references: [], isPlain: false }

const textsIn = (value: unknown): string[] => [value].flat().filter(item => typeof item === 'string')

/** JSON with comments and trailing commas. Throws the first fault, with its line. */
export function parseJsonc(text: string): unknown {
  const errors: ParseError[] = []
  const json: unknown = jsonc().parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true })
  const [first] = errors
  if (!first) return json
  // From `CloseBraceExpected` to `close brace expected`.
  const words = jsonc()
    .printParseErrorCode(first.error)
    .split(/(?=[A-Z])/)
  throw new Error(`${words.join(' ').toLowerCase()} on line ${text.slice(0, first.offset).split('\n').length}.`)
}

function extendedFile(name: string, folder: string): string | undefined {
  const isPath = name.startsWith('.') || absolute(name) === name
  const places = isPath ? [absolute(folder, name)] : [...foldersUp(folder)].map(each => `${each}/node_modules/${name}`)
  return places.flatMap(place => [place, `${place}.json`, `${place}/tsconfig.json`]).find(isFile)
}

/** As in TypeScript, an exact key wins, and then the one with the most before its `*`. */
function mappedPaths(source: string, table: Record<string, unknown>): string[] {
  if (Object.hasOwn(table, source)) return textsIn(table[source])
  const [best] = Object.keys(table)
    .filter(key => key.includes('*'))
    .map(key => ({ key, start: key.slice(0, key.indexOf('*')), end: key.slice(key.indexOf('*') + 1) }))
    .filter(({ start, end }) => source.startsWith(start) && source.slice(start.length).endsWith(end))
    .sort((a, b) => b.start.length - a.start.length)
  if (!best) return []
  const matched = source.slice(best.start.length, source.length - best.end.length)
  return textsIn(table[best.key]).map(target => target.replace('*', () => matched))
}

/** Reads tsconfig files in every encoding that TypeScript does, and tells which cannot be read. */
export class Tsconfigs {
  /** The cause, by file. */
  readonly faults = new Map<string, string>()

  private readonly configAt = rememberedWithCycles((path: string): Tsconfig | undefined => {
    try {
      return this.read(path)
    } catch (error) {
      this.faults.set(path, messageOf(error))
      return undefined
    }
  })

  private readonly nearest: (folder: string) => string | undefined = remembered((folder: string) => {
    if (statOf(`${folder}/tsconfig.json`)) return `${folder}/tsconfig.json`
    const isTop = folder === '/' || !folder.includes('/')
    return isTop ? undefined : this.nearest(folderOf(folder))
  })

  /** The nearest tsconfig, after those that it refers to. */
  near(folder: string): [path: string, Tsconfig][] {
    const path = this.nearest(folder)
    return path ? [...this.at(path).references, path].map(each => [each, this.at(each)]) : []
  }

  arePlainAt(folder: string): boolean {
    return this.near(folder).every(([, { isPlain }]) => isPlain)
  }

  /** Where an import may lead. */
  pathsFor(source: string, folder: string): string[] {
    return this.near(folder).flatMap(([path, { baseUrl, paths }]) => {
      const filledIn = (text: string): string => text.replace(CONFIG_DIR, () => folderOf(path))
      const targets = paths ? mappedPaths(source, paths.table) : []
      const base = filledIn(baseUrl ?? paths?.folder ?? '')
      return [...targets, ...(baseUrl ? [source] : [])].map(target => absolute(base, filledIn(target)))
    })
  }

  /** A file that is broken, or that extends itself, says nothing. */
  private at(path: string): Tsconfig {
    return this.configAt(path) ?? UNREAD
  }

  private extended(name: string, from: string): Tsconfig {
    const path = extendedFile(name, folderOf(from))
    if (path) return this.at(path)
    if (name.startsWith('.') && !GENERATED.test(name)) this.faults.set(absolute(folderOf(from), name), 'no such file.')
    return UNREAD
  }

  private read(path: string): Tsconfig {
    const folder = folderOf(path)
    const text = readSettingsFile(path)
    const json = parseJsonc(text) ?? {}
    if (!isRecord(json)) throw new Error('it must hold an object.')
    const parents = textsIn(json.extends).map(name => this.extended(name, path))
    const [baseUrl] = textsIn(settingAt(json, 'compilerOptions', 'baseUrl'))
    const ownBase = baseUrl === undefined || baseUrl.startsWith(CONFIG_DIR) ? baseUrl : absolute(folder, baseUrl)
    const table = settingAt(json, 'compilerOptions', 'paths')
    const references = [json.references].flat().flatMap(reference => textsIn(settingAt(reference, 'path')))
    const isUtf8 = readFileSync(path, 'utf8').replace(/^\uFEFF/, '') === text
    return {
      baseUrl: ownBase ?? parents.findLast(parent => parent.baseUrl)?.baseUrl,
      paths: isRecord(table) ? { folder, table } : parents.findLast(parent => parent.paths)?.paths,
      references: references.flatMap(name => extendedFile(absolute(folder, name), folder) ?? []),
      isPlain: isUtf8 && parents.every(parent => parent.isPlain),
    }
  }
}
