import type { Node } from 'oxc-parser'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { RouteRecord } from '../../project/tables/records.ts'
import type { Abstract } from '../../read/seen/abstract.ts'
import type { Definition } from './definitions.ts'
import { contains } from '../../model/types/span.ts'
import { joinSegments } from '../../model/utils/route-path.ts'
import { contextAt } from '../../project/tables/loading.ts'
import { fieldOf, filesMatching, pathsIn, UNREAD_PATH } from '../../project/tables/records.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import {
  calleeName,
  findAll,
  isFunction,
  keyOf,
  memberOn,
  propertyOf,
  returnedBy,
  unwrap,
} from '../../syntax/script/tree.ts'
import { knownAt, unknownAt } from '../../read/seen/abstract.ts'
import { memberOf } from '../../read/seen/collections.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { definitionsIn, MAY_DEFINE_ROUTE } from './definitions.ts'

export interface TanstackRoute extends RouteRecord, Definition {
  children: TanstackRoute[]
  /** Undefined for an option that is absent or falsy. */
  option: (name: string) => Abstract | undefined
  ssr: Abstract
}

// `_app`, or the group `(shop)`.
const PATHLESS = /^_|^\(.*\)$/
// `{-$lang}`, `{$id}` or `$id`. Without a name it takes the rest.
const PARAMETER = /\{(-?)\$(\w*)\}|^\$(\w*)$/g
// The brackets of `robots[.]txt`.
const ESCAPE = /\[(.)\]/g

function spellParameter(_: string, optional?: string, inBraces?: string, bare?: string): string {
  const name = inBraces ?? bare
  return name ? `:${name}${optional ? '?' : ''}` : '*'
}

const spellSegment = (segment: string): string => segment.replace(PARAMETER, spellParameter).replace(ESCAPE, '$1')

/** A trailing `_` only keeps a route out of the layout of that name. */
function pathsOfId(id: string): string[] {
  const segments = id.split('/')
  if (PATHLESS.test(segments.at(-1) ?? '')) return []
  const shown = segments.filter(segment => !PATHLESS.test(segment))
  return [joinSegments(shown.map(segment => spellSegment(segment.replace(/_$/, ''))))]
}

/** The path of a route in code goes on from that of its parent, even with a slash in front. */
const relativePath = (path: string): string => path.replace(/^\//, '').split('/').map(spellSegment).join('/')

function callsRedirect(node: Node): boolean {
  return node.type === 'CallExpression' && calleeName(node) === 'redirect'
}

function alwaysRedirects(hook: Abstract | undefined): boolean {
  const body = hook?.kind === 'function' ? hook.node.body : undefined
  if (!body) return false
  if (body.type !== 'BlockStatement') return callsRedirect(body)
  const last = body.body.at(-1)
  const leavesEarlier = findAll(body, node => node.type === 'ReturnStatement').some(node => node !== last)
  const isExit = last?.type === 'ThrowStatement' || last?.type === 'ReturnStatement'
  return isExit && !leavesEarlier && last.argument !== null && callsRedirect(last.argument)
}

function routeOf(project: Project, file: string, definition: Definition): TanstackRoute {
  const { kind, call, id } = definition
  const context = contextAt(project, file)
  const span = context.module.spanOf(call)
  const options = definition.options && evaluate(definition.options, context)
  const option = (name: string): Abstract | undefined =>
    options?.kind === 'object' ? fieldOf(options, name) : undefined
  const member = memberOn(call)
  const loadsRest = member !== undefined && keyOf(member) === 'lazy'
  const isOpen = options !== undefined && (options.kind !== 'object' || options.gaps.length > 0)
  const views = [option('shellComponent'), option('component'), loadsRest || isOpen ? unknownAt({ span }) : undefined]
  const idPaths = id === undefined ? [UNREAD_PATH] : pathsOfId(id)
  const codePaths = kind === 'code' ? pathsIn(option('path')).map(relativePath) : []
  return {
    ...definition,
    span,
    option,
    ssr: options ? memberOf(options, 'ssr', { span }) : knownAt(undefined, { span }),
    paths: kind === 'file' || kind === 'lazy' ? idPaths : codePaths,
    views: views.filter(view => view !== undefined),
    children: [],
    redirects: [option('beforeLoad'), option('loader')].some(alwaysRedirects),
  }
}

/** The route that `getParentRoute` names. */
function namedParent(
  { modules, linker }: Project,
  route: TanstackRoute,
  all: TanstackRoute[],
): TanstackRoute | undefined {
  const module = modules.at(route.span.file)
  const getter = propertyOf(route.options, 'getParentRoute')?.value
  const [name] = isFunction(getter) ? returnedBy(getter).map(unwrap) : []
  const origin = name && originOf(module.scopes, name)
  const target = origin ? linker.resolve(module.path, origin) : { module, node: name }
  if (!target?.module || !target.node) return undefined
  const declaration = isName(target.node) ? target.module.scopes.bindingOf(target.node)?.declaration : target.node
  return declaration && all.find(({ span }) => span.file === target.module.path && contains(declaration, span))
}

/** The route with the longest id that the given one goes on from. */
function parentById(id: string, byId: ReadonlyMap<string | undefined, TanstackRoute>): TanstackRoute | undefined {
  const outer = id.slice(0, Math.max(0, id.lastIndexOf('/')))
  return outer === '' ? undefined : (byId.get(outer) ?? parentById(outer, byId))
}

/** A lazy file adds its component to the route with its id, and is that route if no other file is. */
function withLazyFiles(routes: TanstackRoute[]): TanstackRoute[] {
  return routes.filter(route => {
    const isLazy = route.kind === 'lazy' && route.id !== undefined
    const main = isLazy ? routes.find(({ kind, id }) => kind === 'file' && id === route.id) : undefined
    main?.views.push(...route.views)
    return !main
  })
}

/** It answers requests, and shows no page. */
function isEndpoint({ option, views }: TanstackRoute): boolean {
  return option('server') !== undefined && option('head') === undefined && views.length === 0
}

/** The routes of an app that have no parent, with the others below them. */
export function readTree(project: Project, app: AppInfo): TanstackRoute[] {
  const defined = filesMatching(project, app, MAY_DEFINE_ROUTE).flatMap(file =>
    definitionsIn(project.modules.at(file)).map(definition => routeOf(project, file, definition)),
  )
  const routes = withLazyFiles(defined).filter(route => !isEndpoint(route))
  const roots = routes.filter(({ kind }) => kind === 'root')
  const fileRoot = roots.find(({ span }) => span.file.includes('/__root.')) ?? roots[0]
  const byId = new Map(routes.map(route => [route.id, route]))
  const parentOf = (route: TanstackRoute): TanstackRoute | undefined => {
    if (route.kind === 'code') return namedParent(project, route, routes)
    return route.id === undefined ? undefined : (parentById(route.id, byId) ?? fileRoot)
  }
  return routes.filter(route => {
    if (route.kind === 'root') return true
    const parent = parentOf(route)
    parent?.children.push(route)
    route.isUnread = !parent
    if (!parent && route.kind === 'code') route.paths = route.paths.map(path => `${UNREAD_PATH}/${path}`)
    return !parent
  })
}
