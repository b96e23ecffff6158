import type { HeadDocument } from '../model/types/document.ts'
import type { Span } from '../model/types/span.ts'
import type { Tag } from '../model/types/tag.ts'
import type { Value } from '../model/types/value.ts'
import { metaForKey } from '../model/facts/flat-meta.ts'
import { isInHead } from '../model/queries/head.ts'
import { attributeName, implied } from '../model/types/tag.ts'
import { known } from '../model/types/value.ts'

/** A tag as unhead 2 and 3 hand it to `tags:afterResolve`. */
export interface ResolvedTag {
  tag: string
  props: Record<string, unknown>
  innerHTML?: unknown
  textContent?: unknown
  tagPosition?: unknown
  tagPriority?: unknown
  processTemplateParams?: unknown
}

function valueFrom(value: unknown, span: Span): Value {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || value === null)
    return known(value, span)
  if (typeof value === 'function') return { kind: 'function', span }
  return { kind: Array.isArray(value) ? 'list' : 'object', span }
}

/** A meta tag without content is how one entry removes the tag of another. */
function renders({ tag, props }: ResolvedTag): boolean {
  if (tag === 'meta') return (props.content ?? props.charset ?? false) !== false
  return tag !== 'titleTemplate' && tag !== 'templateParams'
}

function tagFrom(resolved: ResolvedTag, span: Span): Tag {
  const { tag, props, innerHTML, textContent, tagPosition, tagPriority, processTemplateParams } = resolved
  const written = Object.entries({ ...props, innerHTML, textContent, tagPosition, tagPriority })
  const attributes = written.flatMap(([name, value]) => {
    if (value === undefined) return []
    // A plugin that runs after this one may still fill in the params of a script.
    const isPending = processTemplateParams === true && name === 'innerHTML'
    return implied(attributeName(name), isPending ? { kind: 'unknown', span } : valueFrom(value, span))
  })
  return { name: tag, attributes, span, open: false, certain: true, syntax: 'rendered' }
}

/** A tag that is not resolved yet may hold all the keys of a `useSeoMeta` call. */
function unpacked(pending: ResolvedTag): ResolvedTag[] {
  if (pending.tag !== '_flatMeta') return [pending]
  return Object.entries(pending.props).map(([key, content]) => {
    const { attribute, name } = metaForKey(key)
    return { tag: 'meta', props: { [attribute]: name, content } }
  })
}

/** The tags of a streamed chunk, each with what it was made from. */
export function streamedTags(pending: readonly ResolvedTag[]): { tag: Tag; source: ResolvedTag }[] {
  const sources = pending.flatMap(unpacked).filter(source => source.tag === 'titleTemplate' || renders(source))
  return sources.map(source => ({ source, tag: tagFrom(source, { file: '', start: 0, end: 0 }) }))
}

/** About how many bytes the tag takes in the page. */
function sizeOf({ tag, props, innerHTML, textContent }: ResolvedTag): number {
  const attributes = Object.entries(props)
    .map(([name, value]) => (typeof value === 'string' ? ` ${name}="${value}"` : ''))
    .join('')
  const content = innerHTML ?? textContent
  const rest = typeof content === 'string' ? `${content}</${tag}>` : ''
  return new TextEncoder().encode(`<${tag}${attributes}>${rest}\n`).length
}

/** The tags of a running app as a document. Each has a `file` of its own, which `sources` leads back from. */
export function documentFrom(
  resolved: readonly ResolvedTag[],
  isServer: boolean,
): { document: HeadDocument; sources: Map<string, ResolvedTag> } {
  const sources = new Map<string, ResolvedTag>()
  let offset = 0
  const tags = resolved.filter(renders).map((source, index) => {
    const span = { file: `tag ${index}`, start: offset, end: offset }
    const tag = tagFrom(source, span)
    sources.set(span.file, source)
    if (isServer && isInHead(tag)) offset += sizeOf(source)
    span.end = offset
    return tag
  })
  // In a browser the page has been parsed already, so order and size no longer matter.
  const layout = isServer ? { offsetAtByte: (bytes: number) => bytes, headEnd: offset } : undefined
  return {
    sources,
    document: { origin: 'runtime', tags, complete: true, span: { file: '', start: 0, end: 0 }, layout },
  }
}
