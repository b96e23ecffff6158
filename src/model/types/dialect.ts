import type { Tag } from './tag.ts'

/** Whose meaning an input has. The same `hid` can be right in one library and dead in another. */
export interface Dialect {
  /** As `migrate --from` spells it. */
  name: string
  /** unhead makes the tags, so its spellings and its dedupe apply. */
  rendersWithUnhead?: boolean
  /** One title is kept, and every other tag is printed, whatever its name. */
  keepsDuplicates?: boolean
  /** Every title is printed too. */
  keepsTitles?: boolean
  /** Every title is printed too, so the first one counts. */
  keepsFirstTitle?: boolean
  /**
   * What the library tells tags apart by, where it has a dedupe of its own. The last of each identity is kept, and a
   * tag without one always is. The names of unique elements, such as `title`, are shared with every other dialect.
   */
  identityOf?: (tag: Tag) => string | undefined
  /** Of the meta tags that have one identity within one entry, the first is kept. */
  keepsFirstMetaOfEntry?: boolean
  /** Whether a later tag takes the place of an earlier one of the same entry, where the library has a rule for that. */
  isReplacedInEntry?: (earlier: Tag, later: Tag) => boolean
  /** On a page that sets no title, a title template leaves that of the HTML template as it is. */
  templateNeedsTitle?: boolean
  /** Present where only a browser merges the entries. A server prints each by itself, with this meaning. */
  servedAs?: Dialect
  /** Apart from the title, the library replaces only the tags that have this attribute. */
  ownMarker?: string
  /** The keys of a tag become the props of a React element: `httpEquiv`, `crossOrigin`. */
  hasReactNames?: boolean
  /** What a JSX `<title>` may hold: one child, or several if all are strings. Absent when anything is joined. */
  titleChildren?: 'one' | 'strings'
  /** How to make a relative URL absolute, where the library has a way of its own. */
  urlAdvice?: string
  /** How to set a meta tag under `property`, where the library has no such attribute. */
  propertyAdvice?: (key: string) => string
  /** How to write JSON into a script, where the usual way does not work. */
  jsonAdvice?: string
  /** What JSON-LD lacks is only a notice, until that rule has been held against public apps that use the library. */
  hasUnprovenJsonLd?: boolean
}

/** True if a page gets both of two meta tags that one entry sets under one name. */
export function servesBoth(dialect: Dialect, earlier: Tag, later: Tag): boolean {
  const { isReplacedInEntry, keepsDuplicates = false } = dialect
  return isReplacedInEntry ? !isReplacedInEntry(earlier, later) : keepsDuplicates
}

/** The input of `useHead` and its family. */
export const UNHEAD: Dialect = { name: 'unhead', rendersWithUnhead: true }

/** A page as it is served. */
export const HTML: Dialect = { name: 'html' }
