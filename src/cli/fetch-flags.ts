import type { Flag, FlagValues } from './command.ts'
import type { FetchOptions } from '../files/fetch.ts'
import { wholeNumber } from './command.ts'
import { concealHeaders } from './conceal.ts'
import { accessTo } from '../files/access.ts'
import { webUrl } from '../files/address.ts'
import { absolute, statOf } from '../files/paths.ts'
import { Failure } from '../model/types/failure.ts'

const USER_AGENT = 'facebookexternalhit/1.1'
const TIMEOUT = 30_000
export const MAX_PAGES = 500
/** Node's timers hold no more. */
const MAX_TIMEOUT = 2 ** 31 - 1

/** `X-Preview-Token: abc`. The name is a token of RFC 9110. */
const HEADER = /^([\w!#$%&'*+.^`|~-]+):[ \t]*([!-~][ -~\t]*)$/

export const fetchFlags = {
  header: {
    takes: '<name: value>',
    repeats: true,
    help: 'Send this header, to the origin of each URL only. Can be repeated.',
    secret: { isOperand: (text, cwd) => webUrl(text) !== undefined || statOf(absolute(cwd, text)) !== undefined },
  },
  'user-agent': { takes: '<text>', help: `The User-Agent header. Default: ${USER_AGENT}.` },
  timeout: { takes: '<ms>', help: `The time for each URL, body included. Default: ${TIMEOUT}.` },
} as const satisfies Record<string, Flag>

function headersFrom(lines: readonly string[]): Record<string, string> {
  const headers = new Map<string, string>()
  for (const [index, line] of lines.entries()) {
    const [, name, value] = HEADER.exec(line.trim()) ?? []
    if (!name || !value) {
      // Any part of a bad one may be a secret, so it is named by its place.
      const which = lines.length > 1 ? ` Number ${index + 1} is not.` : ''
      throw new Failure('bad-flag', `A --header must be "Name: value", in quotes and in printable ASCII.${which}`)
    }
    const key = name.toLowerCase()
    const separator = key === 'cookie' ? '; ' : ', '
    headers.set(key, headers.has(key) ? `${headers.get(key)}${separator}${value}` : value)
  }
  return Object.fromEntries(headers)
}

/** From this call on, the values of the headers are kept out of all output. A URL's password is sent as one too. */
export function fetchOptionsFrom(flags: FlagValues<typeof fetchFlags>, operands: readonly string[] = []): FetchOptions {
  const timeout = wholeNumber('timeout', flags.timeout) ?? TIMEOUT
  const userAgent = flags['user-agent'] ?? USER_AGENT
  if (timeout === 0) throw new Failure('bad-flag', '--timeout takes milliseconds, from 1 up.')
  if (/[^ -~]/.test(userAgent)) throw new Failure('bad-flag', '--user-agent takes printable ASCII only.')
  const headers = headersFrom(flags.header ?? [])
  concealHeaders(headers)
  for (const url of operands.flatMap(operand => webUrl(operand) ?? [])) concealHeaders(accessTo(url).headers)
  return { userAgent, timeout: Math.min(timeout, MAX_TIMEOUT), headers }
}

/** The value of `--max-pages`. */
export function maxPagesFrom(text: string | undefined): number {
  const maxPages = wholeNumber('max-pages', text) ?? MAX_PAGES
  if (maxPages === 0) throw new Failure('bad-flag', '--max-pages takes a number from 1 up.')
  return maxPages
}
