import type { Change, Edit, Fix } from '../model/types/fix.ts'
import type { Span } from '../model/types/span.ts'
import type { Module } from '../syntax/module.ts'
import type { Binding } from '../syntax/script/scopes.ts'
import type { Spelt } from './attributes.ts'
import { contains } from '../model/types/span.ts'
import {
  addAttribute,
  removeAttribute,
  removeOption,
  renameAttribute,
  renameHandler,
  replaceAttribute,
  setValue,
} from './attributes.ts'
import { flattenMeta } from './flatten.ts'
import { guardCall } from './guard.ts'
import { importAt, requireImport, useCount } from './imports.ts'
import { byPlace } from './layout.ts'
import { holdingLastUses, isUnderExpectedError } from './leftovers.ts'
import { moveImports } from './move.ts'
import { defaultToEmpty, nestOption, optionToCall } from './option.ts'
import { isReadThroughThis } from './self-reads.ts'
import { hasOwnType } from './types.ts'
import { guardTag, wrapTag } from './wrap.ts'

export type SpeltFix = Omit<Fix, 'changes'> & {
  edits: Edit[]
  /** What in the code around it makes a fix unsafe that its rule calls safe. */
  unsafeBecause?: string
}

const DELETES_VALUE: Change['op'][] = ['remove-attribute', 'replace-attribute', 'remove-option']

function spanOf(change: Change): Span {
  if ('span' in change) return change.span
  if ('attribute' in change) return change.attribute.span
  if ('tag' in change) return change.tag.span
  return 'list' in change ? change.list.span : change.value.span
}

function useExport(module: Module, { span, name, from }: Extract<Change, { op: 'use-export' }>): Spelt {
  const replaced = importAt(module, span)
  const retired = replaced && useCount(module, replaced) === 1 ? replaced : undefined
  const found = requireImport(module, name, from, span, retired)
  return found && [...found.edits, { start: span.start, end: span.end, text: found.local }]
}

function spell(change: Change, module: Module): Spelt {
  if (spanOf(change).file !== module.path) return undefined
  switch (change.op) {
    case 'add-attribute':
      return addAttribute(module, change.tag, change.name, change.value)
    case 'remove-attribute':
      return removeAttribute(module, change.attribute)
    case 'rename-attribute':
      return renameAttribute(module, change.attribute, change.to)
    case 'replace-attribute':
      return replaceAttribute(module, change.attribute, change.name, change.value)
    case 'set-value':
      return setValue(module, change.value, change.to)
    case 'flatten-meta':
      return flattenMeta(module, change.list, change.tags)
    case 'use-export':
      return useExport(module, change)
    case 'move-imports':
      return moveImports(module, change)
    case 'wrap-tag':
      return wrapTag(module, change.tag, change.name, change.from)
    case 'guard-tag':
      return guardTag(module, change.tag, change.attribute)
    case 'guard-call':
      return guardCall(module, change.span, change.test)
    case 'rename-handler':
      return renameHandler(module, change.attribute, change.to)
    case 'remove-option':
      return removeOption(module, change.attribute)
    case 'option-to-call':
      return optionToCall(module, change.span, change.from)
    case 'nest-option':
      return nestOption(module, change.span, change.key)
    case 'default-to-empty':
      return defaultToEmpty(module, change.span)
    case 'replace-text':
      return [{ start: change.span.start, end: change.span.end, text: change.text }]
  }
}

/**
 * Only the fix that takes the last use of an import removes it, and fixes of one pass do not see each other.
 * So the last of them is made to overlap the one before, which puts it off to a pass of its own.
 */
function putOffLastUses(spelt: Map<Fix, SpeltFix>, module: Module): void {
  const uses = new Map<Binding, { span: Span; edits: Edit[] }[]>()
  for (const [{ changes }, { edits }] of spelt) {
    for (const change of changes) {
      const binding = change.op === 'use-export' ? importAt(module, change.span) : undefined
      if (!binding) continue
      const found = uses.get(binding) ?? []
      found.push({ span: spanOf(change), edits })
      uses.set(binding, found)
    }
  }
  for (const [binding, found] of uses) {
    const [previous, last] = found.slice(-2)
    if (previous && last && previous.edits !== last.edits && found.length >= useCount(module, binding))
      last.edits.push({ start: previous.span.start, end: previous.span.start, text: '' })
  }
}

/** The attributes whose values a fix deletes. */
function deletedBy({ changes }: Fix): Span[] {
  return changes.filter(({ op }) => DELETES_VALUE.includes(op)).map(spanOf)
}

/** Makes the fixes unsafe that would, together, leave a variable, a parameter or an import unused. */
function holdLastUses(spelt: Map<Fix, SpeltFix>, module: Module): void {
  const safe = [...spelt].filter(([, { safe }]) => safe)
  const deleted = safe.flatMap(([fix, result]) => deletedBy(fix).map(span => ({ ...span, result })))
  for (const { result } of holdingLastUses(module, deleted)) {
    result.safe = false
    result.unsafeBecause = 'it would leave a variable, a parameter or an import unused'
  }
}

/** Names the type, the compiler comment or the method nearby that may depend on the key that the change edits. */
function relianceOn(change: Change, module: Module): string | undefined {
  if (!change.op.endsWith('-attribute')) return undefined
  const span = spanOf(change)
  if (isUnderExpectedError(module, span)) return 'it may leave the @ts-expect-error above it unused'
  if (hasOwnType(module, span)) return "the object has a type of the project's own"
  return isReadThroughThis(module, span) ? 'a method may read the key through `this`' : undefined
}

/** Turns the fixes of one file, in source order, into edits of its text. Those that cannot be spelt are left out. */
export function spellFixes(fixes: readonly Fix[], module: Module): Map<Fix, SpeltFix> {
  const spelt = new Map<Fix, SpeltFix>()
  for (const fix of module.errors.length > 0 ? [] : fixes) {
    const { changes, ...rest } = fix
    const parts = changes.map(change => spell(change, module))
    const edits = parts
      .flatMap(part => part ?? [])
      .map(({ start, end, text }) => ({ start, end, text }))
      .sort(byPlace)
    const collides = edits.some((edit, index) => edit.start < (edits[index - 1]?.end ?? 0))
    const isInCompiledJsx = edits.some(edit => module.compiledElements.some(element => contains(element, edit)))
    if (parts.includes(undefined) || collides || isInCompiledJsx) continue
    const unsafeBecause = fix.safe ? changes.map(change => relianceOn(change, module)).find(Boolean) : undefined
    spelt.set(fix, { ...rest, edits, safe: fix.safe && !unsafeBecause, unsafeBecause })
  }
  holdLastUses(spelt, module)
  putOffLastUses(spelt, module)
  return spelt
}
