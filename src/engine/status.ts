import type { Entry } from '../model/types/entry.ts'
import type { FileStatus } from '../model/types/finding.ts'
import type { SourceFile } from '../model/types/source.ts'
import type { Span } from '../model/types/span.ts'
import type { Attribute } from '../model/types/tag.ts'
import type { Unknown } from '../model/types/value.ts'
import type { Project } from '../project/project.ts'
import { relativeTo } from '../files/paths.ts'
import { isTestFile } from '../files/test-files.ts'
import { spanKey } from '../model/types/span.ts'
import { optionsOf } from '../model/types/value.ts'
import { Lines } from '../model/utils/lines.ts'
import { remembered } from '../model/utils/remembered.ts'
import { reasonFor } from './unread-reason.ts'

/** A place that may hold tags and could not be read. Lines and columns count from 1, in UTF-16 units. */
export interface UnreadInput {
  /** Relative to the root, with `/`. */
  file: string
  line: number
  column: number
  reason: string
}

interface EntryGap {
  gap: Unknown
  entry: Entry
}

const countPlaces = (parts: { span: Span }[]): number => new Set(parts.map(part => spanKey(part.span))).size

const isDynamic = ({ value }: Attribute): boolean =>
  optionsOf(value).some(({ kind }) => kind === 'unknown' || kind === 'partial')

/** `followed` holds the calls inside wrappers whose input was read where the wrapper is called. */
function gapsIn({ entries }: SourceFile, followed: ReadonlySet<string>): EntryGap[] {
  const gaps = entries.flatMap(entry => {
    const isReadAtCalls = !entry.through && followed.has(spanKey(entry.span))
    return entry.unread.filter(gap => !(isReadAtCalls && gap.parameter)).map(gap => ({ gap, entry }))
  })
  return [...new Map(gaps.map(each => [spanKey(each.gap.span), each])).values()]
}

function unreadIn(source: SourceFile, gaps: EntryGap[], { root, texts }: Project): UnreadInput[] {
  const linesOf = remembered((path: string) => new Lines(texts.textOf(path)))
  const placeOf = ({ file, start }: Span): Omit<UnreadInput, 'reason'> => ({
    file: relativeTo(root, file),
    ...linesOf(file).positionAt(start),
  })
  const describe = ({ gap, entry }: EntryGap): UnreadInput => {
    const reason = reasonFor(gap, entry, texts.textOf(gap.span.file))
    const place = placeOf(gap.span)
    if (gap.span.file === source.path) return { ...place, reason }
    // It counts against this file, so it is listed where this file uses it.
    const use = [entry.through?.span, entry.span].find(span => span?.file === source.path)
    return {
      ...placeOf(use ?? { file: source.path, start: 0, end: 0 }),
      reason: `${reason} (${place.file}:${place.line}:${place.column})`,
    }
  }
  return [
    ...gaps.map(describe),
    ...source.parseErrors.map(({ span, message }) => ({
      ...placeOf(span),
      reason: `it could not be parsed: ${message}`,
    })),
  ].sort((a, b) => a.line - b.line || a.column - b.column)
}

function countDynamic({ path, entries }: SourceFile): number {
  const attributes = entries.flatMap(entry => entry.tags).flatMap(tag => tag.attributes)
  return countPlaces(attributes.filter(attribute => attribute.span.file === path && isDynamic(attribute)))
}

/** How much of the targets' head code was read. */
export function coverageOf(
  sources: readonly SourceFile[],
  targets: readonly string[],
  project: Project,
): { files: FileStatus[]; unread: UnreadInput[] } {
  const throughWrappers = sources.flatMap(source => source.entries).filter(entry => entry.through)
  const followed = new Set(throughWrappers.map(entry => spanKey(entry.span)))
  const byPath = new Map(sources.map(source => [source.path, source]))
  const isTest = (path: string): boolean => isTestFile(path, project.workspace.appOf(path).root)
  const wantsTests = targets.every(isTest)
  // What a test hands to head code reaches no visitor. The file is left out whole, so that it is not called clean.
  const isLeftOut = (source: SourceFile, unread: UnreadInput[]): boolean =>
    unread.length > 0 && source.parseErrors.length === 0 && !wantsTests && isTest(source.path)
  const listed = targets
    .flatMap(path => byPath.get(path) ?? [])
    .filter(source => source.calls.size > 0 || source.parseErrors.length > 0)
    .map(source => ({ source, unread: unreadIn(source, gapsIn(source, followed), project) }))
    .filter(({ source, unread }) => !isLeftOut(source, unread))
  return {
    files: listed.map(({ source, unread }) => ({
      file: relativeTo(project.root, source.path),
      calls: Object.fromEntries(source.calls),
      unread: unread.length,
      dynamic: countDynamic(source),
    })),
    unread: listed.flatMap(({ unread }) => unread),
  }
}
