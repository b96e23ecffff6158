import type { Entry, Misfit } from '../../src/model/types/entry.ts'
import type { Problems } from '../../src/model/types/rule.ts'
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

const TAKES_OBJECT =
  /^(?:og(?:Image|Video|Audio)|twitterImage|themeColor|robots|viewport|refresh|appleItunesApp|contentSecurityPolicy)$/

/** Whether unhead would print the value as "[object Object]", or as items joined by commas. */
function isMisplacedStructure(tag: Tag, { name, value }: Attribute): boolean {
  if (value.kind !== 'object' && value.kind !== 'list') return false
  if (ATTRIBUTE_KEYS.includes(tag.name)) return name !== 'class' && name !== 'style'
  return tag.name.startsWith('title')
    ? name === 'textContent'
    : value.kind === 'object' && TEXT_ATTRIBUTES.includes(name) && tag.name !== 'templateParams'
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

function* strayKeys(entry: Entry): Problems {
  if (entry.dialect !== UNHEAD || entry.form === 'markup' || entry.form === 'helper' || isFlat(entry)) return
  const allowed = [...HEAD_KEYS, ...VUE_META_KEYS, ...(entry.form === 'config' ? ['charset', 'viewport'] : [])]
  for (const { name, span, via = [] } of entry.keys) {
    // An object that other code reads too may have keys for that code.
    if (allowed.includes(name) || name.startsWith('_') || via.some(holder => !holder.headOnly)) continue
    const advice =
      name === 'charset'
        ? 'Write meta: [{ charset }].'
        : FLAT_KEYS.has(name)
          ? 'It belongs in useSeoMeta.'
          : 'Remove it or move it into a tag.'
    yield { span, message: `${quote(name)} is not a key of ${entry.api} input, so it renders nothing. ${advice}` }
  }
}

function* flatProblems(tag: Tag): Problems {
  const key = tag.flatKey
  if (key?.name === 'canonical')
    yield {
      span: key.span,
      message:
        'useSeoMeta turns "canonical" into a meta tag that no crawler reads. Use useHead with link: [{ rel: "canonical", href }].',
    }
  else if (key && HEAD_KEYS.includes(key.name) && !key.name.startsWith('title'))
    yield {
      span: key.span,
      message: `useSeoMeta takes flat meta keys only, so "${key.name}" does not render as you mean. Pass it to useHead.`,
    }
  else if (key?.value.kind === 'object' && FLAT_KEYS.has(key.name) && !TAKES_OBJECT.test(key.name))
    yield {
      span: key.span,
      message: `"${key.name}" takes text; an object renders as a list of its keys. Pass a string.`,
    }
}

function rendersNothing(tag: Tag): boolean {
  if (tag.open) return false
  if (tag.name === 'meta')
    return attributesNamed(tag, 'content', 'charset', 'http-equiv', 'httpequiv', 'template').length === 0
  if (tag.name === 'title')
    return tag.syntax === 'object' && attributesNamed(tag, 'textContent', 'innerHTML', 'children').length === 0
  return (
    ['link', 'script', 'style', 'noscript'].includes(tag.name) &&
    tag.attributes.every(({ name }) => name === 'key' || name.startsWith('tagP'))
  )
}

export default defineRule({
  id: 'invalid-input-shape',
  severity: 'warning',
  summary: 'Input of the wrong shape',
  reason:
    'unhead drops what it does not understand without a word: a key in the wrong place, an object where text belongs, a meta tag with no content.',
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
    if (rendersNothing(tag) && (tag.attributes.length > 0 || tag.certain) && tag.syntax !== 'rendered')
      yield {
        span: tag.span,
        message: `unhead drops this <${tag.name}>, because it has no content. ${tag.name === 'meta' ? 'Add "content".' : 'Add some or remove it.'}`,
      }
    for (const attribute of tag.attributes) {
      const { name, span, value, written } = attribute
      const spelling = REACT_SPELLINGS.get(name)
      if (isMisplacedInput(tag, attribute))
        yield {
          span,
          message: `${quote(written?.name ?? name)} inside ${tag.name} becomes an attribute, not a tag. Move it up one level.`,
        }
      else if (spelling && !attributeOf(tag, spelling))
        yield {
          span,
          message: `unhead prints ${quote(written?.name ?? name)} as it is written, and browsers do not know it. Write "${spelling}".`,
        }
      else if (isMisplacedStructure(tag, attribute))
        yield {
          span,
          message: `${quote(name === 'textContent' ? tag.name : name)} takes text, and ${value.kind === 'list' ? 'a list' : 'an object'} does not render as you mean. Pass a string.`,
        }
    }
  },
})
