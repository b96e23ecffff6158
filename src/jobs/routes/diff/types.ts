import type { Place } from '../describe.ts'

/** A place on one side of a comparison: the newer one, or the older one if what caused the change is gone. */
export interface ChangeOrigin extends Place {
  /** `routes --diff` has a `commit` and a `work-tree`. `compare` has a `before` and an `after`. */
  in: 'commit' | 'work-tree' | 'before' | 'after'
}

export type ChangeKind =
  | 'route-added'
  | 'route-removed'
  | 'redirect-added'
  | 'redirect-removed'
  | 'gained'
  | 'lost'
  | 'changed'
  /** Crawlers got it, and now only a browser does. */
  | 'browser'
  /** It may be set unseen. */
  | 'unknown'

export interface RouteChange {
  route: string
  locale?: string
  translationOf?: string
  /** What the tag said and says, or a status in its stead. `null` if there is no such tag. */
  before: string | null
  after: string | null
}

/** What one edit does to one tag, on every route that it reaches. */
export interface TagChange {
  kind: ChangeKind
  /** `title`, `og:image`, `canonical` or `html lang`. `null` when it is about a whole route. */
  tag: string | null
  /** Why `--check` fails on it. Only `compare` fails on a page that is `gone`. */
  harm: 'loss' | 'noindex' | 'gone' | null
  app: string
  place: ChangeOrigin
  /** The wrapper call or component, if it is the same for every route. */
  through?: ChangeOrigin & { name: string }
  /** Why the server no longer renders these routes. The place is then that of the tag on the first. */
  because?: string
  routes: RouteChange[]
}

export interface DiffSummary {
  /** The routes of either side. The other figures count those among them. */
  routes: number
  changed: number
  harmed: number
  /** Routes on which a change that fails `--check` could have gone unseen. */
  uncompared: number
}

export interface Diff {
  changes: TagChange[]
  summary: DiffSummary
}

export interface RoutesDiff extends Diff {
  ref: string
  commit: string
}
