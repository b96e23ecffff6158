import type { DefaultTreeAdapterTypes } from 'parse5'
import type { Element } from './tags.ts'
import { html } from 'parse5'
import { PageParser, TO_THE_END } from './parser.ts'

export interface ContentCounts {
  wordCount: number
  h1Count: number
  h2Count: number
  imageCount: number
  linkCount: number
}

type ChildNode = DefaultTreeAdapterTypes.ChildNode

const UNSEEN = new Set(['head', 'title', 'script', 'style', 'noscript', 'iframe', 'noframes', 'noembed'])
/** These do not end a word. */
const INLINE = new Set([
  'a',
  'abbr',
  'b',
  'code',
  'em',
  'i',
  'mark',
  's',
  'small',
  'span',
  'strong',
  'sub',
  'sup',
  'u',
  'wbr',
])
/** A character of a script that puts no spaces between words, such as `茶`. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u
/** Text between spaces, in pieces: segmenting takes quadratic time on long strings in Node 20. */
const RUN = /\S{1,200}/gu
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u
const WORD_BREAK = ' '

let segmenter: Intl.Segmenter | undefined

function wordsInRun(run: string): number {
  if (!UNSPACED.test(run)) return LETTER_OR_DIGIT.test(run) ? 1 : 0
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' })
  return [...segmenter.segment(run)].filter(segment => segment.isWordLike).length
}

function countWords(text: string): number {
  let count = 0
  for (const [run] of text.matchAll(RUN)) count += wordsInRun(run)
  return count
}

function isShownElement(node: ChildNode): node is Element {
  return 'tagName' in node && node.namespaceURI === html.NS.HTML && !UNSEEN.has(node.tagName)
}

/** Counts what the body shows. Unlike `readHtml`, it parses the whole page. */
export function countContent(text: string): ContentCounts {
  const counts = { h1Count: 0, h2Count: 0, imageCount: 0, linkCount: 0 }
  const shown: string[] = []
  const { document } = new PageParser(TO_THE_END).read(text)
  const pending: (ChildNode | typeof WORD_BREAK)[] = [...document.childNodes]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node === WORD_BREAK) shown.push(node)
    else if ('value' in node) shown.push(node.value)
    else if (isShownElement(node)) {
      const { tagName, attrs, childNodes } = node
      if (tagName === 'h1' || tagName === 'h2') counts[`${tagName}Count`]++
      if (tagName === 'img') counts.imageCount++
      if (tagName === 'a' && attrs.some(({ name }) => name === 'href')) counts.linkCount++
      if (!INLINE.has(tagName)) {
        shown.push(WORD_BREAK)
        pending.push(WORD_BREAK)
      }
      for (const child of childNodes) pending.push(child)
    }
  }
  // The tree was walked from its end.
  return { wordCount: countWords(shown.reverse().join('')), ...counts }
}
