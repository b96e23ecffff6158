import type { Placed } from '../../model/types/span.ts'
import type { PartlyKnown, Scalar } from '../../model/types/value.ts'
import type { Call } from '../call.ts'
import type { Atom, Term } from '../term.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { invoke, termsIn, unknownResult } from '../call.ts'
import { releaseFunctions } from '../escape.ts'
import { MAX_ITEMS, MAX_TEXT } from '../limits.ts'
import { asMembers, newList } from '../objects.ts'
import { entryIn, givenUp, knownAt, native, textIn, traitOf } from '../term.ts'
import { joinTexts, textFrom } from '../text.ts'
import { matching, matchTerm, patternIn, tooSlow } from './patterns.ts'
import { forEachChoice, fromData, natively, scalarsOf } from './scalars.ts'

type OnText = (call: Call, text: string, args: Atom[]) => Term | undefined
type OnPart = (call: Call, text: PartlyKnown, args: Atom[]) => Term | undefined

/** Those that Node runs as they are, when the text and the arguments are known. */
const PLAIN_METHODS = new Set(
  `at charAt charCodeAt codePointAt concat endsWith includes indexOf lastIndexOf localeCompare normalize padEnd padStart
  repeat slice split startsWith substr substring toLocaleLowerCase toLocaleUpperCase toLowerCase toString toUpperCase
  trim trimEnd trimStart valueOf replace replaceAll match matchAll search`.split(/\s+/),
)
const NUMBER_METHODS = new Set(['toFixed', 'toPrecision', 'toString', 'valueOf'])
const GROWS = new Set(['repeat', 'padStart', 'padEnd'])

function callNatively(call: Call, receiver: Scalar, name: string, values: unknown[]): Term {
  const method = (Object(receiver) as Record<string, (...values: unknown[]) => unknown>)[name]
  return natively(call, () => method?.apply(receiver, values))
}

function matchesIn(call: Call, pattern: RegExp, text: string): RegExpMatchArray[] | undefined {
  const all = (): RegExpMatchArray[] =>
    pattern.global ? [...text.matchAll(pattern)] : [pattern.exec(text)].filter(match => match !== null)
  const matches = matching(pattern, text, all)
  call.machine.task.steps += matches?.length ?? 0
  return matches
}

function replaced(isAll: boolean): OnText {
  return (call, text, [sought, replacement]) => {
    const { machine, at } = call
    const literal = sought && textIn(sought)
    const pattern = literal === undefined ? patternIn(sought) : new RegExp(escapeName(literal), isAll ? 'g' : '')
    if (!pattern || !replacement || (isAll && !pattern.global)) return undefined
    const matches = matchesIn(call, pattern, text)
    if (!matches) return tooSlow(call)
    if (replacement.kind === 'known') {
      const added = String(replacement.value)
      const mostAdded = matches.length * (added.includes('$') ? added.length * text.length : added.length)
      if (mostAdded > MAX_TEXT * 10) return givenUp(at, `${MAX_TEXT} characters`)
      pattern.lastIndex = 0
      return natively(call, () => text.replace(pattern, added))
    }
    if (matches.length > MAX_ITEMS) return undefined
    const isCode = traitOf(replacement, 'function') !== undefined || replacement.kind === 'native'
    let end = 0
    const pieces = matches.flatMap(match => {
      const { index = 0, groups } = match
      const before = knownAt(text.slice(end, index), at)
      const args = [...match, index, text, ...(groups ? [{ ...groups }] : [])].map(each => fromData(machine, each, at))
      end = index + match[0].length
      return [before, isCode ? invoke(machine, replacement, args, at) : replacement]
    })
    return joinTexts(machine, [...pieces, knownAt(text.slice(end), at)], at)
  }
}

function withPattern(answer: (call: Call, pattern: RegExp, text: string) => Term | undefined): OnText {
  return (call, text, args) => {
    const pattern = patternIn(args[0])
    return pattern ? (answer(call, pattern, text) ?? tooSlow(call)) : unknownResult(call)
  }
}

const ON_TEXT: Record<string, OnText> = {
  replace: replaced(false),
  replaceAll: replaced(true),
  match: withPattern((call, pattern, text) => {
    const found = matching(pattern, text, () => [text.match(pattern)] as const)
    return found && matchTerm(call, found[0])
  }),
  matchAll: withPattern((call, pattern, text) => {
    const matches = matchesIn(call, pattern, text)
    return matches && newList(call.machine, asMembers(matches.map(match => matchTerm(call, match))), call.at)
  }),
  search: withPattern((call, pattern, text) => {
    const index = matching(pattern, text, () => text.search(pattern))
    return index === undefined ? undefined : knownAt(index, call.at)
  }),
  split(call, text, [separator, ...others]) {
    const [pattern, limit] = [patternIn(separator), scalarsOf(call, others)]
    if (!pattern || !limit) return undefined
    const parts = matching(pattern, text, () => text.split(pattern, limit[0] as number | undefined))
    return parts ? fromData(call.machine, parts, call.at) : tooSlow(call)
  },
  concat: (call, text, args) => joinTexts(call.machine, [knownAt(text, call.at), ...args], call.at),
}

function mapParts(change: (part: string) => string): OnPart {
  return (call, text) =>
    textFrom(
      text.parts.map(part => part && change(part)),
      [text],
      call.at,
    )
}

