import type { CallExpression, Node } from 'oxc-parser'
import type { Dialect } from '../../model/types/dialect.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Span } from '../../model/types/span.ts'
import type { Markup } from '../../syntax/markup/markup.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Binding } from '../../syntax/script/scopes.ts'
import type { Reading } from '../head/attributes.ts'
import type { Abstract } from '../seen/abstract.ts'
import type { Context } from '../seen/context.ts'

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
  /** Absent for unhead's own calls. */
  dialect?: Dialect
  /** Tags are set by writing to what the call returns. */
  resultSetsTags?: boolean
}

/** Input that something other than a composable takes: an option, a config key, `head.push`. */
export interface InputSite
  extends Common, Pick<Entry, 'form' | 'dialect' | 'ignored' | 'isForDevelopment' | 'absentMembers'> {
  kind: 'input'
  flat?: boolean
  input: (context: Context) => Abstract
  /** Fills the entry, for input that does not have unhead's shape. */
  read?: (input: Abstract, reading: Reading) => void
}

/** How one framework's head element is read. */
export interface MarkupKind {
  api: string
  dialect: Dialect
  /** The element is a tag itself, where most only hold tags. */
  isTag?: boolean
  /** The `key` of a tag tells the library which tag it replaces. */
  keepsKey?: boolean
  /** Its children are the rest of the page. */
  wrapsPage?: boolean
  /** The HTML name that an element stands for, or `''` for one that only groups others. By default, its own. */
  htmlNameOf?: (written: string) => string | undefined
  /** What becomes of a component among the tags. By default nobody knows, and it counts as unread. */
  components?: 'dropped' | 'rendered'
  /** The names of components that are known to render no tag that a rule asks for. */
  harmlessChildren?: RegExp
  /** The children that the library passes over, by name. A fragment is `''`. */
  droppedChildren?: readonly string[]
  /** Its props are head input: all of them, or only these. */
  props?: 'all' | readonly string[]
  /** The keys of head input that some props stand for. */
  propNames?: ReadonlyMap<string, string>
}

export interface MarkupSite extends Common, MarkupKind {
  kind: 'markup'
  /** The element, inside the conditions and loops around it. */
  markup: Markup
}

/**
 * A use of a function or JSX component that sets head tags.
 * `node` is the call or element, or the bare name if it is only passed on.
 */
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
