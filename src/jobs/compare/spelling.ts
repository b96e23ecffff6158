import { GAP } from '../../model/types/value.ts'

const URL_KEYS = ['canonical', 'alternate', 'og:url', 'og:image', 'twitter:image']
/** Values in which case means nothing. */
const CASELESS_KEYS = ['charset', 'html lang', 'html dir', 'theme-color']
/** Lists in which order, case and spacing mean nothing. */
const LIST_KEYS = ['viewport', 'robots', 'googlebot']

function sortedList(text: string): string {
  const items = text.toLowerCase().split(',')
  const tidy = items.map(item =>
    item
      .trim()
      .replace(/ ?([:=]) ?/g, '$1')
      .replace(/(?<==\d+)\.0$/, ''),
  )
  return [...new Set(tidy)].filter(Boolean).sort().join(', ')
}

function withSortedKeys(_: string, value: unknown): unknown {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value)
  return isObject ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value
}

function compactJson(text: string): string {
  try {
    return JSON.stringify(JSON.parse(text, withSortedKeys))
  } catch {
    // Broken JSON is compared as the text that it is.
    return text
  }
}

/** One spelling for all the texts that mean the same in a tag of this key. */
export function plainSpelling(key: string, written: string): string {
  const text = written.replace(/[\t\n\f\r ]+/g, ' ').trim()
  if (CASELESS_KEYS.includes(key)) return text.toLowerCase()
  // Source may build such a value in any order and layout, so its known parts prove nothing.
  if (text.includes(GAP)) return key === 'json-ld' || LIST_KEYS.includes(key) ? GAP : text
  if (LIST_KEYS.includes(key)) return sortedList(text)
  if (key === 'json-ld') return compactJson(text)
  return URL_KEYS.includes(key) && URL.canParse(text) ? new URL(text).href : text
}
