import type { Entry } from '../model/types/entry.ts'
import type { Problems } from '../model/types/rule.ts'
import type { Attribute } from '../model/types/tag.ts'
import { spanKey } from '../model/types/span.ts'
import { attributesNamed } from '../model/types/tag.ts'
import { optionsOf, textOf } from '../model/types/value.ts'

const ELEMENTS = new Map([
  ['htmlAttrs', '<html>'],
  ['bodyAttrs', '<body>'],
])
const SPELLINGS = new Map([
  ['class', ['class', 'classname']],
  ['style', ['style']],
])

/** Lists were joined before, too. A parameter is counted where a caller gives it a value. */
function replacedOthers({ value }: Attribute): boolean {
  return optionsOf(value).some(option => option.kind !== 'list' && !(option.kind === 'unknown' && option.parameter))
}

/** The classes and styles of `<html>` and `<body>`, of which the library kept the last and unhead keeps all. */
export function* addedUp(entries: readonly Entry[], library: string): Problems {
  for (const [tagName, element] of ELEMENTS) {
    const tags = entries.map(entry => entry.tags.filter(tag => tag.name === tagName))
    for (const [name, spellings] of SPELLINGS) {
      const byEntry = tags
        .map(own => own.flatMap(tag => attributesNamed(tag, ...spellings)).filter(replacedOthers))
        .filter(own => own.length > 0)
      const attributes = byEntry.flat()
      const values = new Set(attributes.map(({ value }) => textOf(value) ?? spanKey(value.span)))
      if (byEntry.length < 2 || values.size < 2) continue
      for (const { span } of attributes)
        yield {
          span,
          message:
            `The ${name} of ${element} is also set elsewhere. Where both apply, ${library} kept the innermost, ` +
            'and unhead adds them up. If one must replace the other, set it in one place.',
        }
    }
  }
}
