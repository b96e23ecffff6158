import type { Failure } from '../../model/types/failure.ts'
import type { RouteState, TagState } from '../routes/diff/state.ts'
import type { Diff, DiffSummary } from '../routes/diff/types.ts'
import type { Statement } from './statements.ts'

export type ComparedTag = TagState & Statement
export type ComparedPage = RouteState<ComparedTag>

/** What one side has at an address. */
export type Answer =
  | {
      kind: 'page'
      page: ComparedPage
      /** The page is a route that stands for many addresses. */
      isPattern?: boolean
      /** A rewrite serves the site's top page in its place, as for a single-page app. */
      isShell?: boolean
      /** The address on the same site that it redirects to, if that is yet to be asked for. */
      leadsTo?: string
    }
  /** With `isFile`, something other than a page is there, such as a PDF. */
  | { kind: 'absent'; isFile?: boolean }
  /** A page may be there, and its head cannot be had. A `failure` ends the run with exit code 2, after the report. */
  | { kind: 'untold'; reason: string; failure?: Failure }

export type SideName = 'before' | 'after'
export type SideKind = 'source' | 'build' | 'site'

/** One of the two things that are compared. A page is read when it is asked for, so that no side is held in memory. */
export interface ComparedSide {
  kind: SideKind
  /** What the user called it. */
  name: string
  /** The pages that it lists, each as `pageAddress` spells it. */
  addresses: string[]
  /** Routes that stand for many addresses, such as `/blog/:slug`. Only source has them. */
  patterns: string[]
  at: (address: string) => Answer | Promise<Answer>
  /** How many sitemaps a limit left unread, so that their pages are not among `addresses`. */
  unreadSitemaps?: number
  /** For after the report: a part of it could not be read. */
  failure?: Failure
}

export interface SideOptions {
  /** What the user called it. */
  name: string
  side: SideName
  /** The kind of the side that this one is compared with. */
  otherKind: SideKind
  /** Reports name files from here. */
  root: string
  /** The public address of the site, with its closing slash. */
  siteUrl?: string
}

/** Counts the titles, descriptions, canonicals and images of paired pages. A tag that neither side has is no cell. */
export interface Cells {
  same: number
  different: number
  /** The source tells only a part of the value, which fits, or nothing of it. */
  untold: number
}

export interface ComparisonSummary extends DiffSummary {
  cells: Cells
  onlyBefore: number
  onlyAfter: number
  /** Pages that were held against a route with parameters, for want of a route of their own. */
  byPattern: number
  /** Pages that `--map` paired, and whose old address leads nowhere now. */
  unredirected: number
}

export interface Comparison extends Diff {
  before: Pick<ComparedSide, 'kind' | 'name' | 'unreadSitemaps'>
  after: Pick<ComparedSide, 'kind' | 'name' | 'unreadSitemaps'>
  /** The pages that `summary.uncompared` counts. */
  uncompared: { reason: string; routes: string[] }[]
  summary: ComparisonSummary
}
