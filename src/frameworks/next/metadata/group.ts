import type { Placed } from '../../../model/types/span.ts'
import type { Tag } from '../../../model/types/tag.ts'
import type { Unknown, Value } from '../../../model/types/value.ts'
import type { Abstract, Definite, Field, ObjectValue } from '../../../read/seen/abstract.ts'
import type { Run } from '../../../read/seen/context.ts'
import { implied } from '../../../model/types/tag.ts'
import { known, oneOf, optionsOf } from '../../../model/types/value.ts'
import { alternatives, isFalsy, unknownAt } from '../../../read/seen/abstract.ts'

/** What one top-level key of metadata sets. A later segment that has the key replaces all of it. */
export interface Group {
  tags: Tag[]
  /** The titles among the tags that the template of a layout applies to. */
  templated: Tag[]
  /** What it may make the template of the segments below. `%s` stands for none. */
  templates: Value[]
  unread: Unknown[]
  /** Every run has the key, so nothing of an earlier segment is left. */
  replaces: boolean
  /** Whether it is an object, which Next.js then fills in. Undefined when no run has one. */
  isObject?: 'always' | 'sometimes'
  /** It has the key `images`, which outranks an image file beside it. */
  namesImages?: boolean
}

/** A value of metadata on its way into a group. */
export interface Source extends Placed {
  value: () => Abstract
  certain: boolean
  group: Group
  run: Run
}

export type Reader = (source: Source) => void

export const emptyGroup = (): Group => ({ tags: [], templated: [], templates: [], unread: [], replaces: false })

export const sometimes = (tag: Tag): Tag => ({ ...tag, certain: false })

export function tagOf(name: string, values: Record<string, Value | string>, at: Placed, certain = true): Tag {
  const { span, via } = at
  const attributes = Object.entries(values).map(([key, value]) =>
    implied(key, typeof value === 'string' ? known(value, span) : value),
  )
  return { name, attributes, span, via, open: false, certain, syntax: 'rendered' }
}

// `og:title`, `article:tag` or `fb:app_id`.
const PROPERTY = /^(?:og|article|fb):/

export function metaOf(key: string, content: Value | string, at: Placed, certain = true): Tag {
  return tagOf('meta', { [PROPERTY.test(key) ? 'property' : 'name']: key, content }, at, certain)
}

export function sourceOf(field: Field, outer: Pick<Source, 'certain' | 'group' | 'run'>): Source {
  const certain = outer.certain && field.certain && !field.replaceable
  return { ...outer, span: field.span, via: field.via, value: () => field.value(), certain }
}

/** Each thing that the value may be, with a list opened. What is falsy renders nothing. */
export function eachItem(source: Source, visit: (item: Definite, source: Source) => void): void {
  const options = alternatives(source.value())
  const certain = source.certain && options.length === 1
  for (const option of options) {
    if (option.kind === 'list') {
      for (const { value, certain: isListed } of option.items)
        eachItem({ ...source, span: value.span, value: () => value, certain: certain && isListed }, visit)
    } else if (!isFalsy(option)) {
      visit(option, { ...source, value: () => option, certain })
    }
  }
}

/** The value as text. Next.js prints no tag for an empty one. */
export function textIn({ value, certain }: Source): { text: Value; certain: boolean } | undefined {
  const whole = value()
  const options = alternatives(whole)
  const texts = options
    .filter(option => !isFalsy(option))
    .map(option => (['known', 'partial', 'unknown'].includes(option.kind) ? (option as Value) : unknownAt(option)))
  if (texts.length === 0) return undefined
  return {
    text: oneOf(
      [
        {
          kind: 'choice',
          options: texts.flatMap(optionsOf),
          span: whole.span,
          because: whole.kind === 'choice' ? whole.because : [],
        },
      ],
      whole.span,
    ),
    certain: certain && texts.length === options.length,
  }
}

/** The text of one key of an object. */
export function textAt(object: ObjectValue, name: string, source: Source): Value | undefined {
  const fields = object.fields.filter(field => field.name === name)
  const texts = fields.flatMap(field => optionsOf(textIn(sourceOf(field, source))?.text))
  return texts.length > 0 ? oneOf(texts, fields[0]?.span ?? object.span) : undefined
}

export function meta(key: string): Reader {
  return source => {
    const found = textIn(source)
    if (found) source.group.tags.push(metaOf(key, found.text, source, found.certain))
  }
}

export function link(attributes: Record<string, string>): Reader {
  return source => {
    const found = textIn(source)
    if (found) source.group.tags.push(tagOf('link', { ...attributes, href: found.text }, source, found.certain))
  }
}

function readFields(object: ObjectValue, source: Source, readerOf: (key: string) => Reader | undefined): void {
  source.group.unread.push(...object.gaps)
  for (const field of object.fields) readerOf(field.name)?.(sourceOf(field, source))
}

type Readers = Record<string, Reader> | ((key: string) => Reader | undefined)

export function readerIn(readers: Readers, key: string): Reader | undefined {
  if (typeof readers === 'function') return readers(key)
  return Object.hasOwn(readers, key) ? readers[key] : undefined
}

/** An object, or a list of them. Any other value goes to `plain`, or is unread. */
export function objects(readers: Readers, plain?: Reader): Reader {
  return outer =>
    eachItem(outer, (item, source) => {
      if (item.kind === 'object') readFields(item, source, key => readerIn(readers, key))
      else if (plain) plain(source)
      else if (item.kind === 'unknown') source.group.unread.push(item)
    })
}

/** One value or a list, with a tag for each. */
export function each(read: Reader): Reader {
  return outer => eachItem(outer, (_, source) => read(source))
}
