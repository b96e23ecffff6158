import { unescape } from 'node:querystring'

/** What lets a request in: the user's headers and their URL's password. It is for one origin, and never printed. */
export interface OriginAccess {
  origin: string
  /** Names are in lower case. */
  headers: Record<string, string>
}

/** For a URL that the user named. An `authorization` among the headers wins over the URL's password. */
export function accessTo({ origin, username, password }: URL, headers: Record<string, string> = {}): OriginAccess {
  if (!username && !password) return { origin, headers }
  const credentials = Buffer.from(`${unescape(username)}:${unescape(password)}`).toString('base64')
  return { origin, headers: { authorization: `Basic ${credentials}`, ...headers } }
}
