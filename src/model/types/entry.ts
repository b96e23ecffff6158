import type { Dialect } from './dialect.ts'
import type { Named, Placed, Span } from './span.ts'
import type { Attribute, Tag } from './tag.ts'
import type { Reason, Unknown } from './value.ts'

/** Where code runs. A crawler gets what the server runs, and a person ends up with what the browser runs. */
export type Side = 'server' | 'browser' | 'both'

/** When an entry is made, among those of a route. Of two that set the same tag, the later wins. */
export interface Turn {
  /** How many components on the way to it have waited, and so let others go first. */
  waits: number
  /** How many more of them wait on a visit that has to load them first. */
  loads: number
  /** It is rendered after what its component wraps. */
  afterOutlet: boolean
  /** The browser makes it once the page is shown. */
  afterMount: boolean
}

/** One place that sets head tags: a call, a markup element, an option or a config key. */
export interface Entry {
  /** What reports call it: `useHead`, `<Helmet>`, `app.head`, `head()`. */
  api: string
  form: 'call' | 'method' | 'helper' | 'markup' | 'option' | 'config' | 'init'
  dialect: Dialect
  span: Span
  tags: Tag[]
  /** The top-level keys of the input, as written. */
  keys: Attribute[]
  /** Input that may hold tags or attributes and could not be read. */
  unread: Unknown[]
  /** Some of that is at the top level, so it may hold any key. */
  open?: boolean
  /** For each unread part of an object input, the top-level key that it stands under. */
  unreadUnder?: string[]
  misfits: Misfit[]
  /** False when it runs under a condition, in a loop or in a callback. */
  certain: boolean
  /** What decides whether it runs, and which of its tags are there. */
  because?: readonly Reason[]
  /** `both` is wherever the app runs. Absent when that is not known: a function that anyone may call, or a callback. */
  side?: Side
  /** The server sends its tags in place of others, and the browser takes them out when it starts. */
  isRemovedInBrowser?: boolean
  /** Every visit runs the entry. It is not `certain` only because the server may not print its tags. */
  isCertainInBrowser?: boolean
  /** Worked out for the entries of a route only. */
  turn?: Turn
  /** A production build leaves it out. */
  isForDevelopment?: boolean
  /** The block that holds it. Entries with the same block run together. */
  block: Span
  /** The outermost wrapper call or component that the input came through. */
  through?: { name: string; span: Span }
  /** No code stands for it: the framework that `through` names adds it by itself. */
  isDefault?: boolean
  /** Why the framework never looks at this input, and what to write instead. */
  ignored?: string
  /** Reads of `this.name` in an option that the framework calls without the component. */
  absentMembers?: Named[]
  call?: HeadCall
}

/** Input of a kind that does not belong where it stands. */
export interface Misfit extends Placed {
  problem:
    | 'not-an-input'
    | 'not-a-list'
    | 'not-a-tag'
    | 'not-attributes'
    | 'component-child'
    | 'dropped'
    | 'function-in-config'
  key: string
}

/** How a function of ours is named at one place. */
export interface ApiReference {
  /** The identifier, or the property of a namespace. */
  span: Span
  /** `indirect` is through a variable, a `require` or a file of the project. */
  binding: 'auto' | 'import' | 'namespace' | 'indirect'
  source?: string
}

export interface HeadCall {
  callee: ApiReference
  /** The input argument, inside any TypeScript wrapper. */
  input?: Span
  inputKind: 'object' | 'getter' | 'computed' | 'other'
  /** A framework-free call that was given no instance. */
  lacksInstance: boolean
  hasTypeArguments: boolean
  resultUsed: boolean
  options: Attribute[]
  /** The options argument could not be read in full. */
  optionsOpen: boolean
  staleReads: StaleRead[]
  unfetchedReads: UnfetchedRead[]
}

/** A use of fetched data that the server does not have: it skips the fetch, or has not waited for it yet. */
export interface UnfetchedRead extends Named {
  cause: 'skipped' | 'not-awaited'
  /** The attribute value that a getter could wrap. */
  expression?: Span
}

/** A `ref.value` that is read once, although the ref changes later. */
export interface StaleRead {
  name: string
  /** As written, when it changes with the page and the component does not: `route.path`. */
  followsPage?: string
  /** It is the `path` of `const { path } = useRoute()`, and `followsPage` says how to read it instead. */
  isDestructured?: boolean
  span: Span
  /** The attribute value that a getter could wrap. */
  expression?: Span
}

export const LIST_KEYS = ['meta', 'link', 'script', 'style', 'noscript']
export const ATTRIBUTE_KEYS = ['htmlAttrs', 'bodyAttrs']
export const HEAD_KEYS = [...LIST_KEYS, ...ATTRIBUTE_KEYS, 'title', 'titleTemplate', 'templateParams', 'base']
export const VUE_META_KEYS = [
  'headAttrs',
  'changed',
  'afterNavigation',
  '__dangerouslyDisableSanitizers',
  '__dangerouslyDisableSanitizersByTagID',
]
