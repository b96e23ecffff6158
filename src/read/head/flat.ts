import type { Attribute, Tag } from '../../model/types/tag.ts'
import type { Value } from '../../model/types/value.ts'
import type { Abstract, Field, ObjectValue } from '../seen/abstract.ts'
import type { Reading } from './attributes.ts'
import { metaForKey } from '../../model/facts/flat-meta.ts'
import { implied } from '../../model/types/tag.ts'
import { known, oneOf, optionsOf } from '../../model/types/value.ts'
import { alternatives, either, isFalsy } from '../seen/abstract.ts'
import { settle } from '../seen/functions.ts'
import { addTag, textValue, toAttribute } from './attributes.ts'
import { readTitle } from './input.ts'
import { kebab, packed } from './packed.ts'

const MEDIA_KEYS = ['ogImage', 'ogVideo', 'ogAudio', 'twitterImage']

/** Reads one key of a `useSeoMeta` input as the meta tags that it renders. */
export function readFlatField(field: Field, certain: boolean, reading: Reading): void {
  const key = field.name
  if (key === 'title' || key === 'titleTemplate') return readTitle(field, key, certain, reading)
  const flatKey = toAttribute(field, key, textValue(field.value, key, reading, key === 'robots'))
  const { attribute, name } = metaForKey(key)

  const add = (suffix: string, content: Value, isCertain: boolean, extra: Attribute[] = []): void => {
    const attributes =
      key === 'charset'
        ? [implied('charset', content)]
        : [implied(attribute, known(name + suffix, field.span)), implied('content', content), ...extra]
    const { span, via } = field
    const tag: Tag = { name: 'meta', span, via, attributes, open: false, certain: isCertain, syntax: 'flat', flatKey }
    addTag(tag, [], reading)
  }
  const member = (inner: Field): Value =>
    toAttribute(inner, inner.name, textValue(inner.value, inner.name, reading)).value

  const addObject = (object: ObjectValue, isCertain: boolean): void => {
    if (MEDIA_KEYS.includes(key)) {
      reading.entry.unread.push(...object.gaps)
      for (const inner of object.fields)
        add(inner.name === 'url' ? '' : `:${kebab(inner.name, '_')}`, member(inner), isCertain && inner.certain)
    } else if (key === 'themeColor') {
      const content = object.fields.find(inner => inner.name === 'content')
      const color = content ? member(content) : known(undefined, object.span)
      const others = object.fields.filter(inner => inner !== content).map(inner => implied(inner.name, member(inner)))
      add('', color, isCertain, others)
    } else add('', packed(key, object, reading), isCertain)
  }

  const addValue = (value: Abstract, isCertain: boolean, inList: boolean): void => {
    const options = alternatives(settle(value))
    const texts = options.filter(option => option.kind !== 'object' && (option.kind !== 'list' || inList))
    const alone = isCertain && options.length === 1
    const isAllText = texts.length === options.length
    if (isAllText || !texts.every(isFalsy)) {
      let content = textValue(() => either(texts, value.span), key, reading)
      if (field.replaceable) {
        const replacements = optionsOf(flatKey.value).filter(option => option.kind === 'unknown')
        content = oneOf([content, ...replacements], value.span)
      }
      add('', content, isCertain && isAllText)
    }
    for (const option of options) {
      if (option.kind === 'object') addObject(option, alone)
      else if (option.kind === 'list' && !inList)
        for (const item of option.items) addValue(item.value, alone && item.certain, true)
    }
  }
  addValue(field.value(), certain, false)
}
