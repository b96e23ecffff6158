import type { Fix } from './fix.ts'
import type { Span } from './span.ts'
import type { Major } from './stack.ts'

/** Code that unhead 3 has deprecated or dropped. */
export interface Outdated {
  span: Span
  subject: string
  removedIn?: Major
  advice: string
  /** The first version on which the advice works. Default: the one that its fix needs. */
  needs?: Major
  fix?: Fix
  /** The site may run without it: it is a type, an option that is ignored, or a member that is tested for. */
  runs?: boolean
}
