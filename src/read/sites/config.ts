import type { Unknown } from '../../model/types/value.ts'
import type { Abstract, Field } from '../seen/abstract.ts'
import type { Context } from '../seen/context.ts'
import { alternatives, unknownAt } from '../seen/abstract.ts'
import { evaluate } from '../seen/evaluate.ts'
import { settle } from '../seen/functions.ts'

/** The default export of a config file. */
export function configValue(context: Context): Abstract {
  const exported = context.module.exports.named.get('default')
  if (exported && 'node' in exported) return settle(evaluate(exported.node, context))
  return unknownAt({ span: context.module.spanOf({ start: 0, end: 0 }) })
}

/** What was not read on the way to a path of keys, and so may hold a value for it. */
export function gapsAt(value: Abstract, [key, ...rest]: readonly string[]): Unknown[] {
  if (key === undefined) return []
  return alternatives(value).flatMap(option => {
    if (option.kind !== 'object') return option.kind === 'unknown' ? [option] : []
    const fields = option.fields.filter(field => field.name === key)
    const isSettled = fields.some(field => field.certain && !field.replaceable)
    return [...(isSettled ? [] : option.gaps), ...fields.flatMap(field => gapsAt(field.value(), rest))]
  })
}

/** The fields that are written at a path of keys. */
export function fieldsAt(value: Abstract, [key, ...rest]: readonly string[]): Field[] {
  const objects = alternatives(value).filter(option => option.kind === 'object')
  const fields = objects.flatMap(object => object.fields.filter(field => field.name === key))
  return rest.length === 0 ? fields : fields.flatMap(field => fieldsAt(field.value(), rest))
}
