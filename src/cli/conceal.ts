import { escapeName } from '../model/utils/pattern.ts'
import { unescaped } from '../model/utils/web-url.ts'

const MASK = '***'

/** Standard headers that hold no secret, and whose values a report may rightly share, such as a host name. */
const PUBLIC_HEADER =
  /^(?:accept(?:-.*)?|cache-control|content-type|pragma|host|user-agent|x-forwarded-(?:host|port|proto))$/
/** `https://tea.example/`, as in an `Origin` or a `Referer`. Concealing it would take the start off every URL. */
const BARE_ORIGIN = /^https?:\/\/[^/?#@]+\/?$/
/** What stands between the parts of `Bearer abc` or `a=1; b=2`. */
const BETWEEN_PARTS = /[\s;,]+/
/** The `session=` of a cookie, but nothing of `YWJj==`. */
const PART_NAME = /^[^=]+=(?=[^=])/
/** The `Bearer ` of `Bearer abc`. */
const SCHEME = /^(?:basic|bearer|digest|token)\s+/i

/** A shorter value, such as `1` or `on`, is a switch. */
const SHORTEST_SECRET = 3
/** A value such as `1234` or `warning` may as well be a number or a word of the report. */
const ORDINARY = /^(?:.{0,7}|[a-z]{0,11})$/i
/** What leads to a value in a URL: `=`, `?`, one `/`, or an escaped `=`, `/` or space. */
const STARTS_URL_VALUE = String.raw`[=+?]|(?<![/<])/|%(?:25)*(?:3d|2f|20)`
/** A path up to a later word in it, as in `/preview-` or `/login#`, or a scheme without slashes, as in `"app:`. */
const STARTS_URL_WORD = String.raw`(?<![/<])/[\w.~-]{0,100}[-_#;:]|"[a-z]+:`
/** A text that a report has cut off with `…` is concealed if it shows this much of a secret. */
const SHORTEST_PIECE = 6
/** As much of a text as a report shows before it cuts it off. */
const LONGEST_PIECE = 400

const HTML_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' }

/** A pattern for each way in which a URL, JSON, HTML or Markdown may spell the character. */
function spellingsOf(character: string): string {
  if (/[a-z\d]/i.test(character)) return character
  const percentEscape = `%(?:25)*${character.charCodeAt(0).toString(16).padStart(2, '0')}`
  const asText = character === ' ' ? String.raw`[\s+]+` : String.raw`\\?${escapeName(character)}`
  return `(?:${[percentEscape, HTML_ESCAPES[character] ?? [], asText].flat().join('|')})`
}

function patternsFor(secret: string): RegExp[] {
  const spelt = (text: string): string => [...text].map(spellingsOf).join('')
  if (ORDINARY.test(secret))
    return [new RegExp(`(?<=${STARTS_URL_VALUE}|${STARTS_URL_WORD})${spelt(secret)}(?![a-z\\d])`, 'gi')]
  const start = spelt(secret.slice(0, SHORTEST_PIECE))
  const end = spelt(secret.slice(-SHORTEST_PIECE))
  const piece = `[^\\s…]{0,${LONGEST_PIECE}}?`
  return [spelt(secret), `${start}${piece}(?=…)`, `(?<=…)${piece}${end}`].map(each => new RegExp(each, 'gi'))
}

/** A server may repeat the whole value, or only a token or a cookie in it. */
function secretsIn(value: string): string[] {
  const parts = value.replace(SCHEME, '').split(BETWEEN_PARTS)
  const texts = [value, ...parts, ...parts.map(part => part.replace(PART_NAME, '').replace(/^"|"$/g, ''))]
  return texts.flatMap(text => [text, unescaped(text)]).filter(text => text.length >= SHORTEST_SECRET)
}

let patterns: RegExp[] = []

/** The text without the secrets that this run knows. */
export function concealed(text: string): string {
  return patterns.reduce((result, pattern) => result.replace(pattern, MASK), text)
}

/** The streams themselves conceal, so that no format, note or error can leave it out. */
function concealOn(stream: NodeJS.WriteStream): void {
  const write = stream.write.bind(stream) as (...args: unknown[]) => boolean
  stream.write = (chunk, ...rest: unknown[]) => write(typeof chunk === 'string' ? concealed(chunk) : chunk, ...rest)
}

/** Keeps the values of these request headers, by lowercase name, out of all that the run prints from now on. */
export function concealHeaders(headers: Record<string, string>): void {
  const isPublic = (name: string, value: string): boolean => PUBLIC_HEADER.test(name) || BARE_ORIGIN.test(value)
  const values = Object.entries(headers).flatMap(([name, value]) => (isPublic(name, value) ? [] : value))
  const secrets = [...new Set(values.flatMap(secretsIn))].sort((a, b) => b.length - a.length)
  if (secrets.length === 0) return
  if (patterns.length === 0) for (const stream of [process.stdout, process.stderr]) concealOn(stream)
  patterns = [...patterns, ...secrets.flatMap(patternsFor)]
}
