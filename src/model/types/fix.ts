import type { ApiReference } from './entry.ts'
import type { Span } from './span.ts'
import type { Major, Stack } from './stack.ts'
import type { Attribute, Tag } from './tag.ts'
import type { Known, Structure } from './value.ts'

/** An edit stated on the model. `src/fix/` knows how each syntax spells it. */
export type Change =
  | { op: 'add-attribute'; tag: Tag; name: string; value: string }
  | { op: 'remove-attribute'; attribute: Attribute }
  | { op: 'rename-attribute'; attribute: Attribute; to: string }
  | { op: 'replace-attribute'; attribute: Attribute; name: string; value: string }
  | { op: 'set-value'; value: Known; to: string }
  /** Turns the `meta` list of a `useHead` input into `useSeoMeta` keys. */
  | { op: 'flatten-meta'; list: Attribute; tags: { tag: Tag; key: string }[] }
  /**
   * Puts an export of a package at the span, and imports it unless `from` is absent. An import that was last used
   * at the span is removed.
   */
  | { op: 'use-export'; span: Span; name: string; from?: string }
  /** Takes some specifiers of the statement at the span from another module, under the given names. */
  | { op: 'move-imports'; span: Span; names: { span: Span; name: string }[]; from: string }
  /** Puts a call of `defineLink` or `defineScript` around the tag, unless that could add a type error. */
  | { op: 'wrap-tag'; tag: Tag; name: string; from?: string }
  /** Turns the attribute into a condition under which the tag is left out. */
  | { op: 'guard-tag'; tag: Tag; attribute: Attribute }
  /** Runs the call at the span, whose result is not used, only when the test holds. */
  | { op: 'guard-call'; span: Span; test: string }
  /** Renames an attribute whose value is a function that takes no parameter. */
  | { op: 'rename-handler'; attribute: Attribute; to: string }
  /** Removes an option, and the last argument of the call if nothing else is in it. */
  | { op: 'remove-option'; attribute: Attribute }
  /** Turns the `head` or `metaInfo` option whose key is at the span into a call of `useHead`. */
  | { op: 'option-to-call'; span: Span; from?: string }
  /** Moves the config key at the span into a new object under `key`. */
  | { op: 'nest-option'; span: Span; key: string }
  /** Gives the function's parameter at the span the default `''`. */
  | { op: 'default-to-empty'; span: Span; value: Structure }
  | { op: 'replace-text'; span: Span; text: string }

export interface Fix {
  /** What it does, as a menu item: "Rename to innerHTML". */
  title: string
  /** A safe fix changes what renders only to repair what the finding names. */
  safe: boolean
  changes: Change[]
  /** The unhead version that the result needs. */
  needs?: Major
  /** The packages that the result imports, which the app may have to add. */
  packages?: string[]
  /** The package that the fix moves off. An app leaves it in every file or in none. */
  group?: string
}

export function safeFix(title: string, ...changes: Change[]): Fix {
  return { title, safe: true, changes }
}

export function unsafeFix(title: string, ...changes: Change[]): Fix {
  return { title, safe: false, changes }
}

export function wrapInGetter(expression: Span): Fix {
  const before = { ...expression, end: expression.start }
  return unsafeFix('Wrap in a getter', { op: 'replace-text', span: before, text: '() => ' })
}

export const ADAPTERS = ['@unhead/vue', '@unhead/react', '@unhead/svelte', '@unhead/solid-js', '@unhead/angular']

/** The package through which the app uses unhead with its framework. */
export function adapterOf(stack: Stack): string | undefined {
  return ADAPTERS.find(adapter => stack.packages.has(adapter))
}

/** Whether the build is sure to supply the name in a file. A `callee` with no import shows that it serves the file. */
export function isSupplied(name: string, stack: Stack, callee: ApiReference | undefined): boolean {
  if (stack.autoImportSource(name) === undefined) return false
  return callee?.binding === 'auto' || !stack.limitsAutoImports?.()
}

/** The change that calls another function of the same family, or undefined when no import of it would resolve. */
export function swapCallee(callee: ApiReference, old: string, name: string, stack: Stack): Change | undefined {
  const { span, binding, source } = callee
  if (binding === 'indirect') return undefined
  if (binding === 'namespace') return { op: 'replace-text', span, text: name }
  if (binding === 'import') return { op: 'use-export', span, name, from: source }
  // An app may have two copies of unhead, and the new function must belong to the same one as the old.
  const [oldSource, newSource] = [old, name].map(stack.autoImportSource)
  if (newSource && (oldSource ?? newSource) === newSource) return { op: 'use-export', span, name }
  const from = oldSource ?? (stack.packages.has('@vueuse/head') ? undefined : adapterOf(stack))
  return from ? { op: 'use-export', span, name, from } : undefined
}

/** Whether a name from this source is whatever the build auto-imports under it, which may be the app's own function. */
export function comesFromBuild(source: string | undefined, autoImportModules: readonly string[]): boolean {
  return source === undefined || autoImportModules.includes(source)
}

/** The names that a fix calls and leaves to the build to supply. */
export function autoImportsOf({ changes }: Fix, autoImportModules: readonly string[]): string[] {
  return changes.flatMap(change => {
    if (change.op === 'option-to-call') return comesFromBuild(change.from, autoImportModules) ? 'useHead' : []
    const writesCall = change.op === 'use-export' || change.op === 'wrap-tag'
    return writesCall && comesFromBuild(change.from, autoImportModules) ? change.name : []
  })
}

/** A change of text, ready to apply. */
export interface Edit {
  start: number
  end: number
  text: string
}
