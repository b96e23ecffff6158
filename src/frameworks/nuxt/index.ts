import type { Framework } from '../framework.ts'
import { asMajor } from '../../project/apps/versions.ts'
import { unheadOptionSites } from '../vue/options.ts'
import { appSupport, isNuxt } from './app-support.ts'
import { configSites, isNuxtConfig } from './config-head.ts'
import { factsOf, provides } from './facts.ts'
import { hasHeadTag, HEAD_COMPONENTS, headComponentSites } from './head-components.ts'
import { CONFIG_NAME } from './layers.ts'
import { MODULE_CALLS } from './modules/calls.ts'
import { nuxtRouter } from './router/router.ts'
import { nuxtModels } from './values.ts'
import { broughtByNuxt } from './versions.ts'

const TOP_LEVEL_HEAD = 'Since Nuxt 3, "head" at the top of the config is ignored. Move it to app.head.'

const OPTION_HABITS = {
  definers: ['defineNuxtComponent'],
  remedy: 'wrap the component in defineNuxtComponent',
  // It is what a page of Nuxt 2 had.
  trustsName: true,
}

/** Nuxt 3 and later. */
export const nuxt: Framework = {
  ...appSupport,
  name: 'nuxt',
  detect: isNuxt,
  vocabulary: {
    configNames: [CONFIG_NAME],
    unheadModules: ['#imports', '#app', '#head', 'nuxt/app'],
    runtimeModules: [/^(?:#imports|#app|nuxt(?:\/config|\/app)?)$/],
    typeModules: [/^(?:nuxt\/schema|@nuxt\/\w+)$/],
    autoImportModules: ['#imports'],
    scriptPackages: ['@nuxt/scripts'],
    componentModules: ['#components'],
    identityFunctions: ['defineNuxtConfig', 'defineAppConfig'],
    runsAtOnce: ['defineNuxtPlugin', 'defineNuxtRouteMiddleware'],
    // Its `optimization.asyncTransforms`.
    restoresContext: ['defineNuxtPlugin', 'defineNuxtRouteMiddleware', 'defineNuxtComponent', 'definePageMeta'],
    instanceMembers: [/(?:^|\.)ssrContext\.head$/],
    headComponents: [({ name, source }) => source === '#components' && HEAD_COMPONENTS.has(name)],
    instanceOptions: ['nuxt'],
    serverTests: ['import.meta.server', 'process.server'],
    browserTests: ['import.meta.client', 'import.meta.browser', 'process.client', 'process.browser'],
    browserHooks: ['onNuxtReady'],
    serverFiles: [/\.server\.\w+$/],
    // `api.client.ts` is a common name that means nothing outside the plugins.
    browserFiles: [/\.client\.vue$/, /\/plugins\/.*\.client\.\w+$/],
    browserElements: ['ClientOnly', 'NoSsr'],
    outlets: [/<(?:Nuxt(?:Page|Child)?|nuxt(?:-page|-child)?)(?=[\s/>])/g],
    conditionalElements: ['ClientOnly', 'client-only', 'DevOnly'],
    opaqueWrappers: ['useContentHead', 'ContentDoc', ...MODULE_CALLS],
    harmlessCalls: [...MODULE_CALLS, 'definePageMeta'],
    componentPickers: [/<Content(?:Renderer|Doc)/],
  },
  mayHaveSites: (path, text) => isNuxtConfig(path) || (path.endsWith('.vue') && hasHeadTag(text)),
  sites: (module, linker) => [
    ...unheadOptionSites(module, linker, OPTION_HABITS),
    ...configSites(module, linker, TOP_LEVEL_HEAD),
    ...headComponentSites(module, linker),
  ],
  unhead: app => asMajor(broughtByNuxt(app.dependencies)),
  facts: factsOf,
  provides,
  models: nuxtModels,
  router: nuxtRouter,
}
