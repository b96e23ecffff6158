import type { Entry, Misfit } from '../../src/model/types/entry.ts'
import type { Problem, Problems } from '../../src/model/types/rule.ts'
import type { Attribute, Tag } from '../../src/model/types/tag.ts'
import { UNHEAD } from '../../src/model/types/dialect.ts'
import { ATTRIBUTE_KEYS, HEAD_KEYS, VUE_META_KEYS } from '../../src/model/types/entry.ts'
import { FLAT_KEYS } from '../../src/model/facts/flat-meta.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { spanKey } from '../../src/model/types/span.ts'
import { attributeOf, attributesNamed } from '../../src/model/types/tag.ts'
import { optionsOf } from '../../src/model/types/value.ts'

const MISFITS: Partial<Record<Misfit['problem'], (key: string) => string>> = {
  'not-an-input': key => `${key} takes an object; this value renders nothing.`,
  'not-a-list': key => `"${key}" takes a list of tags. Write ${key}: [{ … }].`,
  'not-a-tag': key =>
    `This item of "${key}" is not a tag, so it does not render as one. Write an object of attributes.`,
  'not-attributes': key => `"${key}" takes one object of attributes, not this kind of value.`,
}

// `title` and `style` are also real attributes of <html> and <body>.
const INPUT_KEYS = HEAD_KEYS.filter(key => key !== 'title' && key !== 'style').map(key => key.toLowerCase())
const REACT_SPELLINGS = new Map([
  ['httpequiv', 'http-equiv'],
  ['classname', 'class'],
])
const TEXT_ATTRIBUTES = ['content', 'href', 'src', 'name', 'property', 'rel']

// The `useSeoMeta` keys that take an object, such as `ogImage: { url, width }`.
const TAKES_OBJECT =
  /^(?:og(?:Image|Video|Audio)|twitterImage|themeColor|robots|viewport|refresh|appleItunesApp|contentSecurityPolicy)$/

/** Whether unhead would print the value as "[object Object]", or as items joined by commas. */
function isMisplacedStructure(tag: Tag, { name, value }: Attribute): boolean {
  if (value.kind !== 'object' && value.kind !== 'list') return false
  if (ATTRIBUTE_KEYS.includes(tag.name)) return name !== 'class' && name !== 'style'
  if (tag.name.startsWith('title')) return name === 'textContent'
  return value.kind === 'object' && TEXT_ATTRIBUTES.includes(name) && tag.name !== 'templateParams'
}

/** Text under a key that takes tags is a plain attribute, such as the link colour of `<body link="#006400">`. */
function isMisplacedInput(tag: Tag, { name, value }: Attribute): boolean {
  const key = name.toLowerCase()
  if (!ATTRIBUTE_KEYS.includes(tag.name) || !INPUT_KEYS.includes(key)) return false
  return key === 'titletemplate' || optionsOf(value).some(({ kind }) => kind === 'list' || kind === 'object')
}

/** The `patch` of a `useSeoMeta` entry takes flat keys too, which only its tags show. */
function isFlat({ api, tags }: Entry): boolean {
  return api.endsWith('SeoMeta') || tags.some(tag => tag.flatKey)
}

function strayKeyAdvice(name: string): string {
  if (name === 'charset') return 'Write meta: [{ charset }].'
  return FLAT_KEYS.has(name) ? 'It belongs in useSeoMeta.' : 'Remove it or move it into a tag.'
}

function* strayKeys(entry: Entry): Problems {
  if (entry.dialect !== UNHEAD || entry.form === 'markup' || entry.form === 'helper' || isFlat(entry)) return
  const allowed = [...HEAD_KEYS, ...VUE_META_KEYS, ...(entry.form === 'config' ? ['charset', 'viewport'] : [])]
  for (const { name, span, via = [] } of entry.keys) {
    // An object that other code reads too may have keys for that code.
    if (allowed.includes(name) || name.startsWith('_') || via.some(holder => !holder.headOnly)) continue
    const advice = strayKeyAdvice(name)
    yield { span, message: `${quote(name)} is not a key of ${entry.api} input, so it renders nothing. ${advice}` }
  }
}

