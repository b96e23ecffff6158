import type { Model, VisitedPage } from '../../interpret/host.ts'
import type { Placed } from '../../model/types/span.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Abstract } from '../../read/seen/abstract.ts'
import type { Run } from '../../read/seen/context.ts'
import type { Models } from '../../read/seen/models.ts'
import { firstArgument } from '../../interpret/builtins/objects.ts'
import { opaque } from '../../interpret/term.ts'
import { textFrom } from '../../interpret/text.ts'
import { once } from '../../model/utils/remembered.ts'
import { knownAt, unknownAt } from '../../read/seen/abstract.ts'
import { objectOf } from '../../read/seen/borrowed.ts'
import { emptyObject, memberOf, spreadInto } from '../../read/seen/collections.ts'
import { contextOf, runOf } from '../../read/seen/context.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { lift } from '../../read/seen/lift.ts'
import { allAs, callable, having, returning, unknownFrom } from '../../read/seen/models.ts'
import { calleeName } from '../../syntax/script/tree.ts'

// https://router.vuejs.org/api/
const ROUTER_MODULES = /^(?:vue-router(?:\/auto)?|@ionic\/vue-router|vite-ssg|#app|nuxt\/app)$/
// `/tea/:id`, `/*`.
const HAS_PARAMETER = /[:*]/
// `to.meta.title = …`, `page.meta ||= …` or `Object.assign(route.meta, …)`, but not the `meta` of `import` or a head.
const WRITES_META =
  /(?<!import|[hH]ead)\.meta(?:\.(?!layout|\w*[tT]ransition)\w+|\[[^\]\n]*\])*\s*[|?]*=(?![=>])|assign\([\w.]+\.meta\b/
// Hooks that can give a page meta which its file does not declare.
const EXTENDS_ROUTES = /pages:(?:extend|resolved)|\b(?:extendPages|extendRoutes?|onRoutesGenerated|addToMeta)\b/
// A `<route>` block, which is not read.
const ROUTE_BLOCK = /^<route\b/m

/** The meta that a page file declares. Undefined when it has none. */
function declaredMeta(file: string, at: Placed, run: Run): Abstract | undefined {
  const module = run.host.moduleAt(file)
  if (module.errors.length > 0 || ROUTE_BLOCK.test(module.code)) return unknownAt(at)
  const macro = module.scopes.calls.find(call => ['definePageMeta', 'definePage'].includes(calleeName(call) ?? ''))
  const [argument] = macro?.arguments ?? []
  if (!macro || !argument) return undefined
  const settings = evaluate(argument, contextOf(module, { ...run, visit: undefined }))
  return calleeName(macro) === 'definePage' ? memberOf(settings, 'meta', at) : settings
}

/** As vue-router merges it: key by key, from the outermost route in. */
function metaOf(page: VisitedPage, isExtended: boolean, at: Placed, run: Run): Abstract {
  const meta = objectOf([], at, isExtended)
  for (const file of [...page.parents, page.file]) spreadInto(meta, declaredMeta(file, at, run) ?? emptyObject(at))
  return meta
}

/** `meta` and `path` of the current route. Whichever route that is, its path starts with a slash. */
export function routeModels(app: AppInfo): Models[] {
  const isMetaWritten = once(() => app.anyFileMatches(WRITES_META))
  const isExtended = once(() => app.anyFileMatches(EXTENDS_ROUTES))
  const meta: Model = (at, machine) => {
    const page = isMetaWritten() ? undefined : machine.task.visit?.page()
    if (!page) return opaque(at)
    return page.meta?.() ?? lift(metaOf(page, isExtended(), at, runOf(machine)), true)
  }
  const fullPath: Model = at => textFrom(['/', null], [opaque(at, 'request')], at)
  const path: Model = (at, machine, scope) => {
    const own = machine.task.visit?.page().path
    return own === undefined || HAS_PARAMETER.test(own) ? fullPath(at, machine, scope) : knownAt(own, at)
  }
  const route = having({ meta, path, fullPath }, unknownFrom('request'))
  return [
    { from: ROUTER_MODULES, areGlobal: true, names: { useRoute: returning(route), $route: route } },
    // A router changes no table that it is given. For finding routes, layouts around them change nothing either.
    { from: /^(?:vue-router|@ionic\/vue-router|vite-ssg)/, others: unknownFrom('unread') },
    { areGlobal: true, names: allAs('createRouter definePageMeta definePage', unknownFrom('unread')) },
    { from: /layouts/, areGlobal: true, names: { setupLayouts: callable(firstArgument) } },
  ]
}
