import type { Finding } from '../model/types/finding.ts'
import { isCheckoutTop } from '../files/checkouts.ts'
import { absolute, exists, folderOf, isInside, relativeTo } from '../files/paths.ts'
import { remembered } from '../model/utils/remembered.ts'
import { SuppressionRecord } from './suppression-record.ts'

export const SUPPRESSIONS_FILE = 'unhead-suppressions.json'

/** How many findings there are, by absolute path and then by rule. */
type Tally = Map<string, Map<string, number>>

/**
 * The findings that a project has agreed to live with. A file is covered by the record in its folder and by each one
 * above, up to the top of the repository, so it does not matter where a record was made or where the run starts.
 */
export class Suppressions {
  private readonly root: string
  /** Every record that this run has opened. */
  private readonly records = new Set<SuppressionRecord>()
  /** Those of the root, the nearest first. They may name files outside their folder. */
  private readonly atRoot: SuppressionRecord[]
  private readonly isNamed: boolean

  private readonly recordsAt: (folder: string) => SuppressionRecord[] = remembered((folder: string) => {
    const own = exists(`${folder}/${SUPPRESSIONS_FILE}`) ? [this.openIn(folder)] : []
    const isTop = folder === '/' || !folder.includes('/') || isCheckoutTop(folder)
    return isTop ? own : [...own, ...this.recordsAt(folderOf(folder))]
  })

  /** With a `name`, that record alone counts, and its paths start at the root. */
  constructor(root: string, name?: string, mustExist = false) {
    this.root = root
    this.isNamed = name !== undefined
    if (name !== undefined) this.records.add(new SuppressionRecord(absolute(root, name), root, name, mustExist))
    this.atRoot = this.isNamed ? [...this.records] : [...this.recordsAt(root)]
  }

  /** A rule that has more findings in a file than were counted shows them all: nothing tells which is the new one. */
  remaining(findings: readonly Finding[]): Finding[] {
    const found = this.tally(findings)
    return findings.filter(({ file, ruleId }) => {
      const path = absolute(this.root, file)
      const count = found.get(path)?.get(ruleId) ?? 0
      return this.recordsOf(path).every(record => count > record.countOf(path, ruleId))
    })
  }

  /** A count changes in the records that have it. A new one goes to the nearest record, or starts one at the root. */
  add(findings: readonly Finding[]): void {
    for (const [file, counts] of this.tally(findings)) {
      const records = this.recordsOf(file)
      for (const [ruleId, count] of counts) {
        const holders = records.filter(record => record.countOf(file, ruleId) > 0)
        if (holders.length === 0) holders.push(records[0] ?? this.startAtRoot())
        for (const record of holders) record.set(file, ruleId, count)
      }
    }
    if (this.records.size === 0) this.startAtRoot()
  }

  /**
   * Lowers each count to what is left, in the targets that were fully checked and in files that are gone.
   * Returns how many it took off.
   */
  prune(findings: readonly Finding[], targets: readonly string[], wasChecked: (file: string) => boolean): number {
    const found = this.tally(findings)
    for (const file of targets) this.recordsOf(file)
    let removed = 0
    for (const record of this.records) {
      for (const file of record.files()) {
        if (wasChecked(file)) removed += record.prune(file, found.get(file) ?? new Map())
        // Another package's file may only be missing from this checkout.
        else if (isInside(this.root, file) && !exists(file)) removed += record.prune(file)
      }
    }
    return removed
  }

  async save(): Promise<void> {
    for (const record of this.records) await record.save()
  }

  private recordsOf(file: string): SuppressionRecord[] {
    return this.isNamed ? this.atRoot : [...new Set([...this.recordsAt(folderOf(file)), ...this.atRoot])]
  }

  private openIn(folder: string): SuppressionRecord {
    const path = absolute(folder, SUPPRESSIONS_FILE)
    const record = new SuppressionRecord(path, folder, relativeTo(this.root, path))
    this.records.add(record)
    return record
  }

  private startAtRoot(): SuppressionRecord {
    return (this.atRoot[0] ??= this.openIn(this.root))
  }

  private tally(findings: readonly Finding[]): Tally {
    const tally: Tally = new Map()
    for (const { file, ruleId } of findings) {
      const path = absolute(this.root, file)
      const counts = tally.get(path) ?? new Map<string, number>()
      tally.set(path, counts.set(ruleId, (counts.get(ruleId) ?? 0) + 1))
    }
    return tally
  }
}
