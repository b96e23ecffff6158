import type { Scalar, Value } from '../../model/types/value.ts'
import type { ObjectValue } from '../seen/abstract.ts'
import type { Reading } from './attributes.ts'
import { NEGATED_DIRECTIVES, NEGATES_ROBOTS } from '../../model/facts/flat-meta.ts'
import { concatenate, known } from '../../model/types/value.ts'
import { textValue } from './attributes.ts'

const UNKNOWN = Symbol('unknown')

/** In the order that they render. */
type Members = Map<string, Scalar | typeof UNKNOWN>

interface Packing {
  separator: string
  spell: (name: string, value: Scalar) => string
}

// The packings follow `resolvePackedMetaObjectValue` of unhead, which is the same in versions 1 to 3.
const USUAL: Packing = {
  separator: ', ',
  spell(name, value) {
    if (value === null) return ''
    return value === true ? name : `${name}=${value}`
  },
}
const PACKINGS = new Map<string, Packing>([
  ['robots', { separator: ', ', spell: (name, value) => (value === true ? name : `${name}:${value}`) }],
  ['appleItunesApp', { separator: ', ', spell: (name, value) => `${name}=${value}` }],
  ['contentSecurityPolicy', { separator: '; ', spell: (name, value) => `${name} ${value}` }],
])

export const kebab = (name: string, joiner: string): string =>
  name.replace(/[A-Z]/g, letter => joiner + letter.toLowerCase())

function membersOf(object: ObjectValue, reading: Reading): Members {
  return new Map(
    object.fields.map(({ name, value: read, certain }) => {
      const value = textValue(read, name, reading)
      return [name, value.kind === 'known' && certain ? value.value : UNKNOWN]
    }),
  )
}

/** A `noindex` or `nofollow` that the object states itself stands as it is. */
function addNegations(members: Members, { entry, run }: Reading): void {
  const denied = NEGATED_DIRECTIVES.filter(name => members.get(name) === false)
  if (denied.length === 0 || !run.host.stackOf(entry.span.file).unheadReaches(NEGATES_ROBOTS)) return
  for (const name of denied) if (members.get(`no${name}`) === undefined) members.set(`no${name}`, true)
}

function refresh(members: Members, object: ObjectValue): Value {
  const part = (name: string): string | null => {
    const value = members.get(name)
    return value === UNKNOWN || object.gaps.length > 0 ? null : String(value)
  }
  return concatenate([part('seconds'), ';url=', part('url')], object.span)
}

/** The one string that an object such as `robots: { index: true }` or `viewport: { width: 1 }` renders as. */
export function packed(key: string, object: ObjectValue, reading: Reading): Value {
  const members = membersOf(object, reading)
  if (key === 'refresh') return refresh(members, object)
  if (key === 'robots') addNegations(members, reading)
  const { separator, spell } = PACKINGS.get(key) ?? USUAL
  const parts = [...members]
    .filter(([, value]) => String(value) !== 'false')
    .flatMap(([name, value]) => [value === UNKNOWN ? null : spell(kebab(name, '-'), value), separator])
  const text = concatenate(object.gaps.length > 0 ? [...parts, null] : parts.slice(0, -1), object.span)
  // With every member false there is nothing to say, which is not the mistake of an empty string.
  return text.kind === 'known' && text.value === '' ? known(undefined, object.span) : text
}
