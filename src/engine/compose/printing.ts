import type { Gap } from '../../model/types/app.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Stack } from '../../model/types/stack.ts'
import { resolveHead } from '../../model/queries/resolve.ts'
import { onSide } from '../../read/head/sides.ts'

/** A server that merges nothing prints the entry by itself. The browser then puts the merged tags in its place. */
function printedApart(entry: Entry, stack: Stack): Entry[] {
  const { servedAs } = entry.dialect
  if (!servedAs) return [entry]
  const hasTitle = entry.tags.some(({ name }) => name === 'title')
  const printed = entry.tags.filter(({ name }) => !name.endsWith('Attrs') && (hasTitle || name !== 'titleTemplate'))
  const tags = resolveHead([{ ...entry, tags: printed }], stack).tags.map(({ tag }) => tag)
  return [
    { ...entry, dialect: servedAs, tags, side: 'server', isRemovedInBrowser: true },
    ...onSide('browser', [entry]),
  ]
}

/** The entries of a page that a server renders, once it is known what prints the tags of each there. */
export function asPrinted(entries: readonly Entry[], stack: Stack): { entries: Entry[]; gaps: Gap[] } {
  const doubts = new Set<string>()
  const printed = entries.flatMap(entry => {
    if (entry.side === 'browser' || entry.tags.length === 0) return entry
    const unserved = stack.whyUnserved(entry.dialect)
    if (!unserved) return printedApart(entry, stack)
    if (unserved.certain) return onSide('browser', [entry])
    doubts.add(unserved.reason)
    return { ...entry, certain: false }
  })
  return { entries: printed, gaps: [...doubts].map(reason => ({ reason, only: [] })) }
}
