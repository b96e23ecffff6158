import type { Linker } from '../../read/linker.ts'
import type { InputSite } from '../../read/sites/site.ts'
import type { Module } from '../../syntax/module.ts'
import type { AppHead } from './config-parts.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { either, knownAt, unknownAt } from '../../read/seen/abstract.ts'
import { newContext } from '../../read/seen/context.ts'
import { fieldsAt } from '../../read/sites/config.ts'
import { VUE_META } from '../vue/options.ts'
import { appHeadsOf, configGaps, likelyConfig } from './config-parts.ts'

type Kind = Pick<InputSite, 'api' | 'form' | 'dialect' | 'ignored'>

const APP_HEAD: Kind = { api: 'app.head', form: 'config', dialect: UNHEAD }
// Nuxt 2 keeps the functions of its config, as it does those of an option.
const TOP_LEVEL_HEAD: Kind = { api: 'head', form: 'option', dialect: VUE_META }

export function isNuxtConfig(path: string): boolean {
  return /\/nuxt\.config\.[cm]?[jt]s$/.test(path)
}

/** `topLevelIgnored` says why `head` at the top of the config, as Nuxt 2 has it, does nothing. */
export function configSites(module: Module, linker: Linker, topLevelIgnored?: string): InputSite[] {
  if (!isNuxtConfig(module.path) || !module.exports.named.has('default')) return []
  const config = likelyConfig(newContext(module, linker))
  const wholeFile = module.spanOf({ start: 0, end: 0 })
  const sitesAt = ({ path, ships }: AppHead, kind: Kind): InputSite[] =>
    fieldsAt(config, path).map((field, index) => ({
      ...kind,
      kind: 'input',
      isForDevelopment: ships === 'never',
      span: field.span.file === module.path ? (field.written?.nameSpan ?? field.span) : wholeFile,
      input(context) {
        const head = fieldsAt(likelyConfig(context), path)[index]?.value() ?? unknownAt(field)
        return ships === 'maybe' ? either([head, knownAt(undefined, field)], field.span) : head
      },
    }))
  const appHeads = appHeadsOf(config)
  const shipped = appHeads.filter(({ ships }) => ships !== 'never').map(({ path }) => path)
  const [gap, ...others] = configGaps(config, topLevelIgnored ? shipped : [['head']])
  const unread = gap && either([gap, ...others], gap.span)
  return [
    ...(unread ? [{ ...APP_HEAD, api: 'config', kind: 'input' as const, span: wholeFile, input: () => unread }] : []),
    ...appHeads.flatMap(head => sitesAt(head, APP_HEAD)),
    ...sitesAt({ path: ['head'], ships: 'always' }, { ...TOP_LEVEL_HEAD, ignored: topLevelIgnored }),
  ]
}
