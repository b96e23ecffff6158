import type { Entry } from '../types/entry.ts'
import type { Attribute, Tag } from '../types/tag.ts'
import type { Single } from '../types/value.ts'
import { contains } from '../types/span.ts'
import { contentOf } from '../types/tag.ts'
import { isFilled } from '../types/value.ts'

export const isFalsy = (option: Single): boolean => option.kind === 'known' && !option.value
export const isTemplate = (tag: Tag): boolean => tag.name === 'titleTemplate'

/** A `titleTemplate` prop that switches the template off in every run, where "%s" is certain to do the same. */
export function emptyTemplateOf({ keys, tags, open }: Entry): Attribute | undefined {
  const prop = keys.findLast(({ name }) => name === 'titleTemplate')
  const template = tags.findLast(isTemplate)
  const value = template && contentOf(template)
  if (open || !prop?.certain || prop.written?.syntax !== 'jsx' || value?.kind !== 'known') return undefined
  const isWrittenHere = value.span.file === prop.span.file && contains(prop.span, value.span)
  // With no title, an outer defaultTitle would show, which "%s" would hide.
  const titles = tags.filter(({ name }) => name === 'title')
  const hasTitle = titles.some(title => title.certain) && titles.every(title => isFilled(contentOf(title)))
  return isFalsy(value) && isWrittenHere && hasTitle ? prop : undefined
}
