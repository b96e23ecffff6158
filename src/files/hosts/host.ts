import { resolveWebUrl, unescaped } from '../../model/utils/web-url.ts'

/** What a request for an address would get. */
export type HostAnswer =
  | { kind: 'file'; path: string }
  | { kind: 'redirect'; to: string }
  /** It has a `status` if the build states one. */
  | { kind: 'missing'; status?: number }
  /** The build cannot tell: the address is outside the site, or a server answers it on demand. */
  | {
      kind: 'unknown'
      /** The URL whose content a rewrite serves under the address. */
      servedFrom?: string
    }

/** How one HTML file of a build is served. */
export interface PagePlacement {
  url: string
  /** Where the address leads in place of the file. */
  redirect?: string
  /** True for an error page or an empty shell, which stands in for other addresses. */
  isFallback?: boolean
  /** The response headers that the build states, by their names in lower case. */
  headers?: NodeJS.Dict<string[]>
}

/** A build, as the server for its kind would serve it. */
export interface Host {
  /** The address of the site's top, with its closing slash. */
  url: string
  /** Undefined for a file that is not served. */
  placementOf: (path: string) => PagePlacement | undefined
  answerAt: (url: string) => HostAnswer
}

export const UNKNOWN: HostAnswer = { kind: 'unknown' }
export const MISSING: HostAnswer = { kind: 'missing' }

/** Paths that a hosting service answers by itself, such as `/_vercel/image?url=…`. */
const HOST_SERVICE = /^(?:_vercel\/|\.netlify\/|cdn-cgi\/|_next\/image)/
/** `/..`, a backslash or a null character, which an escape may hide in a URL. */
const LEAVES_FOLDER = /(?:^|\/)\.\.(?:\/|$)|[\\\0]/
/** The characters of a file name that a URL would give another meaning. */
const RESERVED = /[%?#\\]/g

/** The path of a URL under the site's top, with no query. Undefined if the build does not answer for it. */
export function pathUnder(top: string, url: string): string | undefined {
  const [address = ''] = url.split('?')
  const path = address.slice(top.length)
  return `${address}/`.startsWith(top) && !HOST_SERVICE.test(path) ? path : undefined
}

/** The URL of a relative file name under the site's top. */
export function urlUnder(top: string, name: string): string {
  return resolveWebUrl(`./${name.replace(RESERVED, encodeURIComponent)}`, top) ?? top
}

/** The file names that the path of a URL may mean. Some generators leave the escapes in them. */
export function fileNamesOf(escapedPath: string): string[] {
  const path = unescaped(escapedPath)
  return LEAVES_FOLDER.test(path) ? [] : [...new Set([path, escapedPath])]
}
