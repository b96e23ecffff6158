import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { rulesById } from '../../rules/index.ts'
import { absolute, folderOf, relativeTo } from '../files/paths.ts'
import { causeOf } from '../files/read.ts'
import { readSettingsFile } from '../files/settings-file.ts'
import { Failure, messageOf } from '../model/types/failure.ts'
import { compareText } from '../model/types/finding.ts'
import { isRecord } from '../project/apps/manifests.ts'

/** Fields that this release does not know are kept as they are. */
interface SuppressedCount {
  count: number
}

/** By file, then by rule. */
type SuppressionTable = Map<string, Map<string, SuppressedCount>>

const isEntry = (value: unknown): value is SuppressedCount =>
  isRecord(value) && typeof value.count === 'number' && Number.isInteger(value.count) && value.count >= 0

function parseEntries(file: string, rules: unknown): Map<string, SuppressedCount> {
  if (!isRecord(rules)) throw new Error(`"${file}" must hold an object of rules.`)
  return new Map(
    Object.entries(rules).map(([ruleId, entry]) => {
      if (!isEntry(entry)) throw new Error(`"${ruleId}" of "${file}" needs a whole number as its "count".`)
      return [ruleId, entry]
    }),
  )
}

function parseTable(text: string): SuppressionTable {
  const json: unknown = text.trim() === '' ? {} : JSON.parse(text)
  if (!isRecord(json)) throw new Error('it must hold an object of files.')
  return new Map(Object.entries(json).map(([file, rules]) => [file, parseEntries(file, rules)]))
}

const sorted = <Value>(map: Map<string, Value>): [string, Value][] => [...map].sort(([a], [b]) => compareText(a, b))

/** One suppressions file, in the shape of ESLint's. Its methods take absolute paths. */
export class SuppressionRecord {
  private readonly path: string
  private readonly base: string
  private readonly name: string
  private readonly stored?: string
  private readonly table: SuppressionTable = new Map()
  private hasChanged = false

  /** The paths in the file start at `base`. `name` is what an error calls it. */
  constructor(path: string, base: string, name: string, mustExist = false) {
    this.path = path
    this.base = base
    this.name = name
    if (!mustExist && !existsSync(path)) return
    try {
      this.stored = readSettingsFile(path)
      this.table = parseTable(this.stored)
    } catch (error) {
      throw new Failure('bad-suppressions', `${name}: ${messageOf(error)}`)
    }
  }

  files(): string[] {
    return [...this.table.keys()].map(file => absolute(this.base, file))
  }

  countOf(file: string, ruleId: string): number {
    return this.table.get(relativeTo(this.base, file))?.get(ruleId)?.count ?? 0
  }

  set(file: string, ruleId: string, count: number): void {
    if (count === this.countOf(file, ruleId)) return
    const key = relativeTo(this.base, file)
    const entries = this.table.get(key) ?? new Map<string, SuppressedCount>()
    this.table.set(key, entries.set(ruleId, { ...entries.get(ruleId), count }))
    this.hasChanged = true
  }

  /** Lowers a file's counts to what is left, and returns how many it took off. Without `left`, the file is gone. */
  prune(file: string, left?: ReadonlyMap<string, number>): number {
    const key = relativeTo(this.base, file)
    const entries = this.table.get(key) ?? new Map<string, SuppressedCount>()
    let removed = 0
    for (const [ruleId, entry] of entries) {
      // A later release may know the rule.
      if (left && !rulesById.has(ruleId)) continue
      const count = Math.min(entry.count, left?.get(ruleId) ?? 0)
      removed += entry.count - count
      if (count > 0) entry.count = count
      else entries.delete(ruleId)
    }
    if (entries.size === 0) this.table.delete(key)
    this.hasChanged ||= removed > 0
    return removed
  }

  /** Makes the file if it is not there, and otherwise writes only a change. */
  async save(): Promise<void> {
    const files = sorted(this.table).map(([file, rules]) => [file, Object.fromEntries(sorted(rules))] as const)
    const after = `${JSON.stringify(Object.fromEntries(files), undefined, 2)}\n`
    try {
      if (this.stored === undefined) {
        mkdirSync(folderOf(this.path), { recursive: true })
        writeFileSync(this.path, after, { flag: 'wx' })
      } else if (this.hasChanged) {
        const { writeAll } = await import('../files/write.ts')
        for (const cause of writeAll([{ path: this.path, before: this.stored, after, groups: new Set() }]).values())
          throw new Error(cause)
      }
    } catch (error) {
      throw new Failure('unwritable-file', `Could not write ${this.name}: ${causeOf(error)}.`)
    }
  }
}
