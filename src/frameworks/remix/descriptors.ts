import type { Placed } from '../../model/types/span.ts'
import type { Abstract, Definite, Field, Item, ObjectValue } from '../../read/seen/abstract.ts'
import { alternatives, either, isFalsy, knownAt, mapAlternatives, unknownAt } from '../../read/seen/abstract.ts'
import { emptyObject, listOf } from '../../read/seen/collections.ts'
import { invoke } from '../../read/seen/functions.ts'

/** The key of head input that a descriptor amounts to, and what stands under it. */
type Part = [key: string, value: Abstract] | 'nothing' | 'unread'
type Describe = (descriptor: ObjectValue) => Part

const JSON_LD = 'script:ld+json'

const at = ({ span, via }: Placed): Placed => ({ span, via })
const fieldNamed = ({ fields }: ObjectValue, name: string): Field | undefined =>
  fields.findLast(field => field.name === name)
const oneTag = (key: string, tag: ObjectValue): Part => [key, listOf([{ value: tag, certain: true }], at(tag))]
const withFields = (object: ObjectValue, fields: Field[]): ObjectValue => ({ ...object, fields, wrappable: false })

function jsonScript(descriptor: ObjectValue, data: Field): Part {
  const type = { ...at(data), name: 'type', certain: true, value: () => knownAt('application/ld+json', data) }
  const content = { ...data, name: 'innerHTML', written: undefined }
  return oneTag('script', { ...withFields(descriptor, [type, content]), gaps: [] })
}

function namedTag(descriptor: ObjectValue, tagName: Field): Part {
  const name = tagName.value()
  if (name.kind !== 'known') return 'unread'
  if (name.value !== 'meta' && name.value !== 'link') return 'nothing'
  const attributes = descriptor.fields.filter(field => field.name !== tagName.name)
  return oneTag(name.value, withFields(descriptor, attributes))
}

/** `<Meta>` looks for these keys in this order, and the first that it finds decides what the tag is. */
export function metaDescriptor(descriptor: ObjectValue): Part {
  const [tagName, title, data] = ['tagName', 'title', JSON_LD].map(name => fieldNamed(descriptor, name))
  if ([tagName, title, data].some(field => field && !field.certain)) return 'unread'
  if (tagName) return namedTag(descriptor, tagName)
  if (title) return ['title', title.value()]
  if (data) return jsonScript(descriptor, data)
  const mayBeAnyTag = descriptor.fields.length === 0 && descriptor.gaps.length > 0
  return mayBeAnyTag ? 'unread' : oneTag('meta', descriptor)
}

/** One with a `page` prefetches the modules and data of that route. */
export function linkDescriptor(descriptor: ObjectValue): Part {
  return fieldNamed(descriptor, 'page') ? 'nothing' : oneTag('link', descriptor)
}

function flattened(items: Item[], isCertain = true): { value: Definite; certain: boolean }[] {
  return items.flatMap(item => {
    const options = alternatives(item.value)
    const certain = isCertain && item.certain && options.length === 1
    return options.flatMap(value => (value.kind === 'list' ? flattened(value.items, certain) : { value, certain }))
  })
}

function inputOfList(items: Item[], list: Placed, describe: Describe): ObjectValue {
  const input = emptyObject(at(list))
  for (const { value, certain } of flattened(items).filter(item => !isFalsy(item.value))) {
    const part = value.kind === 'object' ? describe(value) : 'unread'
    if (part === 'unread') input.gaps.push(value.kind === 'unknown' ? value : unknownAt(value))
    else if (part !== 'nothing') input.fields.push({ ...at(value), name: part[0], certain, value: () => part[1] })
  }
  return input
}

/** What a `meta` or `links` export gives, as head input with one key for each descriptor, in their order. */
export function inputOf(exported: Abstract, describe: Describe): Abstract {
  const results = alternatives(exported).map(option =>
    option.kind === 'function' ? invoke(option, [unknownAt(option, 'data')], option) : option,
  )
  return mapAlternatives(either(results, exported.span), result => {
    if (result.kind === 'list') return inputOfList(result.items, result, describe)
    // Remix 1 took an object.
    return isFalsy(result) || result.kind === 'unknown' ? result : unknownAt(result)
  })
}
