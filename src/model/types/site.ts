import type { Position } from '../utils/lines.ts'

/** A page, sitemap or robots.txt. */
export interface SiteFile {
  /** What reports call it: a relative path or a URL. */
  source: string
  /** What the config's overrides are matched against. */
  path: string
}

/** A text or an absolute URL, and where it is written. It outlives the text of its file, so it has lines. */
export interface Mention extends Position {
  text: string
  file: SiteFile
  endLine: number
  endColumn: number
  /** The rules that a comment turns off here. */
  silenced?: readonly string[]
}

/** The little that is kept of a page once it has been checked. */
export interface PageSummary extends SiteFile {
  url: string
  /** A `stub` only redirects. A `fallback` is what a host sends for addresses that have no file. */
  role: 'page' | 'stub' | 'fallback'
  /** Where a stub leads. */
  redirect?: string
  noindex: boolean
  /** False when a limit stopped the reader, so that a tag may be there and not be listed. */
  complete: boolean
  title?: Mention
  description?: Mention
  canonical?: Mention
  /** The `hreflang` links. */
  alternates: readonly Mention[]
  /** For link previews. */
  images: readonly Mention[]
  /** With the web app manifest. */
  icons: readonly Mention[]
}

export interface Sitemap extends SiteFile {
  pages: Mention[]
  /** Those that an index lists. */
  sitemaps: Mention[]
  /** Why the rest of it could not be read. */
  fault?: Mention
}

export interface Robots extends SiteFile {
  sitemaps: Mention[]
  /** The number of the line that keeps this crawler from the URL, if one does. */
  lineBlocking: (url: string, crawler: string) => number | undefined
}

/** What is at an address. Rules say nothing of an `unknown` one: another host's, or one that was not looked at. */
export type Resource =
  | { kind: 'page'; page: PageSummary }
  | { kind: 'file' }
  | { kind: 'redirect'; to: string }
  /** `status` is that of a server's reply. A folder has none, and a server that gave no reply has a `reason`. */
  | { kind: 'missing'; status?: number; reason?: string }
  | { kind: 'unknown' }

/** A built or served site. Every URL in it is the public one, also when a staging copy was fetched. */
export interface Site {
  pages: readonly PageSummary[]
  sitemaps: readonly Sitemap[]
  robots?: Robots
  /** Every address of one page gives the same `PageSummary` object. */
  at: (url: string) => Resource
}

export interface SiteProblem {
  at: Mention
  /** What is wrong, what it costs, what to write. */
  message: string
}
