import type { AppFolder } from '../../project/apps/app.ts'
import { isUnreadAt } from '../../project/apps/static-config.ts'
import { nuxtAppOf } from './layers.ts'

// Local modules are searched. Those of these publishers name no component after an HTML element.
const SUPPLIES_NO_SCRIPT = /^(?:[.~]|@\/|@(?:nuxt|nuxtjs|pinia|vueuse|unocss)\/)/
// `addComponent({ name: 'Script' })`, `vueApp.component('Script', …)` or `components: { Script }`.
const REGISTERS_SCRIPT = /['"`]Script['"`]|\bcomponents\s*:\s*\{[^}]*\bScript\b/

/** Nuxt has no `<Script>`. Whether a layer, a module or a plugin may give the app one. */
export function maySupplyScript(app: AppFolder): boolean {
  const { layers, remoteLayers, modules } = nuxtAppOf(app)
  if (remoteLayers.length > 0 || !modules.every(name => SUPPLIES_NO_SCRIPT.test(name))) return true
  const isUnread = layers.some(({ config }) => isUnreadAt(config, 'modules') || isUnreadAt(config, 'components'))
  return isUnread || app.anyFileMatches(REGISTERS_SCRIPT)
}
