import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { CallSite, DirectSite } from '../../read/sites/site.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { isMixin, optionSite, optionsOf, VUE_META } from '../vue/options.ts'

const USE_META_SOURCES = /^(?:vue-meta|@nuxtjs\/composition-api|#imports|#app)$/

function useMetaSites(module: Module, runsOnVueMeta: boolean): CallSite[] {
  return module.scopes.calls.flatMap((node): CallSite[] => {
    const origin = originOf(module.scopes, node.callee)
    if (origin?.name !== 'useMeta') return []
    if (origin.source === undefined ? !runsOnVueMeta : !USE_META_SOURCES.test(origin.source)) return []
    // It returns a ref for each key.
    const resultSetsTags = true
    return [
      { kind: 'call', api: 'useMeta', dialect: VUE_META, resultSetsTags, origin, node, span: module.spanOf(node) },
    ]
  })
}

export function vueMetaSites(module: Module, linker: Linker): DirectSite[] {
  const runsOnVueMeta = linker.stackOf(module.path).dialect === VUE_META
  const where = { definers: ['defineNuxtComponent'], isMixinFile: isMixin(module.path) }
  const options = runsOnVueMeta ? optionsOf(module, where) : []
  return [...useMetaSites(module, runsOnVueMeta), ...options.map(option => optionSite(module, option, VUE_META))]
}
