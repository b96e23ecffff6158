import type { Dialect } from '../../model/types/dialect.ts'
import type { Abstract, Definite, Field, ListValue, ObjectValue } from '../../read/seen/abstract.ts'
import { LIST_KEYS } from '../../model/types/entry.ts'
import { alternatives, isFalsy, isNullish, mapAlternatives, unknownAt } from '../../read/seen/abstract.ts'
import { emptyObject, itemsOf, listOf } from '../../read/seen/collections.ts'

export const VITEPRESS: Dialect = { name: 'vitepress' }

const unread = (value: Definite): ObjectValue['gaps'][number] => (value.kind === 'unknown' ? value : unknownAt(value))

/** The attributes of `[name, attributes, content]`, with the content among them. */
function attributesOf(name: string, tuple: ListValue): Abstract {
  const [, attributes, content] = tuple.items
  const inner: Field[] = []
  // VitePress prints no content for these two.
  if (content && name !== 'meta' && name !== 'link') {
    const key = name === 'title' ? 'textContent' : 'innerHTML'
    inner.push({ name: key, span: content.value.span, certain: content.certain, value: () => content.value })
  }
  return mapAlternatives(attributes?.value ?? emptyObject(tuple), option => {
    const object = isNullish(option) ? emptyObject(tuple) : option
    if (object.kind !== 'object') return unread(object)
    return { ...object, wrappable: false, fields: [...object.fields, ...inner] }
  })
}

function fieldOf(tuple: Definite, certain: boolean): Field | undefined {
  const first = tuple.kind === 'list' ? tuple.items[0] : undefined
  if (tuple.kind !== 'list' || !first?.certain || first.value.kind !== 'known') return undefined
  const name = String(first.value.value)
  const tag = attributesOf(name, tuple)
  const value = LIST_KEYS.includes(name) ? listOf([{ value: tag, certain: true }], tuple) : tag
  return { name, span: tuple.span, via: tuple.via, certain, value: () => value }
}

/** A list of `[name, attributes, content]`, in the shape that the model reads. */
export function headInput(head: Abstract): Abstract {
  const input = emptyObject(head)
  for (const { value, certain } of itemsOf(head)) {
    const options = alternatives(value)
    for (const tuple of options.filter(option => !isFalsy(option))) {
      const field = fieldOf(tuple, certain && options.length === 1)
      if (field) input.fields.push(field)
      else input.gaps.push(unread(tuple))
    }
  }
  return input
}
