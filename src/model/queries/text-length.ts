// Chinese, Japanese and Korean characters take about twice the room, and say at least twice as much.
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu
/** The accents that NFC leaves apart, since no one character has them with their letter: Yoruba's `ẹ́`. */
const COMBINING_ACCENT = /[\u0300-\u036F]/g

/** What is wrong with the length of a text in a search result, as the end of a sentence. */
export function lengthFault(
  text: string | undefined,
  { min = 0, max = Infinity }: Readonly<Record<string, number>>,
): string | undefined {
  if (!text) return undefined
  // An accent may be stored apart from its letter, as macOS does, and still takes no room of its own.
  const composed = text.normalize('NFC').replace(COMBINING_ACCENT, '')
  const length = [...composed].length
  if (length > max) return `is over ${max} characters, so search results cut it off. Shorten it.`
  const isShort = length < min && length + (composed.match(WIDE)?.length ?? 0) < min
  return isShort ? `is under ${min} characters, so search engines may replace it. Say more about the page.` : undefined
}
