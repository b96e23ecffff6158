import type { Finding } from '../model/types/finding.ts'
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { rulesById } from '../../rules/index.ts'
import { readSettingsFile } from './config/load.ts'
import { absolute, folderOf } from '../files/paths.ts'
import { causeOf } from '../files/read.ts'
import { Failure, messageOf } from '../model/types/failure.ts'
import { compareText } from '../model/types/finding.ts'
import { isRecord } from '../project/apps/manifests.ts'

export const SUPPRESSIONS_FILE = 'unhead-suppressions.json'

/** By file, then by rule. Rules and fields that this release does not know are kept as they are. */
type Table = Map<string, Map<string, { count: number }>>

function parseTable(text: string): Table {
  const json: unknown = JSON.parse(text)
  if (!isRecord(json)) throw new Error('it must hold an object of files.')
  return new Map(
    Object.entries(json).map(([file, rules]) => {
      if (!isRecord(rules)) throw new Error(`"${file}" must hold an object of rules.`)
      return [
        file,
        new Map(
          Object.entries(rules).map(([ruleId, entry]) => {
            if (
              !isRecord(entry) ||
              typeof entry.count !== 'number' ||
              !Number.isInteger(entry.count) ||
              entry.count < 0
            )
              throw new Error(`"${ruleId}" of "${file}" needs a whole number as its "count".`)
            return [ruleId, { ...entry, count: entry.count }]
          }),
        ),
      ]
    }),
  )
}

function tally(findings: readonly Finding[]): Table {
  const table: Table = new Map()
  for (const { file, ruleId } of findings) {
    const rules = table.get(file) ?? new Map<string, { count: number }>()
    table.set(file, rules.set(ruleId, { count: (rules.get(ruleId)?.count ?? 0) + 1 }))
  }
  return table
}

const countIn = (table: Table, file: string, ruleId: string): number => table.get(file)?.get(ruleId)?.count ?? 0
const sorted = <Value>(map: Map<string, Value>): [string, Value][] => [...map].sort(([a], [b]) => compareText(a, b))

/** The findings that a project has agreed to live with, counted as in ESLint's suppressions file. */
export class Suppressions {
  private readonly root: string
  private readonly name: string
  private readonly path: string
  private readonly stored?: string
  private readonly table: Table = new Map()

  constructor(root: string, name = SUPPRESSIONS_FILE, mustExist = false) {
    this.root = root
    this.name = name
    this.path = absolute(root, name)
    if (!mustExist && !existsSync(this.path)) return
    try {
      this.stored = readSettingsFile(this.path)
      this.table = parseTable(this.stored)
    } catch (error) {
      throw new Failure('bad-suppressions', `${name}: ${messageOf(error)}`)
    }
  }

  /** A rule that has more findings in a file than were counted shows them all: nothing tells which is the new one. */
  remaining(findings: readonly Finding[]): Finding[] {
    const found = tally(findings)
    return findings.filter(({ file, ruleId }) => countIn(found, file, ruleId) > countIn(this.table, file, ruleId))
  }

  add(findings: readonly Finding[]): void {
    for (const [file, rules] of tally(findings)) {
      const entries = this.table.get(file) ?? new Map<string, { count: number }>()
      for (const [ruleId, { count }] of rules) entries.set(ruleId, { ...entries.get(ruleId), count })
      this.table.set(file, entries)
    }
  }

  /**
   * Lowers each count to what is left, in the files that were checked or are gone.
   * Returns how many it took off.
   */
  prune(findings: readonly Finding[], wasChecked: (file: string) => boolean): number {
    const found = tally(findings)
    let removed = 0
    for (const [file, entries] of this.table) {
      const isGone = !existsSync(absolute(this.root, file))
      if (!isGone && !wasChecked(file)) continue
      for (const [ruleId, entry] of entries) {
        if (!isGone && !rulesById.has(ruleId)) continue
        const count = Math.min(entry.count, countIn(found, file, ruleId))
        removed += entry.count - count
        if (count > 0) entry.count = count
        else entries.delete(ruleId)
      }
      if (entries.size === 0) this.table.delete(file)
    }
    return removed
  }

  async save(): Promise<void> {
    const files = sorted(this.table).map(([file, rules]) => [file, Object.fromEntries(sorted(rules))] as const)
    const after = `${JSON.stringify(Object.fromEntries(files), undefined, 2)}\n`
    try {
      if (this.stored === undefined) {
        mkdirSync(folderOf(this.path), { recursive: true })
        writeFileSync(this.path, after, { flag: 'wx' })
      } else if (after !== this.stored) {
        const { writeAll } = await import('../files/write.ts')
        for (const cause of writeAll([{ path: this.path, before: this.stored, after, groups: new Set() }]).values())
          throw new Error(cause)
      }
    } catch (error) {
      throw new Failure('unwritable-file', `Could not write ${this.name}: ${causeOf(error)}.`)
    }
  }
}
