import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../read/module.ts'
import type { InputSite } from '../../read/sites/site.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { configValue, fieldsAt } from '../../read/sites/config.ts'
import { newContext, unknownAt } from '../../read/value/abstract.ts'
import { VUE_META } from '../vue/options.ts'

const APP_HEADS = [
  ['app', 'head'],
  ['$production', 'app', 'head'],
  ['$development', 'app', 'head'],
]

export function isNuxtConfig(path: string): boolean {
  return /\/nuxt\.config\.[cm]?[jt]s$/.test(path)
}

/** `topLevelIgnored` says why `head` at the top of the config, as Nuxt 2 has it, does nothing. */
export function configSites(module: Module, linker: Linker, topLevelIgnored?: string): InputSite[] {
  if (!isNuxtConfig(module.path)) return []
  const config = configValue(newContext(module, linker))
  const sitesAt = (path: string[], kind: Pick<InputSite, 'api' | 'form' | 'dialect' | 'ignored'>): InputSite[] =>
    fieldsAt(config, path).map((field, index) => {
      const isWrittenHere = field.span.file === module.path
      return {
        ...kind,
        kind: 'input',
        isForDevelopment: path[0] === '$development',
        span: isWrittenHere ? (field.written?.nameSpan ?? field.span) : module.spanOf({ start: 0, end: 0 }),
        input: context => fieldsAt(configValue(context), path)[index]?.value() ?? unknownAt(field),
      }
    })
  return [
    ...APP_HEADS.flatMap(path => sitesAt(path, { api: 'app.head', form: 'config', dialect: UNHEAD })),
    // Nuxt 2 keeps the functions of its config, as it does those of an option.
    ...sitesAt(['head'], { api: 'head', form: 'option', dialect: VUE_META, ignored: topLevelIgnored }),
  ]
}
