import type { CallExpression, Node } from 'oxc-parser'
import type { Span } from '../../model/types/span.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Abstract, Context, ObjectValue } from '../../read/value/abstract.ts'
import type { Project } from '../project.ts'
import { lazyPackage } from '../../files/load.ts'
import { folderOf, relativeTo } from '../../files/paths.ts'
import { contains } from '../../model/types/span.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import { calleeName, dottedName, findAll, isFunction, stringOf, unwrap } from '../../syntax/script/tree.ts'
import { knownAt, mapAlternatives, newContext, placed, unknownAt } from '../../read/value/abstract.ts'
import { emptyObject, lazily, memberOf } from '../../read/value/collections.ts'
import { evaluate } from '../../read/value/evaluate.ts'
import { invoke } from '../../read/value/functions.ts'
import { evaluateImport } from '../../read/value/names.ts'

/** For the purpose of finding routes, these give back what they are given. */
export const PASSES_ROUTES_ON = ['createRoutesFromElements', 'createRoutesFromChildren', 'setupLayouts']
// `withRouter(Page)` or `observer(Page)`.
const ADDS_PROPS = /^(?:with[A-Z]\w*|observer|injectIntl|hot)$/
const GLOB = 'import.meta.glob'
// `./views/**/*.vue`
const COMPONENT_GLOB = /^\.\/(?!.*\.\.).*\.vue$/

/** What bundlers put in place of these names in a production build. */
const PRODUCTION_FLAGS = new Map<string, string | boolean>([
  ['import.meta.env.DEV', false],
  ['import.meta.env.PROD', true],
  ['import.meta.env.MODE', 'production'],
  ['import.meta.dev', false],
  ['process.dev', false],
  ['process.env.NODE_ENV', 'production'],
])

const picomatch = lazyPackage<typeof import('picomatch')>('picomatch')

export const startOf = (file: string): Span => ({ file, start: 0, end: 0 })

/** A module, or a component that is a whole file, is placed at the start of that file. */
export const isWholeFile = ({ span }: Abstract): boolean => span.end === 0

/** The component of a loaded module. Anything else stays as it is. */
function defaultOf(loaded: Abstract): Abstract {
  return mapAlternatives(loaded, option => (option.kind === 'object' ? memberOf(option, 'default', option) : option))
}

function exported(project: Project, origin: Origin, context: Context): Abstract | undefined {
  const target = project.linker.resolve(context.module.path, origin)
  return target?.component ? unknownAt({ span: startOf(target.component) }) : undefined
}

function loadModule(project: Project, source: string, context: Context): ObjectValue | undefined {
  const file = project.graph.resolver.fileFor(context.module.path, source)
  if (!file) return undefined
  const at = { span: startOf(file) }
  const names = file.endsWith('.vue') ? ['default'] : [...project.modules.at(file).exports.named.keys()]
  const fields = names.map(name => {
    const origin: Origin = { name, source, binding: 'indirect' }
    const value = lazily(at, () => exported(project, origin, context) ?? evaluateImport(origin, at, context))
    return { name, ...at, certain: true, value }
  })
  return { ...emptyObject(at), fields }
}

/** What `import.meta.glob('./views/*.vue')` gives. Each module stands for its own loader too. */
function globValue(call: CallExpression, project: Project, context: Context): Abstract | undefined {
  const pattern = call.arguments.length === 1 ? stringOf(call.arguments[0]) : undefined
  if (!pattern || !COMPONENT_GLOB.test(pattern)) return undefined
  const folder = folderOf(context.module.path)
  const matches = picomatch()(pattern.slice('./'.length))
  const names = project.workspace.filesIn(folder).map(file => relativeTo(folder, file))
  const at = placed(call, context)
  const fields = names
    .filter(name => matches(name))
    .map(name => {
      const value = lazily(at, () => loadModule(project, `./${name}`, context) ?? unknownAt(at))
      return { name: `./${name}`, ...at, certain: true, value }
    })
  return { ...emptyObject(at), fields }
}

