import type { Span } from './span.ts'

/** How a file uses unhead, apart from the tags that it sets. */
export interface Usage {
  hooks: HookListener[]
  creations: HeadCreation[]
  /** Assignments to `document.title`. */
  titleWrites: Span[]
}

/** A listener on an unhead instance or in an unhead plugin. */
export interface HookListener {
  name: string
  span: Span
  async: boolean
  /** It has an `await`. */
  waits: boolean
}

/** A call of `createHead`. */
export interface HeadCreation {
  span: Span
  source: string
  /** Every plugin that it is given is an export of unhead, so none can stand in for another. */
  pluginsKnown: boolean
}
