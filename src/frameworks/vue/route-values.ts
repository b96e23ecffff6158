import type { Node } from 'oxc-parser'
import type { Placed } from '../../model/types/span.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Abstract, Context, Evaluator } from '../../read/value/abstract.ts'
import type { VisitedPage } from '../../read/value/visit.ts'
import { once } from '../../model/utils/remembered.ts'
import { calleeName } from '../../syntax/script/tree.ts'
import { knownAt, placed, unknownAt } from '../../read/value/abstract.ts'
import { objectOf } from '../../read/value/borrowed.ts'
import { emptyObject, memberOf, spreadInto } from '../../read/value/collections.ts'
import { evaluate } from '../../read/value/evaluate.ts'
import { isGlobalProperty, isSupplied } from './supplied.ts'

const ROUTER_MODULES = ['vue-router', 'vue-router/auto', '#app', 'nuxt/app']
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
function declaredMeta(file: string, at: Placed, { run }: Context): Abstract | undefined {
  const module = run.linker.moduleAt(file)
  if (module.errors.length > 0 || ROUTE_BLOCK.test(module.text)) return unknownAt(at)
  const macro = module.scopes.calls.find(call => ['definePageMeta', 'definePage'].includes(calleeName(call) ?? ''))
  const [argument] = macro?.arguments ?? []
  if (!macro || !argument) return undefined
  const settings = evaluate(argument, { module, run, frame: undefined, via: [] })
  return calleeName(macro) === 'definePage' ? memberOf(settings, 'meta', at) : settings
}

/** As vue-router merges it: key by key, from the outermost route in. */
function metaOf(page: VisitedPage, isExtended: boolean, at: Placed, context: Context): Abstract {
  if (page.meta) return page.meta()
  const meta = objectOf([], at, isExtended)
  for (const file of [...page.parents, page.file]) spreadInto(meta, declaredMeta(file, at, context) ?? emptyObject(at))
  return meta
}

function isRoute(node: Node, context: Context): boolean {
  if (node.type === 'CallExpression') return isSupplied(node.callee, 'useRoute', ROUTER_MODULES, context)
  return isGlobalProperty(node, '$route', context)
}

const anyPath = ({ span, via }: Placed): Abstract => ({ kind: 'partial', parts: ['/', null], span, via })

/** `meta` and `path` of the current route. Whichever route that is, its path starts with a slash. */
export function routeValues(app: AppInfo): Evaluator {
  const isMetaWritten = once(() => app.anyFileMatches(WRITES_META))
  const isExtended = once(() => app.anyFileMatches(EXTENDS_ROUTES))
  return (node, context) => {
    const { visit, wantsText } = context.run
    if (!(visit || wantsText) || !isRoute(node, context)) return undefined
    if (!visit) return objectOf(Object.entries({ path: anyPath, fullPath: anyPath }), placed(node, context), true)
    const meta = (use: Placed): Abstract =>
      isMetaWritten() ? unknownAt(use) : metaOf(visit.page(), isExtended(), use, context)
    const path = (use: Placed): Abstract =>
      HAS_PARAMETER.test(visit.page().path) ? unknownAt(use) : knownAt(visit.page().path, use)
    return objectOf(Object.entries({ meta, path }), placed(node, context), true)
  }
}
