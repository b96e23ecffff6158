import type { Vocabulary } from '../syntax/vocabulary.ts'
import { escapeName } from '../model/utils/pattern.ts'

/** What any use of unhead spells, and a write to the title. */
const UNHEAD_WORDS = [
  /use(?:Server)?(?:Head|SeoMeta)/,
  /useScript\b/,
  /useSchemaOrg/,
  /define(?:Link|Script|HeadPlugin)/,
  /(?:inject|create|Server|Client|Streamable|Active)Head/,
  /[uU]nhead/,
  /@vueuse\/head/,
  /headEntries/,
  /ssrContext[!?]?\.head/,
  /document\??\.title/,
]
// Each of those has one of these in it. Short words with a rare first letter are the quickest to search for.
const ANCHORS = ['Head', 'head', 'Meta', 'meta', 'Sc', 'Link', '.title']
// No keyword reaches further from its anchor.
const REACH = 24

const asPattern = (keyword: string): string => escapeName(keyword) + (/\w$/.test(keyword) ? '\\b' : '')

// The start of `defineOgImage` or `next-seo`, up to a capital or a hyphen.
const COMMON_START = /^[a-z]+(?=[A-Z-])/

/** A quick search for any of the words. It first looks for their rarer ends, which many of them share. */
function wordSearch(words: string[]): (text: string) => boolean {
  const ends = [...new Set(words.map(word => word.replace(COMMON_START, '')))]
  const shortest = ends.filter(end => !ends.some(other => other !== end && end.includes(other)))
  return text => shortest.some(end => text.includes(end)) && words.some(word => text.includes(word))
}

/** A test of whether a text names a head API. It is what spares most files a parse. */
export function keywordSearch({ keywords, opaqueWrappers, opaquePackages }: Vocabulary): (text: string) => boolean {
  const words = ['useSchemaOrg', ...keywords, ...opaqueWrappers, ...opaquePackages]
  const pattern = new RegExp([...UNHEAD_WORDS.map(word => word.source), ...words.map(asPattern)].join('|'))
  const hasAnchor = (word: string): boolean => word.length <= REACH && ANCHORS.some(anchor => word.includes(anchor))
  const hasUnanchored = wordSearch(words.filter(word => !hasAnchor(word)))
  const isNear = (text: string, anchor: string): boolean => {
    for (let at = text.indexOf(anchor); at >= 0; at = text.indexOf(anchor, at + REACH)) {
      if (pattern.test(text.slice(Math.max(0, at - REACH), at + 2 * REACH))) return true
    }
    return false
  }
  return text => ANCHORS.some(anchor => isNear(text, anchor)) || hasUnanchored(text)
}
