import type { Abstract, Context, Field } from '../value/abstract.ts'
import { alternatives, unknownAt } from '../value/abstract.ts'
import { evaluate } from '../value/evaluate.ts'
import { settle } from '../value/functions.ts'

/** The default export of a config file. */
export function configValue(context: Context): Abstract {
  const exported = context.module.exports.named.get('default')
  if (exported && 'node' in exported) return settle(evaluate(exported.node, context))
  return unknownAt({ span: context.module.spanOf({ start: 0, end: 0 }) })
}

/** The fields that are written at a path of keys. */
export function fieldsAt(value: Abstract, [key, ...rest]: readonly string[]): Field[] {
  const objects = alternatives(value).filter(option => option.kind === 'object')
  const fields = objects.flatMap(object => object.fields.filter(field => field.name === key))
  return rest.length === 0 ? fields : fields.flatMap(field => fieldsAt(field.value(), rest))
}
