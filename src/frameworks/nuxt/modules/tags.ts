import type { Entry } from '../../../model/types/entry.ts'
import type { Span } from '../../../model/types/span.ts'
import type { Tag } from '../../../model/types/tag.ts'
import type { Value } from '../../../model/types/value.ts'
import type { Setting } from './module.ts'
import { UNHEAD } from '../../../model/types/dialect.ts'
import { spanKey } from '../../../model/types/span.ts'
import { implied } from '../../../model/types/tag.ts'
import { concatenate, known } from '../../../model/types/value.ts'

/** Text, text in parts, or `null` for what is decided at run time. */
export type TagText = string | null | (string | null)[]

/** A setting of the config as text. One that could not be read is decided at run time. */
export const textIn = (setting: unknown): string | null => (typeof setting === 'string' ? setting : null)

function valueFrom(text: TagText, span: Span): Value {
  return text === null ? { kind: 'unknown', span } : concatenate([text].flat(), span)
}

/** Makes the tags of a module, all with one place and priority. */
export class TagMaker {
  private readonly span: Span
  private readonly priority: string | number | undefined

  constructor(span: Span, priority?: string | number) {
    this.span = span
    this.priority = priority
  }

  tag(name: string, texts: Record<string, TagText>): Tag {
    const { span, priority } = this
    const attributes = Object.entries(texts).map(([key, text]) => implied(key, valueFrom(text, span)))
    if (priority !== undefined) attributes.push(implied('tagPriority', known(priority, span)))
    return { name, attributes, span, open: false, certain: true, syntax: 'rendered' }
  }

  meta(key: string, content: TagText): Tag {
    return this.tag('meta', { [key.startsWith('og:') ? 'property' : 'name']: key, content })
  }

  canonical(href: TagText): Tag {
    return this.tag('link', { rel: 'canonical', href })
  }
}

export const sometimes = (tag: Tag): Tag => ({ ...tag, certain: false })

/** An entry for what a module adds by itself. */
export function defaultEntry({ name, span }: Pick<Setting, 'name' | 'span'>, tags: Tag[]): Entry {
  const place = { span, block: span, through: { name, span }, isDefault: true }
  const input = { tags, keys: [], unread: [], misfits: [] }
  return { api: name, form: 'config', dialect: UNHEAD, ...place, ...input, certain: true }
}

/** The entry of a module's function or component, now that its tags are known. */
export function explained(entry: Entry, { name }: Setting, tags: Tag[]): Entry {
  const isWrapped = entry.through !== undefined && spanKey(entry.through.span) !== spanKey(entry.span)
  const through = isWrapped ? entry.through : { name, span: entry.span }
  return { ...entry, tags, unread: [], open: false, through }
}

export const sourceOf = ({ project }: Setting, { file, start, end }: Span): string =>
  project.modules.codeOf(file).slice(start, end)

// `:id`, `:slug*` or `*`.
const ROUTE_PARAM = /:[\w-]+(?:\([^)]*\))?[?*+]?|\*/

/** The address of a route on a site, with a gap for each param. */
export function addressOf(origin: string | null, path: string): (string | null)[] {
  const parts = path.split(ROUTE_PARAM).flatMap((part, index) => (index > 0 ? [null, part] : [part]))
  return [origin && origin.replace(/\/$/, ''), ...parts]
}
