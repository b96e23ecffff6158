import type { Term } from '../interpret/term.ts'
import type { ComposedHead, Gap, InheritedOption } from '../model/types/app.ts'
import type { Dialect } from '../model/types/dialect.ts'
import type { Entry, Side } from '../model/types/entry.ts'
import type { Differences } from '../model/types/rule.ts'
import type { Span } from '../model/types/span.ts'
import type { Rendering } from '../model/types/stack.ts'
import type { AppInfo, AppSupport } from '../project/apps/app.ts'
import type { Project } from '../project/project.ts'
import type { Abstract } from '../read/seen/abstract.ts'
import type { Site } from '../read/sites/site.ts'

export type { Rendering }

/**
 * All that is true of one framework or head library. Each layer is handed the part that it declares: `SiteReader` finds
 * head code, `AppSupport` tells what an app is made of, and the members here serve the engine.
 */
export interface Framework extends AppSupport {
  /** Its name in prose, where that is not `name` with a capital. */
  title?: string
  /** The project has been linked. Of an app's frameworks, the first that gives a router has its routes. */
  router?: (project: Project, app: AppInfo) => Router | undefined
  /** The head options of its components that meet through inheritance. */
  inheritedOptions?: (project: Project, app: AppInfo) => InheritedOption[]
  contentPages?: ContentPages
  /** The upgrade of its own package that brings unhead 3. */
  upgrade?: { name: string; range: string }
  peers?: Peers
  /** Present on a library that `migrate --from` can leave. Its `packages` are then removed. */
  departure?: Departure
}

/** Pages that are no source files, and hold their head as data. `audit` checks them. */
export interface ContentPages {
  filesOf: (project: Project, app: AppInfo) => string[]
  /** Undefined for a page that sets no head. */
  headOf: (file: string, text: string) => PageHead | undefined
}

export interface PageHead {
  api: string
  dialect: Dialect
  span: Span
  /** In unhead's shape. */
  input: Abstract
  /** Without their delimiters. They may silence findings. */
  comments: { value: string; start: number; end: number }[]
}

/** The `peerDependencies` of an adapter in version 3. */
export interface Peers {
  adapter: string
  names: string[]
  lowest: string
}

/** What it takes to move from a library to unhead. The rule `from-<name>` rewrites the code. */
export interface Departure {
  differences: Differences
  /** What to set up by hand once that rule has fixed something. */
  setUp: string
  /** Checked only in an app that leaves the library. */
  peers?: Peers
  /** Packages that only print what a package of the library collected, and so have no work once that is gone. */
  plugins?: { name: string; library: string; setUp: string[] }[]
}

/** One address of an app. */
export interface Page {
  path: string
  file: string
  /** The parent routes or layout files around it, from the outside in. */
  parents: string[]
  /** Other addresses that show the same page. */
  aliases?: string[]
  /** The `meta` of its records in a table of routes, merged from the outside in. */
  meta?: () => Term
  /** The router serves the file, but it was written as a part of other pages. */
  isPart?: boolean
  /** Its record in a table of routes may give it a title, whatever its file does. */
  mayGetTitle?: () => boolean
  /** The code of its language, in an app that has several. */
  locale?: string
  /** The path of the same page in the app's main language. Absent on that page itself. */
  translationOf?: string
}

/** A file whose head code runs for a route. */
export interface Contributor {
  file: string
  /** False when it runs for some visits only. */
  certain: boolean
  /** What a package sets. They stand in for the code of the file, which only turns the package on. */
  entries?: Entry[]
  /** Where the framework runs the file. Absent when it runs wherever the route does. */
  side?: Side
  /** Selects the entries that run here, where the file takes part in several places. */
  pick?: (entries: Entry[]) => Entry[]
  /** They stand in the slot of the route's layouts. */
  fillsLayout?: boolean
  /** It is loaded on first use, so on some visits it and all that it wraps wait. */
  isLazy?: boolean
}

export interface Contributions {
  /** In the order that the framework runs them. */
  contributors: Contributor[]
  /**
   * Present when the server may leave the route to the browser, and send only what contributors with a `side` of
   * their own set. It reads files, so ask last.
   */
  rendering?: () => Rendering | undefined
  /** The components around the page, from the outside in. By default, its parents. */
  frames?: () => string[]
  /** What else may add tags. */
  gaps: Gap[]
  /** Fills in the tags of an entry that uses a package which the framework knows. */
  explain?: (entry: Entry) => Entry
  /** What plugins make of the head once it is resolved. */
  finish?: (head: ComposedHead) => ComposedHead
}

/** The HTML file that every page starts from. */
export interface HtmlTemplate {
  file: string
  dialect: Dialect
  /** The start of the placeholders that the framework fills, and the one that stands for the tags of the page. */
  placeholders?: { prefix: string; head: string }
}

/** The routes of one app. */
export interface Router {
  pages: Page[]
  contributionsTo: (page: Page) => Contributions
  /** The `rendering` of its contributions, without the cost of listing them. */
  renderingOf?: (page: Page) => Rendering | undefined
  /** The page sends every visitor elsewhere. */
  redirects?: (page: Page) => boolean
  /** The use of a component only names it as the view of a route, and does not show it. */
  namesView?: (site: Site) => boolean
  /** The file hands a title to code that cannot be followed. */
  maySetHeadUnseen?: (file: string) => boolean
  /** A page that sets no head may get a title of its own all the same. */
  makesTitles?: boolean
  /** The tags that the framework gives every page. */
  defaults?: Entry[]
  template?: HtmlTemplate
  /** Where to report what every route lacks. The first that exists is taken. */
  homes?: string[]
}

export const always = (file: string): Contributor => ({ file, certain: true })

/** A gap that no one place in the file causes. */
export const gapIn = (file: string, reason: string): Gap => ({ reason, span: { file, start: 0, end: 0 } })
