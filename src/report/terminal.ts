import picocolors from 'picocolors'

export type Colors = ReturnType<typeof picocolors.createColors>

/** Colour only on a terminal or when forced, and never against `NO_COLOR`. */
export function colorsFor(stream: { isTTY?: boolean } | undefined): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  const isForced = FORCE_COLOR !== undefined && FORCE_COLOR !== '0'
  const isTerminal = stream?.isTTY === true && TERM !== 'dumb'
  return picocolors.createColors(stream !== undefined && !NO_COLOR && (isForced || isTerminal))
}

/** Below this, wrapping leaves too little beside an indent; above that, a line of prose is hard to follow. */
const MIN_WIDTH = 40
const MAX_WIDTH = 120

/** The columns to wrap at: `COLUMNS`, or those of the terminal. None for a pipe or a file. */
export function widthFor(stream: { columns?: number } | undefined): number | undefined {
  const columns = stream && (Number.parseInt(process.env.COLUMNS ?? '') || stream.columns)
  return columns ? Math.min(Math.max(columns, MIN_WIDTH), MAX_WIDTH) : undefined
}

// Control characters drive the terminal, and bidirectional overrides reorder what it shows.
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/** Users' text, made safe to print on one line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, character => (character === '\t' ? ' ' : escaped(character)))
}

/** JSON escapes only some of those by itself. */
export function printableJson(value: unknown, indent = 2): string {
  const json = JSON.stringify(value, undefined, indent)
  return `${json.replace(UNPRINTABLE, character => (character === '\n' ? character : escaped(character)))}\n`
}

/** Where the commas of `1,234,567` go. */
const THOUSANDS = /\B(?=(?:\d{3})+$)/g

export function plural(count: number, noun: string, many = `${noun}s`): string {
  // `toLocaleString` loads ICU, which costs 20 ms of start-up.
  return `${String(count).replace(THOUSANDS, ',')} ${count === 1 ? noun : many}`
}
