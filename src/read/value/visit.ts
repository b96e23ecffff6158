import type { Abstract } from './abstract.ts'

/** What a value can learn of the page that it is worked out for. */
export interface VisitedPage {
  path: string
  file: string
  /** The parent routes or layout files around it, from the outside in. */
  parents: string[]
  /** What a table of routes says of it. */
  meta?: () => Abstract
}

/**
 * The request that a route is composed for. What was read is reused for all requests that give the same answers, so
 * ask only when a value needs it.
 */
export interface Visit {
  /** The root of the app that serves it. A file that apps share has that app's values. */
  appRoot: string
  page: () => VisitedPage
  /** Undefined stands for the app's main language. */
  locale: () => string | undefined
  /** Whether to give a default that the environment can replace. Such a reading is shown, and never judged. */
  showsDefaults: () => boolean
}
