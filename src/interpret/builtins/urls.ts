import type { Placed } from '../../model/types/span.ts'
import type { Call } from '../call.ts'
import type { Machine } from '../machine.ts'
import type { Atom, Reference, Term } from '../term.ts'
import { argumentOf, perform, termsIn } from '../call.ts'
import { opaqueFrom } from '../choice.ts'
import { forEachAtom } from '../fork.ts'
import { iterated } from '../members.ts'
import { define, isList, objectWith, ownValue, propertyWith } from '../objects.ts'
import { forEachMember } from '../repeat.ts'
import { isNullish, knownAt, native, NOTHING, opaque, textIn, traitOf } from '../term.ts'
import { partsOf, textFrom, toText } from '../text.ts'
import { entriesOf } from './objects.ts'
import { forEachChoice, natively, scalarsOf } from './scalars.ts'

const PARTS = ['href', 'origin', 'protocol', 'host', 'hostname', 'port', 'pathname', 'search', 'hash'] as const
const CHANGES_QUERY = ['set', 'append', 'delete', 'sort']
const READS_QUERY = ['get', 'getAll', 'has', 'toString']
// `https://tea.example/`: a start that nothing after it can take to another host.
const WHOLE_ORIGIN = /^https?:\/\/[^/\\?#@]+\//
// `/green-tea/`, which the parser leaves as it is.
const PLAIN_PATH = /^(?:\/[\w~-][\w.~-]*)*\/?$/

/** A URL object is kept as the text that it prints. */
export const urlWith = (machine: Machine | undefined, href: Term, at: Placed): Reference =>
  objectWith(machine, { href }, at, { kind: 'url' })

export const hrefOf = (machine: Machine, url: Reference, at: Placed): Term =>
  ownValue(machine, url, 'href', at, () => opaque(at))

/** What the URL prints, or the query that is kept in one. */
export function printed(machine: Machine, url: Reference, at: Placed): Term {
  const href = hrefOf(machine, url, at)
  if (!traitOf(url, 'url')?.isQuery) return href
  return forEachAtom(machine, href, at, atom => {
    const text = textIn(atom)
    return text === undefined ? opaqueFrom([atom], at) : knownAt(new URL(text).searchParams.toString(), at)
  })
}

/** Does `new URLSearchParams(init)`. The query is kept in a URL that no code sees. */
export function newQuery(call: Call): Term {
  const { machine, at } = call
  const query = objectWith(machine, { href: knownAt('query:', at) }, at, { kind: 'url', isQuery: true })
  forEachAtom(machine, argumentOf(call, 0), at, init => {
    if (isNullish(init)) return NOTHING
    if (init.kind !== 'object' || init.target.trait) return (setUrlPart(machine, query, 'search', init, at), NOTHING)
    const pairs = isList(init) ? iterated(machine, init, at) : entriesOf(machine, init, 'entries', at)
    const append = queryMethod(query, 'append', at) ?? NOTHING
    forEachMember(
      machine,
      index => pairs[index],
      at,
      pair => perform(append, { machine, args: iterated(machine, pair, at), at }),
    )
    return NOTHING
  })
  return query
}

/** What is certain of a URL whose input or base is not known in full. */
function outlineOf(input: Term, base: Term | undefined, at: Placed): Term {
  const [start] = partsOf(input)
  const sources = base ? [input, base] : [input]
  const baseStart = base && partsOf(base)[0]
  const origin =
    WHOLE_ORIGIN.exec(start ?? '')?.[0] ??
    (start && /^\/[^/\\]/.test(start)
      ? WHOLE_ORIGIN.exec(`${baseStart}${base?.kind === 'known' ? '/' : ''}`)?.[0]
      : undefined)
  const path = input.kind === 'known' && start?.startsWith('/') && PLAIN_PATH.test(start) ? start : undefined
  if (origin && URL.canParse(origin))
    return textFrom([new URL(origin).origin, ...(path ? [path] : ['/', null])], sources, at)
  return path ? textFrom([null, path], sources, at) : opaqueFrom(sources, at)
}

/** Does `new URL(input, base)`. */
export function newUrl(call: Call): Term {
  const { machine, at } = call
  const texts = termsIn(call).map(term =>
    forEachAtom(machine, term, at, atom => (isNullish(atom) ? atom : toText(machine, atom, at))),
  )
  return forEachChoice(call, texts, ([input, given]) => {
    const base = given && !(given.kind === 'known' && given.value === undefined) ? given : undefined
    const [text, baseText] = [input && textIn(input), base && textIn(base)]
    if (!input || (input.kind === 'known' && (!base || base.kind === 'known')))
      return text !== undefined && URL.canParse(text, baseText)
        ? urlWith(machine, knownAt(new URL(text, baseText).href, at), at)
        : machine.fail(at)
    machine.mayThrow(at)
    const isAbsolute = text !== undefined && WHOLE_ORIGIN.test(text) && URL.canParse(text)
    return urlWith(machine, isAbsolute ? knownAt(new URL(text).href, at) : outlineOf(input, base, at), at)
  })
}

/** Changes a copy of the real URL, and keeps what that prints. */
function change(
  machine: Machine,
  url: Reference,
  sources: readonly Term[],
  at: Placed,
  edit?: (real: URL) => unknown,
): void {
  const href = forEachAtom(machine, hrefOf(machine, url, at), at, atom => {
    const text = textIn(atom)
    if (text === undefined || !edit) return opaqueFrom([atom, ...sources], at)
    const real = new URL(text)
    try {
      edit(real)
    } catch {
      return machine.fail(at)
    }
    return knownAt(real.href, at)
  })
  define(machine, url, 'href', propertyWith(href, at), at)
}

export function setUrlPart(machine: Machine, url: Reference, key: string, value: Term, at: Placed): void {
  const isKnown = value.kind === 'known' && PARTS.some(part => part === key)
  change(machine, url, [value], at, isKnown ? real => Reflect.set(real, key, value.value) : undefined)
}

function queryMethod(url: Reference, name: string, at: Placed): Term | undefined {
  if (!CHANGES_QUERY.includes(name) && !READS_QUERY.includes(name)) return undefined
  return native(
    call =>
      forEachChoice(call, [hrefOf(call.machine, url, call.at), ...termsIn(call)], ([href, ...args]: Atom[]) => {
        const [text, values] = [href && textIn(href), scalarsOf(call, args)]
        const run = ({ searchParams }: URL): unknown =>
          Reflect.apply(Reflect.get(searchParams, name) as () => unknown, searchParams, values ?? [])
        if (READS_QUERY.includes(name))
          return values && text !== undefined
            ? natively(call, () => run(new URL(text)))
            : opaqueFrom([href ?? NOTHING, ...args], call.at)
        change(call.machine, url, args, call.at, values && run)
        return knownAt(undefined, call.at)
      }),
    at,
  )
}

export function urlPart(machine: Machine, url: Reference, key: string, at: Placed): Term {
  if (traitOf(url, 'url')?.isQuery) return queryMethod(url, key, at) ?? opaque(at)
  if (key === 'toString' || key === 'toJSON') return native(call => hrefOf(call.machine, url, call.at), at)
  if (key === 'searchParams')
    return { kind: 'native', span: at.span, member: (name, use) => queryMethod(url, name, use) }
  const part = PARTS.find(name => name === key)
  return forEachAtom(machine, hrefOf(machine, url, at), at, href => {
    if (part === 'href') return { ...href, span: at.span }
    const text = textIn(href) ?? (part === 'origin' ? WHOLE_ORIGIN.exec(partsOf(href)[0] ?? '')?.[0] : undefined)
    if (part && text !== undefined) return knownAt(new URL(text)[part], at)
    return part === 'pathname' ? textFrom(['/', null], [href], at) : opaqueFrom([href], at)
  })
}
