import type { Misfit } from '../../model/types/entry.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { Abstract, Definite, Field, ObjectValue } from '../seen/abstract.ts'
import type { Reading } from './attributes.ts'
import { ATTRIBUTE_KEYS, LIST_KEYS } from '../../model/types/entry.ts'
import { implied } from '../../model/types/tag.ts'
import { known } from '../../model/types/value.ts'
import { alternatives, isFalsy, unknownAt } from '../seen/abstract.ts'
import { unref } from '../seen/collections.ts'
import { addTag, resolved, tagFromObject, textValue, toAttribute } from './attributes.ts'

const HOLDS_CODE = ['script', 'style', 'noscript']
// An object with one of these is meant as a tag.
const PAYLOAD_NAMES = ['content', 'href', 'src', 'innerHTML', 'children']
const OBJECT_KEYS = [...ATTRIBUTE_KEYS, 'base', 'templateParams']

/** Visits what the value may be. What is unknown is noted as unread, and what is falsy renders nothing. */
function eachOption(
  value: Abstract,
  key: string,
  certain: boolean,
  reading: Reading,
  visit: (option: Definite, certain: boolean) => void,
): void {
  const options = alternatives(resolved(value, key, reading))
  for (const option of options) {
    if (option.kind === 'unknown') reading.entry.unread.push(option)
    else if (!isFalsy(option)) visit(option, certain && options.length === 1)
  }
}

function misfit(problem: Misfit['problem'], key: string, { span, via }: Placed, { entry }: Reading): void {
  entry.misfits.push({ problem, key, span, via })
}

/** Adds a tag that is not written as an object, so that nothing can add to its attributes. */
function addClosedTag(
  tag: Pick<Tag, 'name' | 'attributes' | 'certain' | 'syntax'>,
  { span, via }: Placed,
  reading: Reading,
): void {
  const { name, attributes, certain, syntax } = tag
  addTag({ name, span, via, attributes, open: false, certain, syntax }, [], reading)
}

function readObjectTag(name: string, object: ObjectValue, certain: boolean, reading: Reading): void {
  addTag(tagFromObject(name, object, certain, 'object', reading), object.gaps, reading)
}

function readListItem(name: string, item: Definite, certain: boolean, reading: Reading): void {
  if (item.kind === 'object') return readObjectTag(name, item, certain, reading)
  const isCode = HOLDS_CODE.includes(name) && (item.kind === 'known' || item.kind === 'partial')
  if (!isCode) return misfit('not-a-tag', name, item, reading)
  addClosedTag({ name, attributes: [implied('innerHTML', item)], certain, syntax: 'object' }, item, reading)
}

function readList(name: string, list: Definite, certain: boolean, reading: Reading): void {
  // `beta ? [tag] : {}` renders nothing, as it is meant to.
  if (list.kind === 'object' && list.fields.length + list.gaps.length === 0) return
  if (list.kind !== 'list') {
    misfit('not-a-list', name, list, reading)
    // One tag without brackets is a type error that renders all the same.
    const isOneTag = list.kind === 'object' && list.fields.some(inner => PAYLOAD_NAMES.includes(inner.name))
    if (isOneTag) readObjectTag(name, list, certain, reading)
    return
  }
  const readItem = (item: Definite, isCertain: boolean): void => readListItem(name, item, isCertain, reading)
  for (const item of list.items) eachOption(item.value, name, certain && item.certain, reading, readItem)
}

/** `title` and `titleTemplate` are text, or an object that has the text and options. */
export function readTitle(field: Field, name: string, certain: boolean, reading: Reading): void {
  const value = unref(field.value())
  if (value.kind === 'object') return readObjectTag(name, value, certain, reading)
  const content = textValue(() => value, name, reading)
  const text = { ...toAttribute(field, 'textContent', content), written: undefined }
  // Helmet's `defaultTitle` shows only when nothing else sets a title, and no template applies to it.
  const isDefault = field.name === 'defaultTitle'
  const attributes = isDefault ? [text, implied('default', known(true, field.span))] : [text]
  addClosedTag({ name, attributes, certain: certain && !isDefault, syntax: 'object' }, field, reading)
}

/** Nuxt's config has `charset` and `viewport` as short forms. */
function readShortForm(field: Field, certain: boolean, reading: Reading): void {
  const value = textValue(field.value, field.name, reading)
  const attributes =
    field.name === 'charset'
      ? [implied('charset', value)]
      : [implied('name', known('viewport', field.span)), implied('content', value)]
  addClosedTag({ name: 'meta', attributes, certain, syntax: 'flat' }, field, reading)
}

export function readField(field: Field, certain: boolean, reading: Reading): void {
  const { name } = field
  if (name === 'title' || name === 'titleTemplate') return readTitle(field, name, certain, reading)
  if (name === 'defaultTitle' && reading.react) return readTitle(field, 'title', certain, reading)
  if (reading.entry.form === 'config' && (name === 'charset' || name === 'viewport'))
    return readShortForm(field, certain, reading)
  if (LIST_KEYS.includes(name)) {
    eachOption(field.value(), name, certain, reading, (list, isCertain) => readList(name, list, isCertain, reading))
  } else if (OBJECT_KEYS.includes(name)) {
    eachOption(field.value(), name, certain, reading, (object, isCertain) => {
      if (object.kind === 'object') readObjectTag(name, object, isCertain, reading)
      else misfit('not-attributes', name, object, reading)
    })
  }
}

export type FieldReader = (field: Field, certain: boolean, reading: Reading) => void

/** Reads a whole input into its entry. */
export function readInput(input: Abstract, reading: Reading, read: FieldReader = readField): void {
  const { entry } = reading
  const objects: [Definite, boolean][] = []
  eachOption(input, entry.api, true, reading, (option, certain) => objects.push([option, certain]))
  entry.unread.push(...objects.flatMap(([object]) => (object.kind === 'object' ? object.gaps : [])))
  entry.open = entry.unread.length > 0
  objects.forEach(([object, certain]) => {
    if (object.kind !== 'object') return misfit('not-an-input', entry.api, object, reading)
    for (const field of object.fields) {
      entry.keys.push({ ...toAttribute(field, field.name, unknownAt(field)), certain: certain && field.certain })
      const before = entry.unread.length
      read(field, certain && field.certain, reading)
      if (entry.unread.length > before)
        entry.unreadUnder = [...(entry.unreadUnder ?? []), ...entry.unread.slice(before).map(() => field.name)]
    }
  })
}
