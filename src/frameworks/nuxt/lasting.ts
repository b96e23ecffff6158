import type { AppFolder } from '../../project/apps/app.ts'
import { exists, isInside } from '../../files/paths.ts'
import { layerFolder, nuxtAppOf } from './layers.ts'

// `<NuxtLayout>` with no `key`, which would set it up again.
const UNKEYED_LAYOUT = /<(?:NuxtLayout|nuxt-layout)\b(?![^>]*:key=)/

/** The root component, and the layouts unless each page places its own. */
export function outlivesPage(app: AppFolder, file: string): boolean {
  if (!file.endsWith('/app.vue') && !file.includes('/layouts/')) return false
  const { layers } = nuxtAppOf(app)
  const roots = layers.map(({ srcDir }) => `${srcDir}/app.vue`)
  if (roots.includes(file)) return true
  if (!layers.some(layer => isInside(layerFolder(layer, 'layouts'), file))) return false
  const root = roots.find(exists)
  return root === undefined || app.modules.matches(root, UNKEYED_LAYOUT)
}
