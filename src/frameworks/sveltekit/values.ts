import type { Node } from 'oxc-parser'
import type { Placed } from '../../model/types/span.ts'
import type { AppInfo, ValueSources } from '../../project/apps/app.ts'
import type { Abstract, Context, Evaluator } from '../../read/value/abstract.ts'
import { folderOf, isInside, nameOf } from '../../files/paths.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { sourceAt } from '../../project/apps/static-config.ts'
import { importOrigin } from '../../syntax/script/origin.ts'
import { dottedName } from '../../syntax/script/tree.ts'
import { knownAt, placed, unknownAt } from '../../read/value/abstract.ts'
import { objectOf } from '../../read/value/borrowed.ts'
import { emptyObject, spreadInto } from '../../read/value/collections.ts'
import { evaluate } from '../../read/value/evaluate.ts'
import { invoke } from '../../read/value/functions.ts'
import { mutationsOf } from '../../read/value/mutations.ts'
import { kitPaths } from '../svelte/options.ts'

const MAY_EXPORT_LOAD = /\bload\b|export \*/
// `+page.svelte` or `+layout@shop.svelte`.
const ROUTE_COMPONENT = /\/\+(?:page|layout)[^/]*\.svelte$/

/** `page` of `$app/state`, or `$page` for the store of `$app/stores`. */
function isPageState(node: Node, { module: { scopes } }: Context): boolean {
  if (node.type !== 'Identifier') return false
  const own = scopes.bindingOf(node)
  const binding = own ?? (node.name.startsWith('$') ? scopes.topLevel.get(node.name.slice(1)) : undefined)
  const origin = binding?.kind === 'import' ? importOrigin(binding) : undefined
  return origin?.name === 'page' && origin.source === (own ? '$app/state' : '$app/stores')
}

/** The `data` of `export let data`, as long as the component leaves it as it is. */
function isDataProp(node: Node, { module }: Context): boolean {
  const binding = node.type === 'Identifier' && node.name === 'data' ? module.scopes.bindingOf(node) : undefined
  if (binding?.declaration.parent?.parent?.type !== 'ExportNamedDeclaration') return false
  return mutationsOf(module, binding).length === 0
}

/** What the `load` functions of a route return. */
export function loadValues(app: AppInfo, { texts }: ValueSources): Evaluator {
  const root = kitPaths(app).routes
  const scriptAt = remembered(sourceAt)

  /** `fromServer` is what a universal `load` gets as `data`, and what the route gets without one. */
  function loaded(stem: string, fromServer: Abstract, at: Placed, { module, run }: Context): Abstract {
    const file = scriptAt(stem)
    if (!file || !MAY_EXPORT_LOAD.test(texts.textOf(file))) return fromServer
    const target = run.linker.resolve(module.path, { name: 'load', source: file, binding: 'import' })
    if (!target?.node) return unknownAt(at)
    const load = evaluate(target.node, { module: target.module, run, frame: undefined, via: [] })
    return invoke(load, [() => objectOf([['data', () => fromServer]], at, true)], at)
  }

  function layoutStems(folder: string): string[] {
    return isInside(root, folder) ? [...layoutStems(folderOf(folder)), `${folder}/+layout`] : []
  }

  /** The data of a page or layout, over that of the layouts around it. */
  function dataOf(file: string, around: string[], at: Placed, context: Context): Abstract {
    // `+page@.svelte` skips layouts, and their data with them.
    if ([file, ...around].some(each => nameOf(each).includes('@'))) return unknownAt(at)
    const own = nameOf(file).startsWith('+page') ? [`${folderOf(file)}/+page`] : []
    const data = emptyObject(at)
    for (const stem of [...layoutStems(folderOf(file)), ...own])
      spreadInto(data, loaded(stem, loaded(`${stem}.server`, knownAt(null, at), at, context), at, context))
    return data
  }

  return (node, context) => {
    const { visit } = context.run
    if (!visit) return undefined
    const at = placed(node, context)
    const withData = (file: () => string): Abstract =>
      objectOf([['data', use => dataOf(file(), visit.page().parents, use, context)]], at, true)
    if (isPageState(node, context)) return withData(() => visit.page().file)
    const { path } = context.module
    if (!ROUTE_COMPONENT.test(path)) return undefined
    if (node.type === 'CallExpression' && dottedName(node.callee) === '$props') return withData(() => path)
    return isDataProp(node, context) ? dataOf(path, visit.page().parents, at, context) : undefined
  }
}
