import type { Linker } from '../linker.ts'
import type { Module } from '../module.ts'
import type { Abstract, Context, Field } from '../value/abstract.ts'
import type { InputSite } from './site.ts'
import { isNuxtConfig } from '../apis.ts'
import { alternatives, newContext, unknownAt } from '../value/abstract.ts'
import { evaluate } from '../value/evaluate.ts'
import { settle } from '../value/functions.ts'

const HEAD_PATHS = [['app', 'head'], ['$production', 'app', 'head'], ['$development', 'app', 'head'], ['head']]

/** The default export of a config file. */
export function configValue(context: Context): Abstract {
  const exported = context.module.exports.named.get('default')
  return exported && 'node' in exported
    ? settle(evaluate(exported.node, context))
    : unknownAt({ span: context.module.spanOf({ start: 0, end: 0 }) })
}

/** The fields that are written at a path of keys. */
function fieldsAt(value: Abstract, [key, ...rest]: string[]): Field[] {
  const fields = alternatives(value).flatMap(option =>
    option.kind === 'object' ? option.fields.filter(field => field.name === key) : [],
  )
  return rest.length === 0 ? fields : fields.flatMap(field => fieldsAt(field.value(), rest))
}

export function configSites(module: Module, linker: Linker): InputSite[] {
  if (!isNuxtConfig(module.path)) return []
  const config = configValue(newContext(module, linker))
  const { framework } = linker.stackOf(module.path)
  return HEAD_PATHS.flatMap(path =>
    fieldsAt(config, path).map((field, index): InputSite => {
      const isNuxt2Style = path.length === 1
      return {
        kind: 'input',
        api: isNuxt2Style ? 'head' : 'app.head',
        // Nuxt 2 keeps the functions of its config.
        form: isNuxt2Style ? 'option' : 'config',
        dialect: isNuxt2Style ? 'vue-meta' : 'unhead',
        ignored: isNuxt2Style && framework === 'nuxt' ? 'top-level-config' : undefined,
        span:
          field.span.file === module.path
            ? (field.written?.nameSpan ?? field.span)
            : module.spanOf({ start: 0, end: 0 }),
        input: context => fieldsAt(configValue(context), path)[index]?.value() ?? unknownAt(field),
      }
    }),
  )
}
