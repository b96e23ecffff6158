import type { ReplacedLibrary } from '../../read/vocabulary.ts'
import type { Departure } from '../framework.ts'
import { differences } from './differences.ts'

export const replaced: ReplacedLibrary = {
  name: 'vue-meta',
  modules: ['vue-meta'],
  memberSigns: /\$meta\b/,
  owns: member => member === '$meta',
  unescaping: { byName: '__dangerouslyDisableSanitizers', byId: '__dangerouslyDisableSanitizersByTagID' },
}

export const departure: Departure = {
  differences,
  // Only an app that leaves vue-meta is expected to be on Vue 2.
  peers: { adapter: '@unhead/vue', names: ['vue'], lowest: '3.5.18' },
  setUp:
    'useHead needs Vue 3 and, outside Nuxt, app.use(createHead()) from "@unhead/vue/client" or "@unhead/vue/server".',
}
