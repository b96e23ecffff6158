import type { CallExpression, Node } from 'oxc-parser'
import type { Dialect, Entry } from '../../model/types/entry.ts'
import type { Span } from '../../model/types/span.ts'
import type { Markup } from '../markup/markup.ts'
import type { Origin } from '../script/origin.ts'
import type { Binding } from '../script/scopes.ts'
import type { Abstract, Context } from '../value/abstract.ts'

/** A place in a file that sets head tags, or uses something that does. */
export type Site = DirectSite | WrapperSite | ComponentSite

export type DirectSite = CallSite | InputSite | MarkupSite

interface Common {
  api: string
  span: Span
  /** Absent in a template. */
  node?: Node
}

export interface CallSite extends Common {
  kind: 'call'
  node: CallExpression
  origin: Origin
}

/** Input that something other than a composable takes: an option, a config key, `head.push`. */
export interface InputSite extends Common, Pick<Entry, 'form' | 'dialect' | 'ignored'> {
  kind: 'input'
  flat?: boolean
  input: (context: Context) => Abstract
}

export interface MarkupSite extends Common {
  kind: 'markup'
  dialect: Dialect
  /** The element, inside the conditions and loops around it. */
  markup: Markup
}

/** A use of a function or JSX component that sets head tags. `node` is the call or element, or the bare name if it is only passed on. */
export interface WrapperSite extends Common {
  kind: 'wrapper'
  node: Node
  callee: Node
  local?: Binding
  /** Its code cannot be read. */
  opaque?: boolean
}

/** A template uses a component that sets head tags. Where it stands is looked up only when needed. */
export interface ComponentSite extends Common {
  kind: 'component'
  /** Absent when its code cannot be read. */
  origin?: Origin
}

export function isDirect(site: Site): site is DirectSite {
  return site.kind !== 'wrapper' && site.kind !== 'component'
}
