import type { Entry } from './entry.ts'
import type { Named, Span } from './span.ts'
import type { Usage } from './usage.ts'

/** What was read from one source file. It holds no syntax tree. */
export interface SourceFile {
  path: string
  /** In source order; what a wrapper call sets stands at that call. */
  entries: Entry[]
  /** How often it uses each API, and each wrapper of another file. */
  calls: ReadonlyMap<string, number>
  /** It is a component whose head depends on its props. */
  usesProps: boolean
  detachedCalls: DetachedCall[]
  /** Calls that only return tags, and whose result nothing reads. */
  droppedTags: Named[]
  usage: Usage
  parseErrors: ParseError[]
}

export interface ParseError {
  message: string
  span: Span
}

/** What makes a call run after its component's set-up has ended. */
export interface Detachment {
  cause: 'await' | 'watcher' | 'timer' | 'event' | 'promise'
  /** It is part of the set-up all the same, so a server runs it too. */
  duringSetup: boolean
  /** The set-up starts it and goes on, so a failure does not stop the rendering. */
  isUnawaited?: boolean
  /** Its result goes to what calls the callback, which drops it: `addEventListener('focus', () => useHead(…))`. */
  isResultDropped?: boolean
  /** The build restores the context after each `await` here. */
  isRestored: boolean
}

/** A composable that finds its instance through the current component, called where there is none. */
export interface DetachedCall extends Detachment {
  api: string
  span: Span
  /** The package that it is imported from. */
  source?: string
}
