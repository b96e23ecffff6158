import type { Project } from '../../../project/project.ts'

// `enforce: 'post'` and `order: -5`.
const ENFORCE = /\benforce:\s*['"](pre|post)['"]/
const ORDER = /\border:\s*(-?\d+)/
const NAME = /\bname:\s*['"]([^'"]+)/
const DEPENDS_ON = /\bdependsOn:\s*\[([^\]]*)/
// A plugin that is only a function has none of these.
const MAY_SET_ORDER = /\b(?:enforce|dependsOn):|defineNuxtPlugin\(\s*[{/]/
// The options of `defineNuxtPlugin({ … })` that stand before its code.
const OPTIONS = /defineNuxtPlugin\(\s*\{([^]*?)\b(?:setup|hooks)\b/
// Nuxt's `orderMap`.
const STAGES = new Map([
  ['pre', -20],
  ['post', 20],
])

interface NuxtPlugin {
  file: string
  order: number
  name?: string
  dependsOn: string
}

function pluginAt(project: Project, file: string): NuxtPlugin {
  const text = project.modules.codeWith(file, MAY_SET_ORDER)
  const options = OPTIONS.exec(text)?.[1] ?? ''
  const order = ORDER.exec(options)?.[1] ?? STAGES.get(ENFORCE.exec(text)?.[1] ?? '') ?? 0
  return { file, order: Number(order), name: NAME.exec(options)?.[1], dependsOn: DEPENDS_ON.exec(text)?.[1] ?? '' }
}

const needs = ({ dependsOn }: NuxtPlugin, { name }: NuxtPlugin): boolean =>
  name !== undefined && dependsOn.split(/['"]/).includes(name)

/** By `order` or `enforce`, else as they are given. One that `dependsOn` a later one runs right after that. */
export function inPluginOrder(project: Project, files: string[]): string[] {
  const waiting = files.map(file => pluginAt(project, file)).sort((a, b) => a.order - b.order)
  const ordered: NuxtPlugin[] = []
  while (waiting.length > 0) {
    const ready = waiting.findIndex(plugin => !waiting.some(other => needs(plugin, other)))
    // In a cycle none is ready.
    ordered.push(...waiting.splice(Math.max(ready, 0), 1))
  }
  return ordered.map(({ file }) => file)
}
