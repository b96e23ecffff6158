import type { PublicFiles } from '../types/public-files.ts'
import type { Tag } from '../types/tag.ts'
import type { Value } from '../types/value.ts'
import { holdsUrl } from '../facts/meta-names.ts'
import { metaKeyOf, payloadOf, valueOf } from '../types/tag.ts'
import { GAP } from '../types/value.ts'

export interface UrlFault {
  /** What follows the quoted URL in a message. */
  problem: string
  /** The URL that was meant, where only one can be. */
  repaired?: string
}

/** The URL of a link, a script or a preview tag. */
export function urlOf(tag: Tag): Value | undefined {
  if (tag.name === 'script') return valueOf(tag, 'src')
  return tag.name === 'link' || holdsUrl(metaKeyOf(tag) ?? '') ? payloadOf(tag) : undefined
}

// `https://https://a.example`, `https://a.examplehttps://b.example` or `/https://a.example`.
const TWO_SCHEMES = /^(?:https?:\/\/[^/?#\uE000]*|\/)https?:\/\//i
// `https://a.example/https://a.example/…` or `https://a.example/a.example/…`. After another host, it is a proxy.
const HOST_TWICE = /^https?:\/\/([^/?#]+\.[^/?#]+)\/+(?:https?:\/\/)?\1(?=[/?#]|$)/i
// `https://a.example//tea`.
const SLASHES_AFTER_HOST = /^(https?:\/\/[^/?#\uE000]+)\/{2,}/i

/** What goes wrong when a base and a path are joined. */
export function joinFault(url: string): UrlFault | undefined {
  if (TWO_SCHEMES.test(url) || HOST_TWICE.test(url))
    return { problem: 'has a second scheme or host in it, so it leads nowhere. Join the base to a path only.' }
  if (!SLASHES_AFTER_HOST.test(url)) return undefined
  return {
    problem: 'has "//" after the host, which makes it another address. Drop the slash at the end of the base URL.',
    repaired: url.replace(SLASHES_AFTER_HOST, '$1/'),
  }
}

// `~/assets/a.png`, `@/assets/a.png`, `~assets/a.png` or `$lib/a.png`.
const ALIAS = /^(?:~~?|@@?|~assets|\$lib)\//
const IMPORT_IT = 'Import the file and use what the import gives, or move it to the public folder.'

export function aliasFault(url: string): UrlFault | undefined {
  if (!ALIAS.test(url)) return undefined
  return { problem: `starts with a bundler alias, which is served as it is written. ${IMPORT_IT}` }
}

// `./src/`, `/src/` or `src/`.
const SOURCE_FOLDER = /^(?:\.{0,2}\/)?src\//
// What is kept as a file. Feeds, sitemaps and data are as often made on request.
const STATIC_FILE =
  /\.(?:png|jpe?g|gif|webp|avif|svg|ico|css|m?js|woff2?|ttf|otf|mp4|webm|webmanifest)$|manifest\.json$/i
// `/a/b.png`, but not `//host`, `/a/../b.png` or `/%placeholder`.
const PLAIN_PATH = /^(?:\/(?!\.\.?\/)[^/\\%{<\uE000]+)+$/

function pathOf(url: string): string {
  const path = url.replace(/[?#].*/s, '')
  try {
    return decodeURI(path)
  } catch {
    return path
  }
}

function folderFault(url: string, { folder, base = '/', has }: PublicFiles): UrlFault | undefined {
  const start = ['/', './', '../', ''].map(lead => `${lead}${folder}/`).find(prefix => url.startsWith(prefix))
  if (!start) return undefined
  const rest = url.slice(start.length)
  const path = pathOf(`/${rest}`)
  if (!PLAIN_PATH.test(path) || has(`/${folder}${path}`)) return undefined
  // Many back ends serve a `/static/` of their own.
  if (!has(path) && folder !== 'public') return undefined
  return {
    problem: `names the folder ${folder}/, whose files are served from the root. Leave the folder out.`,
    repaired: has(path) ? base + rest : undefined,
  }
}

function fileFault(url: string, { folder, base, has, lacks }: PublicFiles): UrlFault | undefined {
  const path = pathOf(url)
  if (!PLAIN_PATH.test(path) || !STATIC_FILE.test(path) || base === undefined) return undefined
  if (path.startsWith(base)) {
    const problem = `is not a file in ${folder}/, so the request for it fails. Add the file, or correct the path.`
    return lacks(path.slice(base.length - 1)) ? { problem } : undefined
  }
  if (!has(path)) return undefined
  return {
    problem: `is outside the app, which is served under ${base}. Nothing adds the base to a head URL, so write it.`,
    repaired: base + url.slice(1),
  }
}

/** What is wrong with the path of a file, as source code has it. `files` is asked last, since it reads the disk. */
export function pathFault(url: string, files: () => PublicFiles | undefined): UrlFault | undefined {
  if (url.includes(':') || url.startsWith('//') || url.startsWith(GAP) || !url.includes('.')) return undefined
  const served = files()
  if (!served) return undefined
  if (SOURCE_FOLDER.test(url) && !served.has(pathOf(url.replace(SOURCE_FOLDER, '/src/'))))
    return { problem: `points into the sources, which only the development server serves. ${IMPORT_IT}` }
  return folderFault(url, served) ?? fileFault(url, served)
}
