import type { Tag } from '../../model/types/tag.ts'
import { attributeOf, valueOf } from '../../model/types/tag.ts'
import { textOf } from '../../model/types/value.ts'

function isAlike(a: Tag, b: Tag, name: string): boolean {
  const text = textOf(valueOf(a, name))
  return text !== undefined && text === textOf(valueOf(b, name))
}

/** As in `shared/lib/head.js`: `property` and `rel` tell nothing, and a `key` saves a tag from its `name`. */
export function isReplacedBy(earlier: Tag, later: Tag): boolean {
  if (isAlike(earlier, later, 'key')) return true
  if (earlier.name !== later.name) return false
  if (earlier.name !== 'meta') return earlier.name === 'base'
  if (attributeOf(earlier, 'charset') && attributeOf(later, 'charset')) return true
  const names = ['http-equiv', 'itemprop', ...(attributeOf(earlier, 'key') ? [] : ['name'])]
  return names.some(name => isAlike(earlier, later, name))
}
