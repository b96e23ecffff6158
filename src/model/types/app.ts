import type { Entry } from './entry.ts'
import type { SourceFile } from './source.ts'
import type { Span } from './span.ts'
import type { Tag } from './tag.ts'
import type { Value } from './value.ts'

/** One app of the project, as the project rules see it. */
export interface App {
  /** Its files that have head code. */
  files: SourceFile[]
  /** Empty when the app has no routes that can be read. */
  routes: AppRoute[]
  /** The files whose head every route has: the config and the root component, where its router names them. */
  rootFiles: string[]
  /** The tags of the HTML file that every page starts from. It parses that file, so ask last. */
  templateTags: () => Tag[]
  /** It reads the whole app, so ask last. */
  inheritedOptions: () => InheritedOption[]
}

/** A `head` or `metaInfo` option that reaches past its component: it takes part in inheritance, or code reads it. */
export interface InheritedOption {
  name: string
  /** Its key. */
  span: Span
  /** In some component it replaces another, or is replaced. */
  competes: boolean
  /** A file whose code reads the option, relative to the root. */
  readIn?: string
}

export interface Route {
  /** As the router writes it: `/tea/:id`. */
  path: string
  /** Other addresses that show the same page. */
  aliases?: string[]
  /** The start of the page file. */
  page: Span
  /** The code of its language, in an app that has several. */
  locale?: string
  /** The path of the same page in the app's main language. Absent on that page itself. */
  translationOf?: string
  /** The page only sends the visitor elsewhere. */
  redirects: () => boolean
  /** The page, a parent or child route, or something that they use sets head tags, or may do so. */
  setsHead: () => boolean
  /** The file was written as a component for other pages to show. */
  isPart: () => boolean
  /** Composed when first asked for. */
  head: () => ComposedHead
}

/** A route, with what lets a project rule tell whether it is worth composing. */
export interface AppRoute extends Route {
  /** The parent routes or layout files that its address puts around it, from the outside in. */
  parents: string[]
  /** Why the server certainly does not render it, as far as that shows without composing it. */
  browserOnlyBecause: () => string | undefined
  /** The entries whose tags the server sends even where it does not render the page. It reads files, so ask last. */
  alwaysServed: () => Entry[]
}

export interface ComposedHead {
  /** The tags that render, after dedupe, with the title as it will render. */
  tags: ComposedTag[]
  /** What may add tags and was not read. */
  gaps: Gap[]
  /** The title before `titleTemplate` and params, and the template that applies to it. */
  ownTitle?: ComposedTag
  template?: ComposedTag
  params: ReadonlyMap<string, Value>
  /** What a crawler gets, where that may differ. The other members tell what a person ends up with. */
  served?: ComposedHead
  /** Why the server does not render the page. */
  browserOnlyBecause?: string
}

export interface ComposedTag {
  tag: Tag
  entry: Entry
  /** Tags that it replaces. If it is conditional, they render in the other runs. */
  overrides: ComposedTag[]
  /** The tag with the defaults that the environment can replace. It is for showing, and no rule may judge it. */
  byDefault?: Tag
}

/**
 * `title` (with its template and params), `lang`, the key of a meta tag or the `rel` of a link.
 * `og:*` is every key that starts so, and `<meta>` and `<link>` are every such element.
 */
export type TagKey = string

export interface Gap {
  reason: string
  span?: Span
  /** It comes after every title that was read, and may replace it. */
  hidesTitle?: boolean
  /** It stands for the page itself, and may replace any other tag that was read too. */
  hidesTags?: boolean
  /** The tags that it may set. Without this it may set any. */
  only?: readonly TagKey[]
}
