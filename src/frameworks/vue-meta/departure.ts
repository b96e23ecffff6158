import type { ReplacedLibrary } from '../../syntax/vocabulary.ts'
import type { Departure } from '../framework.ts'
import { differences } from './differences.ts'

/** `this.options.head` in a module of Nuxt 2, or `app.head` in a plugin or a middleware. */
export const MAY_USE_CONFIG_HEAD = /\b(?:options|app)\.head\b(?!\()/
/** The objects on which Nuxt 2 keeps the `head` of its config. Nuxt 3 has it on `nuxt.options.app`. */
const HOLDS_CONFIG_HEAD = /^(?:(?:this|nuxt|this\.nuxt)\.options|(?:(?:this|ctx|context)\.)?app)$/

export const replaced: ReplacedLibrary = {
  name: 'vue-meta',
  modules: ['vue-meta'],
  memberSigns: new RegExp(String.raw`\$meta\b|${MAY_USE_CONFIG_HEAD.source}`),
  owns: (member, _, object) => member === '$meta' || (member === 'head' && HOLDS_CONFIG_HEAD.test(object)),
  unescaping: { byName: '__dangerouslyDisableSanitizers', byId: '__dangerouslyDisableSanitizersByTagID' },
}

export const departure: Departure = {
  differences,
  // Only an app that leaves vue-meta is expected to be on Vue 2.
  peers: { adapter: '@unhead/vue', names: ['vue'], lowest: '3.5.18' },
  setUp:
    'useHead needs Vue 3 and, outside Nuxt, app.use(createHead()) from "@unhead/vue/client" or "@unhead/vue/server".',
}
