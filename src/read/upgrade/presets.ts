import type { Node } from 'oxc-parser'
import type { Span } from '../../model/types/span.ts'
import type { Module } from '../../syntax/module.ts'
import { ancestorsOf, findAll, keyOf, stringOf } from '../../syntax/script/tree.ts'

const PACKAGE = '@vueuse/head'

const isImportsOption = (node: Node): boolean => node.type === 'Property' && keyOf(node) === 'imports'

/**
 * Where a config has the build import from `@vueuse/head`, so that no file needs to: `imports: ['@vueuse/head']`,
 * `imports: [{ '@vueuse/head': ['useHead'] }]` or `imports: [{ from: '@vueuse/head', … }]`.
 */
export function readVueusePresets(module: Module): Span[] {
  if (!module.text.includes(PACKAGE)) return []
  const isPreset = (node: Node): boolean => stringOf(node) === PACKAGE && [...ancestorsOf(node)].some(isImportsOption)
  return module.programs.flatMap(program => findAll(program, isPreset, true)).map(node => module.spanOf(node))
}