/** A call of a loader that `import.meta.glob` gave. */
function globbedModule(call: CallExpression, context: Context): Abstract | undefined {
  if (!context.module.text.includes(GLOB)) return undefined
  const callee = evaluate(call.callee, context)
  return callee.kind === 'object' && isWholeFile(callee) ? callee : undefined
}

/** A class stands for its `render` method, unless it has head code elsewhere too. */
function classValue(node: Node, project: Project, context: Context): Abstract | undefined {
  if (node.type !== 'ClassDeclaration') return undefined
  const render = node.body.body.find(
    member => member.type === 'MethodDefinition' && dottedName(member.key) === 'render',
  )
  const sites = project.linker.sitesOf(context.module).flatMap(site => site.node ?? [])
  const own = sites.filter(site => contains(node, site))
  const isAllInRender = render?.type === 'MethodDefinition' && own.every(site => contains(render, site))
  return isAllInRender ? evaluate(render.value, context) : unknownAt(placed(node, context))
}

function importsModule(node: Node): boolean {
  return isFunction(node) && findAll(node, inner => inner.type === 'ImportExpression').length > 0
}

/** `connect(mapState)(Page)` or `withRouter(Page)`, unless the function has head code of its own. */
function onlyAddsProps(call: CallExpression, project: Project, { module }: Context): boolean {
  const callee = unwrap(call.callee)
  if (callee.type !== 'CallExpression' && !ADDS_PROPS.test(calleeName(call) ?? '')) return false
  return !project.linker.sitesOf(module).some(({ node }) => node === call || node === callee)
}

function callValue(call: CallExpression, project: Project, context: Context): Abstract | undefined {
  const [first, second] = call.arguments
  if (!first) return globbedModule(call, context)
  if (dottedName(call.callee) === GLOB) return globValue(call, project, context)
  const at = placed(call, context)
  const callee = unwrap(call.callee)
  const name = calleeName(call) ?? ''
  if (PASSES_ROUTES_ON.includes(name) || onlyAddsProps(call, project, context)) return evaluate(first, context)
  if (callee.type === 'MemberExpression' && name === 'catch') return evaluate(callee.object, context)
  if (callee.type === 'MemberExpression' && name === 'then')
    return invoke(evaluate(first, context), [() => evaluate(callee.object, context)], at)
  if (callee.type === 'MemberExpression' && name === 'map') return undefined
  if (!importsModule(first)) return undefined
  // `lazy(() => import('./Page'))` and its like, of which some take a function that picks the export.
  const loaded = invoke(evaluate(first, context), [], at)
  return isFunction(second) ? invoke(evaluate(second, context), [() => loaded], at) : defaultOf(loaded)
}

function loadedValue(node: Node, project: Project, context: Context): Abstract | undefined {
  const { scopes } = context.module
  if (node.type === 'ImportExpression') {
    const source = evaluate(node.source, context)
    return source.kind === 'known' ? loadModule(project, String(source.value), context) : undefined
  }
  const flag = node.type === 'MemberExpression' ? PRODUCTION_FLAGS.get(dottedName(node) ?? '') : undefined
  if (flag !== undefined) return knownAt(flag, placed(node, context))
  const origin = originOf(scopes, node)
  if (origin?.source !== undefined) {
    const value = origin.name === '*' ? loadModule(project, origin.source, context) : exported(project, origin, context)
    const isMember = node.type === 'JSXMemberExpression'
    return value ?? (isMember ? evaluateImport(origin, placed(node, context), context) : undefined)
  }
  if (node.type === 'JSXMemberExpression')
    return memberOf(evaluate(node.object, context), node.property.name, placed(node, context))
  if (node.type === 'CallExpression') return callValue(node, project, context)
  return classValue((isName(node) && scopes.bindingOf(node)?.declaration) || node, project, context)
}

/**
 * The context of a production build, in which components keep their identity through imports, lazy loading and wrappers
 * that add props.
 */
export function loadingContext(project: Project, file: string): Context {
  const context = newContext(project.modules.at(file), project.linker)
  context.run.decidesEverywhere = true
  context.run.evaluateSpecial = (node, inner) => loadedValue(node, project, inner)
  return context
}
