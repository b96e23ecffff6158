import type { DefaultTreeAdapterTypes } from 'parse5'
import { html } from 'parse5'
import { PageParser } from './parser.ts'

export interface ContentCounts {
  wordCount: number
  h1Count: number
  h2Count: number
  imageCount: number
  linkCount: number
}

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
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u
/** Segmenting takes quadratic time on long strings in Node 20. */
const RUN = /\S{1,200}/gu

function countWords(text: string): number {
  let segmenter: Intl.Segmenter | undefined
  let count = 0
  for (const [run] of text.matchAll(RUN)) {
    if (UNSPACED.test(run))
      count += [...(segmenter ??= new Intl.Segmenter('en', { granularity: 'word' })).segment(run)].filter(
        segment => segment.isWordLike,
      ).length
    else if (/[\p{L}\p{N}]/u.test(run)) count++
  }
  return count
}

/** Counts what the body shows. Unlike `readHtml`, it parses the whole page. */
export function countContent(text: string): ContentCounts {
  const counts = { h1Count: 0, h2Count: 0, imageCount: 0, linkCount: 0 }
  const shown: string[] = []
  const pending: (DefaultTreeAdapterTypes.ChildNode | ' ')[] = [
    ...new PageParser(() => Infinity).read(text).document.childNodes,
  ]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node === ' ' || 'value' in node) shown.push(node === ' ' ? node : node.value)
    else if ('tagName' in node && node.namespaceURI === html.NS.HTML && !UNSEEN.has(node.tagName)) {
      const { tagName, attrs, childNodes } = node
      if (tagName === 'h1' || tagName === 'h2') counts[`${tagName}Count`]++
      if (tagName === 'img') counts.imageCount++
      if (tagName === 'a' && attrs.some(({ name }) => name === 'href')) counts.linkCount++
      if (!INLINE.has(tagName)) {
        shown.push(' ')
        pending.push(' ')
      }
      for (const child of childNodes) pending.push(child)
    }
  }
  // The tree was walked from its end.
  return { wordCount: countWords(shown.reverse().join('')), ...counts }
}
