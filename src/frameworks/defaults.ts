import type { Entry } from '../model/types/entry.ts'
import type { Tag } from '../model/types/tag.ts'
import { UNHEAD } from '../model/types/dialect.ts'
import { impliedTag } from '../model/types/tag.ts'

const DEFAULT_META = [{ charset: 'utf-8' }, { name: 'viewport', content: 'width=device-width, initial-scale=1' }]

/** The usual charset and viewport, and any language, that `owner` gives every page. `file` is what turns it on. */
export function defaultsEntry(owner: string, file: string, lang?: string): Entry {
  const span = { file, start: 0, end: 0 }
  const tagOf = (element: Tag['name'], given: Partial<Record<string, string>>): Tag =>
    impliedTag(element, Object.entries(given), span)
  const tags = [...DEFAULT_META.map(meta => tagOf('meta', meta)), ...(lang ? [tagOf('htmlAttrs', { lang })] : [])]
  const place = { span, block: span, through: { name: owner, span }, isDefault: true }
  const input = { tags, keys: [], unread: [], misfits: [] }
  return { api: owner, form: 'config', dialect: UNHEAD, ...place, ...input, certain: true }
}
