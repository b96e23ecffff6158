import type { Model, VisitedPage } from '../../interpret/host.ts'
import type { Placed } from '../../model/types/span.ts'
import type { AppInfo, ValueSources } from '../../project/apps/app.ts'
import type { Abstract } from '../../read/seen/abstract.ts'
import type { Run } from '../../read/seen/context.ts'
import type { Models } from '../../read/seen/models.ts'
import type { Module } from '../../syntax/module.ts'
import { folderOf, isInside, nameOf } from '../../files/paths.ts'
import { argumentOf, perform } from '../../interpret/call.ts'
import { passedProps } from '../../interpret/components.ts'
import { native } from '../../interpret/term.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { sourceAt } from '../../project/apps/static-config.ts'
import { knownAt, unknownAt } from '../../read/seen/abstract.ts'
import { objectOf } from '../../read/seen/borrowed.ts'
import { emptyObject, spreadInto } from '../../read/seen/collections.ts'
import { contextOf } from '../../read/seen/context.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { invoke } from '../../read/seen/functions.ts'
import { allAs, fromView, having, throwing, unknownFrom } from '../../read/seen/models.ts'
import { kitPaths } from '../svelte/options.ts'

const MAY_EXPORT_LOAD = /\bload\b|export \*/
// `+page.svelte` or `+layout@shop.svelte`.
const ROUTE_COMPONENT = /\/\+(?:page|layout)[^/]*\.svelte$/

/** What the `load` functions of a route return. https://svelte.dev/docs/kit/load */
export function kitModels(app: AppInfo, { texts }: ValueSources): Models[] {
  const root = kitPaths(app).routes
  const scriptAt = remembered(sourceAt)

  /** `fromServer` is what a universal `load` gets as `data`, and what the route gets without one. */
  function loaded(stem: string, fromServer: Abstract, at: Placed, run: Run): Abstract {
    const file = scriptAt(stem)
    if (!file || !MAY_EXPORT_LOAD.test(texts.textOf(file))) return fromServer
    const target = run.host.resolve(file, { name: 'load', source: file, binding: 'import' })
    if (!target?.node) return unknownAt(at)
    const load = evaluate(target.node, contextOf(target.module, run))
    const event = { ...objectOf([['data', () => fromServer]], at), gaps: [unknownAt(load, 'request')] }
    const fetches = { name: 'fetch', span: load.span, certain: true, value: () => unknownAt(load, 'data') }
    return invoke(load, [{ ...event, fields: [...event.fields, fetches] }], at)
  }

  function layoutStems(folder: string): string[] {
    return isInside(root, folder) ? [...layoutStems(folderOf(folder)), `${folder}/+layout`] : []
  }

  /** The data of a page or layout, over that of the layouts around it. */
  function dataOf(file: string, around: string[], at: Placed, run: Run): Abstract {
    // `+page@.svelte` skips layouts, and their data with them.
    if ([file, ...around].some(each => nameOf(each).includes('@'))) return unknownAt(at)
    const own = nameOf(file).startsWith('+page') ? [`${folderOf(file)}/+page`] : []
    const data = emptyObject(at)
    for (const stem of [...layoutStems(folderOf(file)), ...own])
      spreadInto(data, loaded(stem, loaded(`${stem}.server`, knownAt(null, at), at, run), at, run))
    return data
  }

  const dataFor = (fileOf: (page: VisitedPage, module: Module) => string): Model =>
    fromView((at, run, module) => {
      const page = run.visit?.page()
      return page ? dataOf(fileOf(page, module), page.parents, at, run) : unknownAt(at, 'data')
    })
  const page = having({ data: dataFor(({ file }) => file) }, unknownFrom('request'))
  const routeProps = having({ data: dataFor((_, { path }) => path) })
  const $$props: Model = (at, machine, scope) =>
    machine.task.visit && ROUTE_COMPONENT.test(scope.module.path)
      ? routeProps(at, machine, scope)
      : passedProps(scope, at)
  const subscribe: Model = (at, _, scope) =>
    native(call => perform(argumentOf(call, 0), { ...call, args: [{ term: page(call.at, call.machine, scope) }] }), at)
  return [
    { areGlobal: true, names: { $$props } },
    { from: /^\$app\/state$/, names: { page } },
    { from: /^\$app\/stores$/, names: { page: having({ subscribe }) } },
    { from: /^\$app\/environment$/, names: { dev: at => knownAt(false, at) } },
    { from: /^\$env\//, others: unknownFrom('environment') },
    { from: /^@sveltejs\/kit$/, names: allAs('error redirect', throwing) },
  ]
}
