import type { Dialect } from '../../model/types/dialect.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { Reading } from '../../read/head/attributes.ts'
import type { Abstract, Field, ObjectValue } from '../../read/seen/abstract.ts'
import { implied, valueOf } from '../../model/types/tag.ts'
import { known, textOf } from '../../model/types/value.ts'
import { addTag, tagFromObject, textValue, toAttribute } from '../../read/head/attributes.ts'
import { alternatives, isFalsy, mapAlternatives, truthOf, unknownAt } from '../../read/seen/abstract.ts'

const JSON_LD = 'script:ld+json'
const ELEMENTS = new Map([
  ['meta', 'meta'],
  ['links', 'link'],
  ['styles', 'style'],
  ['scripts', 'script'],
])

/** One title is kept, and one meta tag for each `name` or `property`. Any other tag gives way only to its copy. */
function identityOf(tag: Tag): string | undefined {
  if (tag.name === 'title') return 'title'
  const name = tag.name === 'meta' ? (valueOf(tag, 'name') ?? valueOf(tag, 'property')) : undefined
  if (name) return textOf(name) && `tanstack:${textOf(name)}`
  const texts = tag.attributes.map(attribute => [attribute.name, textOf(attribute.value)])
  // A link whose address is not known may well be the same as another.
  const isCanonical = tag.name === 'link' && textOf(valueOf(tag, 'rel')) === 'canonical'
  return isCanonical || !texts.flat().includes(undefined) ? JSON.stringify([tag.name, texts]) : undefined
}

export const TANSTACK: Dialect = { name: 'tanstack-router', hasReactNames: true, identityOf }

function addClosedTag(tag: Pick<Tag, 'name' | 'attributes' | 'certain'>, field: Field, reading: Reading): void {
  addTag({ ...tag, span: field.span, via: field.via, open: false, syntax: 'object' }, [], reading)
}

function readJsonLd(field: Field, certain: boolean, reading: Reading): void {
  // The router makes JSON of whatever it gets, so a text is not the content of the script.
  const data = (): Abstract =>
    mapAlternatives(field.value(), option => (['object', 'list'].includes(option.kind) ? option : unknownAt(option)))
  const type = implied('type', known('application/ld+json', field.span))
  const attributes = [type, implied('innerHTML', textValue(data, 'innerHTML', reading))]
  addClosedTag({ name: 'script', attributes, certain: certain && field.certain }, field, reading)
}

/** An empty title is passed over, so that of an outer route stands. */
function readTitle(field: Field, certain: boolean, reading: Reading): void {
  const title = field.value()
  if (truthOf(title) === false) return
  const text = textValue(() => title, 'title', reading)
  const attributes = [{ ...toAttribute(field, 'textContent', text), written: undefined }]
  const isCertain = certain && field.certain && !alternatives(title).some(isFalsy)
  addClosedTag({ name: 'title', attributes, certain: isCertain }, field, reading)
}

function readTag(name: string, object: ObjectValue, certain: boolean, reading: Reading): void {
  const special = name === 'meta' ? object.fields.filter(field => ['title', JSON_LD].includes(field.name)) : []
  for (const field of special) (field.name === 'title' ? readTitle : readJsonLd)(field, certain, reading)
  if (special.length > 0) return void reading.entry.unread.push(...object.gaps)
  const fields = object.fields.map(field => (field.name === 'children' ? { ...field, name: 'innerHTML' } : field))
  addTag(tagFromObject(name, { ...object, fields, wrappable: false }, certain, 'object', reading), object.gaps, reading)
}

function readList(name: string, list: Abstract, certain: boolean, reading: Reading): void {
  const options = alternatives(list)
  const isCertain = certain && options.length === 1
  for (const option of options) {
    if (option.kind === 'object') readTag(name, option, isCertain, reading)
    else if (option.kind === 'list')
      for (const item of option.items) readList(name, item.value, isCertain && item.certain, reading)
    else if (!isFalsy(option)) reading.entry.unread.push(option.kind === 'unknown' ? option : unknownAt(option))
  }
}

function readField(field: Field, certain: boolean, reading: Reading): void {
  const { entry } = reading
  const name = ELEMENTS.get(field.name)
  if (!name) return
  const before = entry.unread.length
  readList(name, field.value(), certain && field.certain, reading)
  const added = entry.unread.slice(before)
  entry.unreadUnder = [...(entry.unreadUnder ?? []), ...added.map(() => name)]
  // What is not read of `meta` may be the title.
  entry.open ||= name === 'meta' && added.length > 0
}

/** Reads what `head()` returns. */
export function readHead(result: Abstract, reading: Reading): void {
  const options = alternatives(result)
  for (const option of options.filter(each => !isFalsy(each))) {
    const gaps = option.kind === 'object' ? option.gaps : [option.kind === 'unknown' ? option : unknownAt(option)]
    reading.entry.unread.push(...gaps)
    reading.entry.open ||= gaps.length > 0
    if (option.kind === 'object') for (const field of option.fields) readField(field, options.length === 1, reading)
  }
}
