import type { Abstract, Definite, Field, ObjectValue } from '../../read/seen/abstract.ts'
import { isFalsy, knownAt, mapAlternatives, unknownAt } from '../../read/seen/abstract.ts'
import { listOf, memberOf, unref } from '../../read/seen/collections.ts'
import { invoke, settle } from '../../read/seen/functions.ts'

/** Whether some input of the app has a `template` for the tag under this name. */
export type HasTemplate = (name: string) => boolean

/** The attribute that a `template` rewrites. */
const TEMPLATED = new Map([
  ['meta', 'content'],
  ['link', 'href'],
])
/** Quasar takes these from its language pack, and passes over them in `htmlAttr`. */
const OF_LANGUAGE_PACK = ['lang', 'dir']

function mapObjects(value: Abstract, change: (object: ObjectValue) => Abstract): Abstract {
  return mapAlternatives(unref(value), option => (option.kind === 'object' ? change(option) : option))
}

const without = (object: ObjectValue, ...names: string[]): Field[] =>
  object.fields.filter(({ name }) => !names.includes(name))

/** The inputs of a route are merged first, so a template and the text that it rewrites may be in different files. */
function withTemplateApplied(tag: ObjectValue, attribute: string, isTemplatedElsewhere: () => boolean): Field[] {
  const template = tag.fields.findLast(({ name }) => name === 'template')
  if (!template && !isTemplatedElsewhere()) return tag.fields
  const own = tag.fields.findLast(({ name }) => name === attribute)
  const { span, via } = own ?? template ?? tag
  const value = (): Abstract =>
    template?.certain && own?.certain
      ? invoke(template.value(), [memberOf(tag, attribute, own)], own)
      : unknownAt({ span, via })
  return [...without(tag, 'template', attribute), { ...own, name: attribute, span, via, certain: true, value }]
}

function tagOf(kind: string, holder: Field, tag: ObjectValue, hasTemplate: HasTemplate): ObjectValue {
  const { name, span, via } = holder
  const attribute = TEMPLATED.get(kind)
  const fields = attribute ? withTemplateApplied(tag, attribute, () => hasTemplate(name)) : tag.fields
  const key: Field = { name: 'key', span, via, certain: true, value: () => knownAt(name, holder) }
  return { ...tag, wrappable: false, fields: [key, ...fields] }
}

function tagsIn(kind: string, group: Definite, hasTemplate: HasTemplate): Abstract {
  // A list works too, with its indexes as the names.
  if (group.kind !== 'object') return group.kind === 'list' || isFalsy(group) ? group : asUnknown(group)
  const named = group.fields.map(holder => ({
    certain: holder.certain,
    value: mapAlternatives(unref(holder.value()), tag => {
      if (tag.kind === 'object') return tagOf(kind, holder, tag, hasTemplate)
      return isFalsy(tag) ? tag : asUnknown(tag)
    }),
  }))
  return listOf([...named, ...group.gaps.map(value => ({ value, certain: false }))], group)
}

function asUnknown(value: Definite): Definite {
  return value.kind === 'unknown' ? value : unknownAt(value)
}

function translated(field: Field, hasTemplate: HasTemplate): Field[] {
  const as = (name: string, change: (value: Abstract) => Abstract): Field[] => [
    { ...field, name, value: () => change(field.value()) },
  ]
  switch (field.name) {
    case 'title':
    case 'titleTemplate':
      return [field]
    case 'meta':
    case 'link':
    case 'script':
      return as(field.name, value => mapAlternatives(unref(value), group => tagsIn(field.name, group, hasTemplate)))
    case 'htmlAttr':
      return as('htmlAttrs', value =>
        mapObjects(value, each => ({ ...each, fields: without(each, ...OF_LANGUAGE_PACK) })),
      )
    case 'bodyAttr':
      return as('bodyAttrs', value => value)
    default:
      // `noscript` goes into the body, and no other key renders.
      return []
  }
}

/** The input of `useMeta` in the shape that the model reads, with the name of each tag as its `key`. */
export function headInput(input: Abstract, hasTemplate: HasTemplate): Abstract {
  return mapObjects(settle(input), object => ({
    ...object,
    fields: object.fields.flatMap(field => translated(field, hasTemplate)),
  }))
}
