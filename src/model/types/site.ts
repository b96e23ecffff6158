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

/** An `hreflang` link, of a page's HTML or headers or of a sitemap. */
export interface Alternate extends Mention {
  language: string
}

/** The little that is kept of a page once it has been checked. */
export interface PageSummary extends SiteFile {
  url: string
  /** A `stub` only redirects. A `fallback` is what a host sends for addresses that have no file. */
  role: 'page' | 'stub' | 'fallback'
  /** Where a stub leads. */
  redirect?: string
  /** The tag or header that keeps it out of Google's results. */
  noindex?: Mention
  /** It has a canonical link or a tag for link previews. */
  hasSeoTags: boolean
  /** False when a limit stopped the reader, so that a tag may be there and not be listed. */
  complete: boolean
  title?: Mention
  description?: Mention
  canonical?: Mention
  /** Kept only for a page with no canonical link. Otherwise a rule of the page itself compares the two. */
  ogUrl?: Mention
  alternates: readonly Alternate[]
  /** For link previews. */
  images: readonly Mention[]
  /** With the web app manifest. */
  icons: readonly Mention[]
}

export interface Sitemap extends SiteFile {
  pages: Mention[]
  /** The pages that are listed with `hreflang` links. */
  translations: { url: string; alternates: Alternate[] }[]
  /** Those that an index lists. */
  sitemaps: Mention[]
  /** Why the rest of it could not be read. */
  fault?: Mention
}

export interface Robots extends SiteFile {
  sitemaps: Mention[]
  /** What keeps crawlers from reading it, as the rest of a sentence that starts with its name. */
  fault?: Mention
  /** The `Disallow` rule that keeps this crawler from the URL, if one does. */
  ruleBlocking: (url: string, crawler: string) => Mention | undefined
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
  /** The address of its top page. */
  url: string
  /** Whether a URL is on its origin, or on that of the copy which was fetched. */
  isOwn: (url: string) => boolean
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
  /** See `Finding.subject`. */
  subject?: string
}
