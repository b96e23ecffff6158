import type { Project } from '../../../project/project.ts'
import type { Rendering } from '../../framework.ts'
import type { NuxtApp } from '../layers.ts'
import { calleeName, propertyOf } from '../../../syntax/script/tree.ts'

/** What a page says of its own rendering with `defineRouteRules`, which does nothing unless the config turns it on. */
export function inlineRendering(project: Project, nuxt: NuxtApp, file: string): Rendering | undefined {
  const isOn = nuxt.setting('experimental', 'inlineRouteRules')
  if (!isOn || !project.texts.textOf(file).includes('defineRouteRules')) return undefined
  const call = project.modules.at(file).scopes.calls.find(each => calleeName(each) === 'defineRouteRules')
  const ssr = propertyOf(call?.arguments[0], 'ssr')?.value
  const isOff = ssr?.type === 'Literal' && ssr.value === false
  return isOff ? { reason: 'a route rule turns ssr off', certain: true } : undefined
}