/** White space beside a gap may be at an end of the text, so it becomes part of the gap. */
function trimmed(atStart: boolean, atEnd: boolean): OnPart {
  return (call, text) => {
    const { parts } = text
    const first = parts.findIndex(part => part?.trim())
    const last = parts.findLastIndex(part => part?.trim())
    const kept = parts.map((part, index) => {
      const isOutside = first < 0 || (atStart && index < first) || (atEnd && index > last)
      if (part === null || isOutside) return null
      const rest = atStart && index === first ? part.trimStart() : part
      return atEnd && index === last ? rest.trimEnd() : rest
    })
    return textFrom(kept, [text], call.at)
  }
}

function atEdge(index: 0 | -1, method: 'startsWith' | 'endsWith'): OnPart {
  return (call, { parts }, [sought, ...others]) => {
    const [edge, wanted] = [parts.at(index), sought && textIn(sought)]
    if (!edge || wanted === undefined || others.length > 0) return undefined
    return edge.length >= wanted.length || !wanted[method](edge) ? knownAt(edge[method](wanted), call.at) : undefined
  }
}

// A pattern that names each character which it can match: `\/+$`, `^https?:` or `[-_]`, but not `\s`, `.` or `[a-z]`.
const NAMES_ITS_CHARACTERS = /^(?:[^\\.[]|\\[^\w]|\[(?!\^)-?(?:[^\]\\-]|\\[^\w])*-?\])*$/

/** What the pattern may match becomes a gap, as it may reach into one. The rest of the known parts stays. */
const replacedInPart: OnPart = (call, text, [sought, replacement]) => {
  const literal = sought && textIn(sought)
  const pattern = literal ? new RegExp(escapeName(literal)) : patternIn(sought)
  const isPlain = pattern && !pattern.ignoreCase && !pattern.multiline && NAMES_ITS_CHARACTERS.test(pattern.source)
  if (!isPlain || replacement?.kind !== 'known' || pattern.test('')) return undefined
  const { source } = pattern
  const isAnchored = (sign: RegExp): boolean => sign.test(source) && !source.includes('|')
  const pieces = text.parts.flatMap(part => (part === null ? [null] : [...part]))
  const mayMatch = (piece: string | null): boolean => piece === null || source.includes(piece)
  const start = isAnchored(/(?<!\\)\$$/) ? pieces.findLastIndex(piece => !mayMatch(piece)) : -1
  const end = isAnchored(/^\^/) ? pieces.findIndex(piece => !mayMatch(piece)) : -1
  const isInReach = (index: number): boolean => index > start && (end < 0 || index < end)
  return textFrom(
    pieces.map((piece, index) => (isInReach(index) && mayMatch(piece) ? null : piece)),
    [text],
    call.at,
  )
}

const ON_PART: Record<string, OnPart> = {
  startsWith: atEdge(0, 'startsWith'),
  endsWith: atEdge(-1, 'endsWith'),
  includes(call, { parts }, [sought, ...others]) {
    const wanted = others.length === 0 && sought ? textIn(sought) : undefined
    return wanted !== undefined && parts.some(part => part?.includes(wanted)) ? knownAt(true, call.at) : undefined
  },
  toLowerCase: mapParts(part => part.toLowerCase()),
  toUpperCase: mapParts(part => part.toUpperCase()),
  trim: trimmed(true, true),
  trimStart: trimmed(true, false),
  trimEnd: trimmed(false, true),
  toString: (_: Call, text: PartlyKnown) => text,
  concat: (call, text, args) => joinTexts(call.machine, [text, ...args], call.at),
  replace: replacedInPart,
  replaceAll: replacedInPart,
}

function callOnAtoms(call: Call, name: string, receiver: Atom, args: Atom[]): Term | undefined {
  if (receiver.kind === 'partial') return entryIn(ON_PART, name)?.(call, receiver, args)
  if (receiver.kind !== 'known') return undefined
  const text = textIn(receiver)
  const own = text === undefined ? undefined : entryIn(ON_TEXT, name)?.(call, text, args)
  const values = own || name.startsWith('replace') ? undefined : scalarsOf(call, args)
  if (!values) return own
  const size = GROWS.has(name) ? Number(values[0]) * (name === 'repeat' ? (text?.length ?? 0) : 1) : 0
  call.machine.task.steps += (text?.length ?? 0) >> 10
  return size > MAX_TEXT ? givenUp(call.at, `${MAX_TEXT} characters`) : callNatively(call, receiver.value, name, values)
}

function methodNamed(name: string, at: Placed): Term {
  return native(call => {
    const unknown = (): Term => (releaseFunctions(call.machine, termsIn(call), call.at), unknownResult(call))
    if (!call.self) return unknown()
    return forEachChoice(
      call,
      [call.self, ...termsIn(call)],
      ([receiver, ...args]) => (receiver && callOnAtoms(call, name, receiver, args)) ?? unknown(),
    )
  }, at)
}

export const stringMethod = (key: string, at: Placed): Term | undefined =>
  PLAIN_METHODS.has(key) ? methodNamed(key, at) : undefined

export const numberMethod = (key: string, at: Placed): Term | undefined =>
  NUMBER_METHODS.has(key) ? methodNamed(key, at) : undefined
