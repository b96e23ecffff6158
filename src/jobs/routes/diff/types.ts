import type { Place } from '../describe.ts'

/** A place in the work tree, or in the commit if what caused the change is gone. */
export interface Origin extends Place {
  in: 'work-tree' | 'commit'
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
export interface Change {
  kind: ChangeKind
  /** `title`, `og:image`, `canonical` or `html lang`. `null` when it is about a whole route. */
  tag: string | null
  /** Why `--check` fails on it. */
  harm: 'loss' | 'noindex' | null
  app: string
  place: Origin
  /** The wrapper call or component, if it is the same for every route. */
  through?: Origin & { name: string }
  /** Why the server no longer renders these routes. The place is then that of the tag on the first. */
  because?: string
  routes: RouteChange[]
}

export interface RoutesDiff {
  ref: string
  commit: string
  changes: Change[]
  /** `routes` counts those of either side, `changed` and `harmed` those among them. */
  summary: { routes: number; changed: number; harmed: number }
}
