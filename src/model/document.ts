import type { Span } from './span.ts'
import type { Tag } from './tag.ts'

/** One whole head: of served HTML, of a running app, or of a route composed from source. */
export interface HeadDocument {
  origin: 'html' | 'runtime' | 'route'
  /** In document order. `htmlAttrs` holds the attributes of `<html>`. */
  tags: Tag[]
  /** False when something that was not read may add tags: then nothing is "missing". */
  complete: boolean
  /** Where a finding about a missing tag goes. */
  span: Span
}
