import type { RichResult } from '../facts/json-ld.ts'
import type { Span } from './span.ts'
import type { Attribute } from './tag.ts'

/** How a file uses unhead, apart from the tags that it sets. */
export interface Usage {
  hooks: HookListener[]
  creations: HeadCreation[]
  /** Assignments to `document.title`. */
  titleWrites: Span[]
  imports: ImportedName[]
  /** The places where a config has names of `@vueuse/head` auto-imported. */
  vueusePresets: Span[]
  members: MemberUse[]
  options: OptionUse[]
  serverCalls: ServerCall[]
  schemaNodes: SchemaNode[]
  /** Where the file runs, if it shows that. Worked out only for a file that creates an instance. */
  side?: 'browser' | 'server' | 'both'
}

/** One name that the file takes from unhead or from a library that unhead replaces. */
export interface ImportedName {
  source: string
  /** `default` for a default import, `*` for a module whose use cannot be followed. */
  name: string
  /** The specifier, or the member of a namespace. */
  span: Span
  /** The `import` or `export` statement. Absent for a namespace, a `require` or an `import()`. */
  statement?: Span
  uses: NameUse[]
  /** The template names it too, which `uses` does not show. */
  inTemplate?: boolean
  /** The source is a framework's module that passes on unhead's functions. */
  passedOn?: boolean
  /** TypeScript drops it, so it is never loaded. */
  erased?: boolean
}

export interface NameUse {
  kind: 'call' | 'element' | 'generic-type' | 'other'
  span: Span
  /**
   * For a type, what has it: values that this file writes, which are `data` or may hold `functions`,
   * or `foreign-values` that other code supplies, as for a parameter.
   */
  types?: 'data' | 'functions' | 'foreign-values'
  /** A call whose first argument is a string or an object, written in place. */
  startsWithLiteral?: boolean
  /** For a call, the keys of each argument that is an object literal without a spread. */
  arguments: (string[] | undefined)[]
  /** For an element: it is given props, and it is written in the call that mounts an app in a browser. */
  hasProps?: boolean
  isMounted?: boolean
}

/** A call of a `useServer*` composable. */
export interface ServerCall {
  span: Span
  callee: Span
  /** `guarded` runs on the server only. `skippable` can be left out in the browser without other code noticing. */
  standing: 'guarded' | 'skippable' | 'result-used' | 'has-effects'
}

/**
 * A member that is read from an instance, from the result of `useScript` or of a render function, or from an
 * older library.
 */
export interface MemberUse {
  owner: 'head' | 'script' | 'render' | 'library'
  /** The name of the library that owns it. */
  library?: string
  /** `await` stands for waiting on the owner itself. */
  name: string
  span: Span
  object: Span
  /** The code copes with its absence here: `if (head.name)`, `head.name?.()`. */
  tested?: boolean
  /** Absent when it is not called, or called through `?.`. */
  call?: { span: Span; argumentCount: number; resultUsed: boolean; startsStatement: boolean }
}

/** A key of an options object. */
export interface OptionUse {
  /** For `sanitizer`, the name is that of a tag or an id that an older library was told not to escape. */
  owner: 'createHead' | 'push' | 'schema-org' | 'sanitizer'
  attribute: Attribute
  /** The keys beside it. Absent when a spread may add more. */
  siblings?: string[]
}

/** A listener on an unhead instance or in an unhead plugin. */
export interface HookListener {
  name: string
  span: Span
  async: boolean
  /** It has an `await`. */
  waits: boolean
}

/** A call such as `defineProduct`, given to `useSchemaOrg`. */
export interface SchemaNode {
  span: Span
  result: RichResult
  /** Its argument, in the form of `Origins.json`. */
  node: Record<string, unknown>
}

/** A call of `createHead`. */
export interface HeadCreation {
  span: Span
  source: string
  /** Every plugin that it is given is an export of unhead, so none can stand in for another. */
  pluginsKnown: boolean
}
