import type { Flag, FlagValues } from './command.ts'
import type { FetchOptions } from '../files/fetch.ts'
import { wholeNumber } from './command.ts'
import { Failure } from '../model/types/failure.ts'

const USER_AGENT = 'facebookexternalhit/1.1'
const TIMEOUT = 30_000
/** Node's timers hold no more. */
const MAX_TIMEOUT = 2 ** 31 - 1

export const fetchFlags = {
  'user-agent': { takes: '<text>', help: `The User-Agent header. Default: ${USER_AGENT}.` },
  timeout: { takes: '<ms>', help: `The time for each URL, body included. Default: ${TIMEOUT}.` },
} as const satisfies Record<string, Flag>

export function fetchOptionsFrom(flags: FlagValues<typeof fetchFlags>): FetchOptions {
  const timeout = wholeNumber('timeout', flags.timeout) ?? TIMEOUT
  const userAgent = flags['user-agent'] ?? USER_AGENT
  if (timeout === 0) throw new Failure('bad-flag', '--timeout takes milliseconds, from 1 up.')
  if (/[^ -~]/.test(userAgent)) throw new Failure('bad-flag', '--user-agent takes printable ASCII only.')
  return { userAgent, timeout: Math.min(timeout, MAX_TIMEOUT) }
}
