import type { FileStatus } from '../model/types/finding.ts'
import type { SourceFile } from '../model/types/source.ts'
import type { Span } from '../model/types/span.ts'
import type { Attribute } from '../model/types/tag.ts'
import { spanKey } from '../model/types/span.ts'
import { optionsOf } from '../model/types/value.ts'

const countPlaces = (parts: { span: Span }[]): number => new Set(parts.map(part => spanKey(part.span))).size

const isDynamic = ({ value }: Attribute): boolean =>
  optionsOf(value).some(({ kind }) => kind === 'unknown' || kind === 'partial')

/** `followed` holds the calls inside wrappers whose input was read where the wrapper is called. */
function countUnread({ entries, parseErrors }: SourceFile, followed: ReadonlySet<string>): number {
  const gaps = entries.flatMap(({ through, span, unread }) => {
    const isReadAtCalls = !through && followed.has(spanKey(span))
    return isReadAtCalls ? unread.filter(gap => !gap.parameter) : unread
  })
  return countPlaces(gaps) + parseErrors.length
}

function countDynamic({ path, entries }: SourceFile): number {
  const attributes = entries.flatMap(entry => entry.tags).flatMap(tag => tag.attributes)
  return countPlaces(attributes.filter(attribute => attribute.span.file === path && isDynamic(attribute)))
}

/** How much of each file's head code was read. */
export function statusesOf(files: readonly SourceFile[], nameOf: (path: string) => string): Map<string, FileStatus> {
  const throughWrappers = files.flatMap(file => file.entries).filter(entry => entry.through)
  const followed = new Set(throughWrappers.map(entry => spanKey(entry.span)))
  const statusOf = (file: SourceFile): FileStatus => ({
    file: nameOf(file.path),
    calls: Object.fromEntries(file.calls),
    unread: countUnread(file, followed),
    dynamic: countDynamic(file),
  })
  const listed = files.filter(file => file.calls.size > 0 || file.parseErrors.length > 0)
  return new Map(listed.map(file => [file.path, statusOf(file)]))
}
