import type { Entry } from '../../model/types/entry.ts'
import type { Attribute, Syntax, Tag } from '../../model/types/tag.ts'
import type { Single, Value } from '../../model/types/value.ts'
import type { Abstract, Definite, Field, FunctionValue, ObjectValue } from '../seen/abstract.ts'
import type { Run } from '../seen/context.ts'
import { attributeName, keywordOf } from '../../model/types/tag.ts'
import { oneOf } from '../../model/types/value.ts'
import { alternatives, unknownAt } from '../seen/abstract.ts'
import { unref } from '../seen/collections.ts'
import { invoke, settle } from '../seen/functions.ts'
import { jsonOutline } from '../seen/json.ts'
import { bareTitleParameter } from '../upgrade/title-parameter.ts'

/** An entry while it is being read. */
export interface Reading {
  entry: Entry
  run: Run
  /** Attribute names are React's. */
  react?: boolean
}

const REACT_NAMES = new Map([
  ['className', 'class'],
  ['httpEquiv', 'http-equiv'],
  ['cssText', 'textContent'],
  ['children', 'textContent'],
])
// unhead calls every other function at once, as a getter.
const KEEPS_FUNCTION = /^(?:on[a-z]|callback$|template$|changed$|afterNavigation$)/i

function titleFunction(fn: FunctionValue, run: Run): Single {
  const apply = (title: Value): Value => {
    run.steps = 0
    const argument = title.kind === 'known' || title.kind === 'partial' ? title : unknownAt(title)
    const result = settle(invoke(fn, [argument], fn))
    return toValue(result, run)
  }
  return {
    kind: 'function',
    span: fn.span,
    via: fn.via,
    apply,
    bareParameter: bareTitleParameter(fn.module, fn.node),
  }
}

function membersOf(object: ObjectValue, run: Run): Map<string, Value> {
  const members = new Map<string, Value>()
  for (const field of object.fields) {
    const value = settle(field.value())
    members.set(field.name, toValue(value, run))
  }
  return members
}

function toSingle(option: Definite, run: Run, withMembers: boolean): Single {
  const { span, via } = option
  switch (option.kind) {
    case 'known':
    case 'partial':
    case 'unknown':
      return option
    case 'function':
      return { kind: 'function', span, via }
    case 'list':
      return { kind: 'list', span, via, json: jsonOutline(option) }
    case 'object': {
      const members = withMembers ? membersOf(option, run) : undefined
      return { kind: 'object', span, via, members, json: jsonOutline(option) }
    }
    default:
      return unknownAt(option)
  }
}

/** The model's view of a value. It keeps no syntax tree alive, except for a title function. */
function toValue(value: Abstract, run: Run, withMembers = false): Value {
  if (value.kind !== 'choice') return toSingle(value, run, withMembers)
  const options = value.options.map(option => toSingle(option, run, withMembers))
  return oneOf([{ kind: 'choice', options, span: value.span, because: value.because }], value.span)
}

function noteConfigFunctions(value: Abstract, key: string, { entry }: Reading): void {
  if (entry.form !== 'config') return
  for (const { kind, span, via } of alternatives(value))
    if (kind === 'function') entry.misfits.push({ problem: 'function-in-config', key, span, via })
}

/** The value as unhead sees it, with getters called and refs opened. */
export function resolved(value: Abstract, key: string, reading: Reading): Abstract {
  noteConfigFunctions(value, key, reading)
  return settle(value)
}

export function textValue(read: () => Abstract, key: string, reading: Reading, withMembers = false): Value {
  const { run } = reading
  const value = read()
  if (KEEPS_FUNCTION.test(key) || key === 'titleTemplate') noteConfigFunctions(value, key, reading)
  if (KEEPS_FUNCTION.test(key)) return toValue(unref(value), run)
  if (key !== 'titleTemplate') return toValue(resolved(value, key, reading), run, withMembers)
  const templates = alternatives(unref(value)).map(option =>
    option.kind === 'function' ? titleFunction(option, run) : toValue(option, run),
  )
  return oneOf(templates, value.span)
}

export function toAttribute(field: Field, name: string, value: Value): Attribute {
  const { span, via, certain, overrides, written } = field
  return {
    name,
    span,
    via,
    certain,
    overrides,
    written,
    value: field.replaceable ? oneOf([value, unknownAt(field)], value.span) : value,
  }
}

function nameFor(field: Field, tagName: string, { react, entry }: Reading): string {
  if (tagName === 'templateParams') return field.name
  const reactName = (react ?? entry.dialect.hasReactNames) ? REACT_NAMES.get(field.name) : undefined
  return reactName ?? attributeName(field.name)
}

/** Whether the attribute says what the tag is. */
function identifies(tag: Tag, { name }: Attribute): boolean {
  if (tag.name === 'meta') return name === 'name' || name === 'property'
  return tag.name === 'link' && name === 'rel'
}

export function addTag(tag: Tag, gaps: ObjectValue['gaps'], { entry }: Reading): void {
  entry.tags.push(tag)
  entry.unread.push(...gaps)
  // A tag that does not say what it is could be any tag.
  const identity = tag.attributes.find(attribute => identifies(tag, attribute))
  if (identity && gaps.length === 0 && identity.value.kind === 'unknown' && !keywordOf(tag, 'property'))
    entry.unread.push(identity.value)
}

export function tagFromObject(
  name: string,
  object: ObjectValue,
  certain: boolean,
  syntax: Syntax,
  reading: Reading,
): Tag {
  const attributes = object.fields.map(field => {
    const key = name === 'titleTemplate' && field.name === 'textContent' ? name : field.name
    return toAttribute(
      field,
      nameFor(field, name, reading),
      textValue(field.value, key, reading, name === 'templateParams'),
    )
  })
  return {
    name,
    attributes,
    span: object.span,
    via: object.via,
    open: object.gaps.length > 0,
    certain,
    syntax,
    wrappable: object.wrappable,
    hasReactNames: reading.entry.dialect.hasReactNames,
  }
}
