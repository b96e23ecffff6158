import type { App } from '../types/app.ts'
import type { Feature, Stack } from '../types/stack.ts'

/** True only when the app makes its own instance and certainly gives it no such plugin. unhead 1 has them all. */
export function lacksPlugin(app: App, stack: Stack, plugin: Feature): boolean {
  const creations = app.files.flatMap(file => file.usage.creations)
  if (stack.bringsInstance || (stack.runningUnhead() ?? 1) < 2 || creations.length === 0) return false
  return (
    creations.every(({ source, pluginsKnown }) => pluginsKnown && !/legacy|@vueuse/.test(source)) && !stack.uses(plugin)
  )
}
