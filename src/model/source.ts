import type { Entry } from './entry.ts'
import type { Span } from './span.ts'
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
  usage: Usage
  parseErrors: ParseError[]
}

export interface ParseError {
  message: string
  span: Span
}
