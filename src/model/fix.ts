import type { ApiReference } from './entry.ts'
import type { Span } from './span.ts'
import type { Major } from './stack.ts'
import type { Attribute, Tag } from './tag.ts'
import type { Known } from './value.ts'

/** An edit stated on the model. `src/fix/` knows how each syntax spells it. */
export type Change
  = | { op: 'add-attribute', tag: Tag, name: string, value: string }
    | { op: 'remove-attribute', attribute: Attribute }
    | { op: 'rename-attribute', attribute: Attribute, to: string }
    | { op: 'replace-attribute', attribute: Attribute, name: string, value: string }
    | { op: 'set-value', value: Known, to: string }
    /** Turns the `meta` list of a `useHead` input into `useSeoMeta` keys. */
    | { op: 'flatten-meta', list: Attribute, tags: { tag: Tag, key: string }[] }
    /** Calls another export of the same package in place of this one. */
    | { op: 'swap-callee', callee: ApiReference, to: string }
    /** Puts an export of a package at the span, followed by `suffix`, and imports it unless `from` is absent. */
    | { op: 'use-export', span: Span, name: string, from?: string, suffix?: string }
    | { op: 'replace-text', span: Span, text: string }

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
}

export function safeFix(title: string, ...changes: Change[]): Fix {
  return { title, safe: true, changes }
}

export function unsafeFix(title: string, ...changes: Change[]): Fix {
  return { title, safe: false, changes }
}

/** A change of text, ready to apply. */
export interface Edit {
  start: number
  end: number
  text: string
}
