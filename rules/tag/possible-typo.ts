import type { Entry } from '../../src/model/types/entry.ts'
import type { Change } from '../../src/model/types/fix.ts'
import type { IsSet } from '../../src/model/queries/neighbours.ts'
import type { Problem, Problems, TagContext } from '../../src/model/types/rule.ts'
import type { Attribute, Tag } from '../../src/model/types/tag.ts'
import { FLAT_KEYS, metaForKey } from '../../src/model/facts/flat-meta.ts'
import { COMMON_META_NAMES, OTHER_REAL_NAMES } from '../../src/model/facts/meta-names.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { nearest } from '../../src/model/utils/spelling.ts'
import { isSteering } from '../../src/model/facts/steering.ts'
import { attributesNamed, metaKeyOf } from '../../src/model/types/tag.ts'
import { textsOf } from '../../src/model/types/value.ts'

interface Guess {
  words: string[]
  /** Close enough to change without asking. */
  sure: boolean
}

// Two slips in a short word make another word: "routing" is not "rating".
const TWO_SLIPS_FROM = 8
const SURE_OF_TWO_FROM = 11

// The `1` of `twitter:label1`, or the `-2` of `author-2`.
const NUMBERING = /[:_-]?\d+/g
// The `og` of `ogTitle`.
const KEY_PREFIX = /^[a-z]+(?=[A-Z])/

const KEYS = [...FLAT_KEYS, 'keywords', 'title', 'titleTemplate']
const namespaceOf = (name: string): string => name.slice(0, Math.max(0, name.indexOf(':')))
const withoutDigits = (name: string): string => name.replace(NUMBERING, '')
const hasMeta = (name: string, isSet: IsSet): boolean => isSet('name', name) || isSet('property', name)
const isReal = (name: string): boolean => COMMON_META_NAMES.has(name) || OTHER_REAL_NAMES.has(name)

function guess(word: string, candidates: Iterable<string>, length: number): Guess {
  const { words, distance } = nearest(word, candidates, length >= TWO_SLIPS_FROM ? 2 : 1)
  const isSlipOf = (candidate: string): boolean => {
    if (withoutDigits(candidate) === withoutDigits(word)) return false
    return distance < 2 || candidate[0] === word[0]
  }
  return { words: words.filter(isSlipOf), sure: distance < 2 || length >= SURE_OF_TWO_FROM }
}

function guessName(name: string): Guess {
  const namespace = namespaceOf(name)
  // `dc:title` and `vk:image` belong to other vocabularies.
  const candidates = [...COMMON_META_NAMES].filter(
    candidate => namespace.length !== 2 || namespaceOf(candidate) === namespace,
  )
  return guess(name, candidates, name.length - namespace.length)
}

function guessKey(key: string): Guess {
  const sameLetters = KEYS.filter(candidate => candidate.toLowerCase() === key.toLowerCase().replace(/[_-]/g, ''))
  if (sameLetters.length > 0) return { words: sameLetters, sure: true }
  const prefix = KEY_PREFIX.exec(key)?.[0] ?? ''
  const candidates = KEYS.filter(candidate => prefix.length !== 2 || candidate.startsWith(prefix))
  return guess(key, candidates, key.length - prefix.length)
}

function problem(
  written: string,
  { words, sure }: Guess,
  at: Pick<Attribute, 'span'>,
  change: (word: string) => Change,
  isRisky: (word: string) => boolean,
): Problem {
  return {
    span: at.span,
    message: `Nothing reads a meta tag called ${quote(written)}. Did you mean ${words.map(quote).join(' or ')}?`,
    fixes: words.map(word => ({
      title: `Change to ${word}`,
      safe: sure && words.length === 1 && !isRisky(word),
      changes: [change(word)],
    })),
  }
}

const nameOf = (tag: Tag): string | undefined => tag.flatKey?.name ?? metaKeyOf(tag)

/** Input that was not read may set the word, and another slip in the same input may mean it too. */
function mayCompete(word: string, own: Tag, entry: Entry | undefined): boolean {
  const meant = (tag: Tag): string[] => {
    const name = nameOf(tag)
    if (!name || name === nameOf(own) || KEYS.includes(name) || isReal(name)) return []
    return tag.flatKey ? guessKey(name).words : guessName(name).words
  }
  return entry !== undefined && (entry.unread.length > 0 || entry.tags.some(tag => meant(tag).includes(word)))
}

function* keyTypos(tag: Tag, attribute: Attribute, { isSet, entry }: TagContext): Problems {
  const key = attribute.name
  if (KEYS.includes(key) || isReal(metaForKey(key).name.toLowerCase())) return
  const found = guessKey(key)
  const isRisky = (word: string): boolean => {
    const { name } = metaForKey(word)
    return isSteering(name) || isSet('key', word) || hasMeta(name, isSet) || mayCompete(word, tag, entry)
  }
  if (found.words.length > 0)
    yield problem(key, found, attribute, to => ({ op: 'rename-attribute', attribute, to }), isRisky)
}

function* nameTypos(tag: Tag, { isSet, entry }: TagContext): Problems {
  const isRisky = (word: string): boolean => isSteering(word) || hasMeta(word, isSet) || mayCompete(word, tag, entry)
  const values = attributesNamed(tag, 'name', 'property').flatMap(attribute => textsOf(attribute.value))
  for (const value of values) {
    const name = value.value.toLowerCase()
    if (isReal(name)) continue
    const found = guessName(name)
    if (found.words.length > 0)
      yield problem(value.value, found, value, to => ({ op: 'set-value', value, to }), isRisky)
  }
}

export default defineRule({
  id: 'possible-typo',
  severity: 'warning',
  summary: 'A near miss of a known meta name or `useSeoMeta` key',
  reason:
    'A misspelt tag renders without complaint and is read by nobody. ' +
    'Names in real use, such as `twitter:url` and `og:updated_time`, and names of your own are left alone.',
  fix:
    'Corrects the name. Safe when there is one close candidate and nothing else in the file sets it or may do so. ' +
    'Never safe for a tag that can take the page out of search or send visitors elsewhere, such as `robots`.',
  examples: {
    bad: [
      `useHead({ link: [], meta: [{ property: 'og:titel', content: 'Tea' }] })`,
      `useSeoMeta({ ogDescripton: 'All our teas' })`,
    ],
    good: [`useHead({ meta: [{ name: 'twitter:url', content: url }, { name: 'dc:description', content: text }] })`],
  },
  *tag(tag, context) {
    if (tag.flatKey) yield* keyTypos(tag, tag.flatKey, context)
    else if (tag.name === 'meta') yield* nameTypos(tag, context)
  },
})
