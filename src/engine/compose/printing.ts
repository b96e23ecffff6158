import type { Gap } from '../../model/types/app.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Stack } from '../../model/types/stack.ts'
import type { Tag } from '../../model/types/tag.ts'
import { resolveHead } from '../../model/queries/resolve.ts'
import { attributeOf } from '../../model/types/tag.ts'
import { onSide } from '../../read/head/sides.ts'

const isDefaultTitle = (tag: Tag): boolean => tag.name === 'title' && attributeOf(tag, 'default') !== undefined

/** What an entry gives with no other in sight. Without a title it has no use for a template, and its default shows. */
function ownTags({ tags }: Entry): Tag[] {
  const elements = tags.filter(({ name }) => !name.endsWith('Attrs'))
  if (elements.some(tag => tag.name === 'title' && !isDefaultTitle(tag))) return elements
  return elements.flatMap(tag => {
    if (!isDefaultTitle(tag)) return tag.name === 'titleTemplate' ? [] : tag
    return { ...tag, certain: true, attributes: tag.attributes.filter(({ name }) => name !== 'default') }
  })
}

/** A server that merges nothing prints the entry by itself. The browser then puts the merged tags in its place. */
function printedApart(entry: Entry, stack: Stack): Entry[] {
  const { servedAs } = entry.dialect
  if (!servedAs) return [entry]
  const tags = resolveHead([{ ...entry, tags: ownTags(entry) }], stack).tags.map(({ tag }) => tag)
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
    return { ...entry, certain: false, isCertainInBrowser: entry.certain }
  })
  return { entries: printed, gaps: [...doubts].map(reason => ({ reason, only: [] })) }
}
