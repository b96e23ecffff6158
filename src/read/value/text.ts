import type { Placed } from '../../model/types/span.ts'
import type { Abstract, Definite } from './abstract.ts'
import { concatenate } from '../../model/types/value.ts'
import { alternatives, either, knownAt, limitIn, mapAlternatives, MAX_TEXT, pastLimit, unknownAt } from './abstract.ts'
import { stringifiedAmong } from './stringified.ts'

// Each part counts as this many characters more, so that `MAX_TEXT` bounds the number of parts too.
const PART_COST = 100

function partsOf(value: Definite | undefined): (string | null)[] {
  if (value?.kind === 'partial') return value.parts
  return [value?.kind === 'known' && !value.isAnyFalsy ? String(value.value) : null]
}

/** A gap may be empty, so the `''` of `process.env.SITE ?? ''` says nothing more than the gap does. */
function withoutEmptyFallback(value: Abstract): Abstract {
  const options = alternatives(value)
  if (!options.some(option => option.kind === 'unknown')) return value
  const others = options.filter(option => option.kind !== 'known' || option.value !== '')
  return either(others, value.span)
}

/**
 * Joins values as text. Only a single choice is spelt out: two may hang on one condition,
 * and then not every pairing of them can happen.
 */
export function joinText(values: Abstract[], at: Placed): Abstract {
  const choices = values.filter(value => value.kind === 'choice')
  const [choice] = choices
  const picks = choices.length === 1 && choice ? alternatives(withoutEmptyFallback(choice)) : [undefined]
  const limit = values.map(limitIn).find(Boolean)
  const stringifies = stringifiedAmong(values)
  const texts = picks.map(picked => {
    const parts = values.flatMap(value => partsOf(value.kind === 'choice' ? picked : value))
    const length = parts.reduce((sum, part) => sum + (part?.length ?? 0) + PART_COST, 0)
    const isAllGaps = parts.includes(null) && !parts.some(Boolean)
    if (length > MAX_TEXT) return pastLimit(at, `${MAX_TEXT} characters`)
    const joined = isAllGaps ? unknownAt(at) : { ...concatenate(parts, at.span), via: at.via }
    const text = stringifies ? { ...joined, stringifies } : joined
    return limit && text.kind !== 'known' ? { ...text, limit } : text
  })
  return either(texts, at.span)
}

export function isText(value: Abstract): boolean {
  return alternatives(value).some(
    option => option.kind === 'partial' || (option.kind === 'known' && typeof option.value === 'string'),
  )
}

/** `Search: ${query}` is never `'Home'`, whatever the gap holds. */
export function cannotEqual(partial: Abstract, known: Abstract): boolean {
  return (
    partial.kind === 'partial' &&
    known.kind === 'known' &&
    partial.parts.some(part => part !== null && !String(known.value).includes(part))
  )
}

export const TEXT_TESTS = ['startsWith', 'endsWith', 'includes'] as const

export function testText(method: (typeof TEXT_TESTS)[number], text: Abstract, sought: Abstract, at: Placed): Abstract {
  return mapAlternatives(text, option =>
    option.kind === 'known' &&
    typeof option.value === 'string' &&
    sought.kind === 'known' &&
    typeof sought.value === 'string'
      ? knownAt(option.value[method](sought.value), at)
      : unknownAt(at),
  )
}