function flatKeyFault({ name, value }: Attribute): string | undefined {
  if (name === 'canonical')
    return (
      'useSeoMeta turns "canonical" into a meta tag that no crawler reads. ' +
      'Use useHead with link: [{ rel: "canonical", href }].'
    )
  if (HEAD_KEYS.includes(name) && !name.startsWith('title'))
    return `useSeoMeta takes flat meta keys only, so "${name}" does not render as you mean. Pass it to useHead.`
  if (value.kind === 'object' && FLAT_KEYS.has(name) && !TAKES_OBJECT.test(name))
    return `"${name}" takes text; an object renders as a list of its keys. Pass a string.`
  return undefined
}

function* flatProblems({ flatKey }: Tag): Problems {
  const message = flatKey && flatKeyFault(flatKey)
  if (message) yield { span: flatKey.span, message }
}

function rendersNothing(tag: Tag): boolean {
  if (tag.open) return false
  const hasNone = (...names: string[]): boolean => attributesNamed(tag, ...names).length === 0
  if (tag.name === 'meta') return hasNone('content', 'charset', 'http-equiv', 'httpequiv', 'template')
  if (tag.name === 'title') return tag.syntax === 'object' && hasNone('textContent', 'innerHTML', 'children')
  const hasOnlySettings = tag.attributes.every(({ name }) => name === 'key' || name.startsWith('tagP'))
  return ['link', 'script', 'style', 'noscript'].includes(tag.name) && hasOnlySettings
}

function droppedTag({ name, span }: Tag): Problem {
  const advice = name === 'meta' ? 'Add "content".' : 'Add some or remove it.'
  return { span, message: `unhead drops this <${name}>, because it has no content. ${advice}` }
}

function attributeFault(tag: Tag, attribute: Attribute): string | undefined {
  const { name, value } = attribute
  const written = attribute.written?.name ?? name
  if (isMisplacedInput(tag, attribute))
    return `${quote(written)} inside ${tag.name} becomes an attribute, not a tag. Move it up one level.`

  const spelling = REACT_SPELLINGS.get(name)
  if (spelling && !attributeOf(tag, spelling))
    return `unhead prints ${quote(written)} as it is written, and browsers do not know it. Write "${spelling}".`

  if (!isMisplacedStructure(tag, attribute)) return undefined
  const place = name === 'textContent' ? tag.name : name
  const structure = value.kind === 'list' ? 'a list' : 'an object'
  return `${quote(place)} takes text, and ${structure} does not render as you mean. Pass a string.`
}

export default defineRule({
  id: 'invalid-input-shape',
  severity: 'warning',
  summary: 'Input of the wrong shape',
  reason:
    'unhead drops what it does not understand without a word: ' +
    'a key in the wrong place, an object where text belongs, a meta tag with no content.',
  examples: {
    bad: [
      `useHead({ meta: { robots: 'noindex' } })`,
      `useHead({ description: 'All our teas' })`,
      `useHead({ htmlAttrs: { lang: 'en', link: [] } })`,
      `useHead({ meta: [{ name: 'author', value: 'Tea Shop' }] })`,
    ],
    good: [
      `useHead({ htmlAttrs: { lang: 'en', class: { dark: true } }, script: ['start()', beta && { src: '/beta.js' }] })`,
    ],
  },
  *entry(entry) {
    for (const { problem, key, span } of entry.misfits) {
      const describe = MISFITS[problem]
      const rendersAnyway = problem === 'not-a-list' && entry.tags.some(tag => spanKey(tag.span) === spanKey(span))
      if (describe) yield { span, message: describe(key), severity: rendersAnyway ? 'info' : undefined }
    }
    yield* strayKeys(entry)
  },
  *tag(tag, { dialect }) {
    if (tag.syntax === 'flat') return yield* flatProblems(tag)
    if (!dialect.rendersWithUnhead) return
    // An empty `{}` under a condition is a common way to say "no tag here".
    const isPlaceholder = tag.attributes.length === 0 && !tag.certain
    if (rendersNothing(tag) && !isPlaceholder && tag.syntax !== 'rendered') yield droppedTag(tag)
    for (const attribute of tag.attributes) {
      const message = attributeFault(tag, attribute)
      if (message) yield { span: attribute.span, message }
    }
  },
})
