import type { FileStatus } from '../model/types/finding.ts'
import type { SourceFile } from '../model/types/source.ts'
import { spanKey } from '../model/types/span.ts'
import { optionsOf } from '../model/types/value.ts'

/** How much of each file's head code was read. The input of a wrapper is read where the wrapper is called. */
export function statusesOf(files: readonly SourceFile[], nameOf: (path: string) => string): Map<string, FileStatus> {
  const followed = new Set(
    files.flatMap(file => file.entries.flatMap(entry => (entry.through ? spanKey(entry.span) : []))),
  )
  return new Map(
    files
      .filter(file => file.calls.size > 0 || file.parseErrors.length > 0)
      .map(({ path, entries, calls, parseErrors }) => {
        const unread = entries.flatMap(entry =>
          entry.unread.filter(gap => entry.through || !gap.parameter || !followed.has(spanKey(entry.span))),
        )
        const dynamic = entries
          .flatMap(entry => entry.tags)
          .flatMap(tag => tag.attributes)
          .filter(
            ({ span, value }) =>
              span.file === path &&
              optionsOf(value).some(option => option.kind === 'unknown' || option.kind === 'partial'),
          )
        const distinct = (parts: { span: Parameters<typeof spanKey>[0] }[]): number =>
          new Set(parts.map(part => spanKey(part.span))).size
        return [
          path,
          {
            file: nameOf(path),
            calls: Object.fromEntries(calls),
            unread: distinct(unread) + parseErrors.length,
            dynamic: distinct(dynamic),
          },
        ]
      }),
  )
}
