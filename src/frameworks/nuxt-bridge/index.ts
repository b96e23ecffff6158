import type { AppFolder } from '../../project/apps/app.ts'
import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { DirectSite } from '../../read/sites/site.ts'
import type { Framework } from '../framework.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { declares } from '../../project/apps/app.ts'
import { HEAD_CALLS, isOurs } from '../../read/apis.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { configSites, isNuxtConfig } from '../nuxt/config-head.ts'
import { hasHeadTag, headComponentSites } from '../nuxt/head-components.ts'
import { nuxtAppOf } from '../nuxt/layers.ts'
import { nuxt2 } from '../nuxt2/index.ts'
import { unreadMixinSites } from '../vue/mixins.ts'
import { isMixin, optionSite, optionsOf, VUE_META } from '../vue/options.ts'

const NUXT_2_META = 'useNuxt2Meta'

/** Without `bridge.meta`, an app on Bridge has the head of any Nuxt 2 app. */
function hasUnhead(app: AppFolder): boolean {
  return declares(app, '@nuxt/bridge', '@nuxt/bridge-edge') && Boolean(nuxtAppOf(app).setting('bridge', 'meta'))
}

function nuxt2MetaSites(module: Module): DirectSite[] {
  return module.scopes.calls.flatMap((node): DirectSite[] => {
    const origin = originOf(module.scopes, node.callee)
    if (!isOurs(origin, module.scopes) || origin.name !== NUXT_2_META) return []
    return [{ kind: 'call', api: NUXT_2_META, dialect: VUE_META, origin, node, span: module.spanOf(node) }]
  })
}

function sitesOf(module: Module, linker: Linker): DirectSite[] {
  const options = optionsOf(module, { definers: ['defineNuxtComponent'], isMixinFile: isMixin(module.path) })
  return [
    ...options.map(option => optionSite(module, option, VUE_META)),
    ...unreadMixinSites(module, linker, () => VUE_META),
    ...nuxt2MetaSites(module),
    ...configSites(module, linker),
    ...headComponentSites(module, linker),
  ]
}

/** Nuxt 2 with the composables and components of Nuxt 3, on unhead 1. Its `head` options still go to vue-meta. */
export const nuxtBridge: Framework = {
  ...nuxt2,
  name: 'nuxt-bridge',
  title: 'Nuxt Bridge',
  detect: hasUnhead,
  vocabulary: { keywords: [NUXT_2_META], harmlessCalls: [NUXT_2_META], runtimeModules: [/^@nuxt\/bridge(?:-edge)?$/] },
  mayHaveSites: (path, text) => isNuxtConfig(path) || (path.endsWith('.vue') && hasHeadTag(text)),
  sites: sitesOf,
  unhead: () => 1,
  facts: (app, unhead) => ({
    ...nuxt2.facts?.(app, unhead),
    dialect: UNHEAD,
    bringsInstance: true,
    composablesFrom: '#imports',
    hasAutoImports: true,
    autoImportSource: name => (HEAD_CALLS.has(name) ? '#imports' : undefined),
  }),
  provides: feature => feature === 'script-component' || undefined,
}
