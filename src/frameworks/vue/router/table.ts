import type { Node } from 'oxc-parser'
import type { AppInfo } from '../../../project/apps/app.ts'
import type { Project } from '../../../project/project.ts'
import type { RouteRecord } from '../../../project/tables/records.ts'
import type { Abstract, ObjectValue } from '../../../read/seen/abstract.ts'
import type { Context } from '../../../read/seen/context.ts'
import { contextAt } from '../../../project/tables/loading.ts'
import {
  fieldOf,
  filesMatching,
  MAX_NESTING,
  membersOf,
  pathsIn,
  unreadRecord,
} from '../../../project/tables/records.ts'
import { unknownAt } from '../../../read/seen/abstract.ts'
import { memberOf } from '../../../read/seen/collections.ts'
import { placed } from '../../../read/seen/context.ts'
import { evaluate } from '../../../read/seen/evaluate.ts'
import { reachOf } from '../../../read/sites/reach.ts'
import { originOf } from '../../../syntax/script/origin.ts'
import { calleeName, enclosingFunction, findAll } from '../../../syntax/script/tree.ts'

// `createRouter(`, `new VueRouter(`, `ViteSSG(` or `router.addRoute(`.
const MAKES_ROUTES = /\b(?:create\w*Router|new \w*Router|ViteSSG|addRoutes?)\s*\(/
// `vue-router`, `vite-ssg` or `@ionic/vue-router`.
const ROUTER_PACKAGE = /vue-router|^vite-ssg/

function recordOf(object: ObjectValue, depth: number): RouteRecord {
  const paths = pathsIn(fieldOf(object, 'path'))
  if (paths.length === 0 || depth > MAX_NESTING) return unreadRecord(object.span)
  const named = membersOf(fieldOf(object, 'components')).flatMap(views => {
    if (views.kind !== 'object') return views
    // The default view is the page, so it comes last.
    const fields = views.fields.toSorted((a, b) => Number(a.name === 'default') - Number(b.name === 'default'))
    return fields.map(field => field.value())
  })
  // Nuxt names the view by its file.
  const component = fieldOf(object, 'component') ?? fieldOf(object, 'file')
  return {
    span: object.span,
    paths: [...paths, ...pathsIn(fieldOf(object, 'alias'))],
    views: component ? [component] : named,
    children: recordsIn(fieldOf(object, 'children'), depth + 1),
    meta: fieldOf(object, 'meta'),
    redirects: fieldOf(object, 'redirect') !== undefined,
  }
}

export function recordsIn(table: Abstract | undefined, depth = 0): RouteRecord[] {
  return membersOf(table).flatMap(member => {
    if (member.kind === 'object') return recordOf(member, depth)
    return member.kind === 'known' ? [] : unreadRecord(member.span)
  })
}

/** The routes that a call makes a router of, or adds to one. */
function tableOf(node: Node, context: Context): Abstract | undefined {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined
  const [first, second] = node.arguments
  const at = placed(node, context)
  const isMethod = node.type === 'CallExpression' && node.callee.type === 'MemberExpression'
  // With two arguments, the record goes under a parent that is given by name.
  if (isMethod && first && /^addRoutes?$/.test(calleeName(node) ?? ''))
    return second ? unknownAt(at) : evaluate(first, context)
  const origin = originOf(context.module.scopes, node.callee)
  if (!origin || (origin.source !== undefined && !ROUTER_PACKAGE.test(origin.source))) return undefined
  const isMaker = ['createRouter', 'VueRouter', 'default'].includes(origin.name)
  const options = origin.name === 'ViteSSG' ? second : isMaker && first
  return options ? memberOf(evaluate(options, context), 'routes', at) : undefined
}

/** The records of an app's vue-router, and the files that hand them to it. */
export function readTables(project: Project, app: AppInfo): { records: RouteRecord[]; files: string[] } {
  const files = filesMatching(project, app, MAKES_ROUTES)
  const records = files.flatMap(file => {
    const isCall = ({ type }: Node): boolean => type === 'CallExpression' || type === 'NewExpression'
    const calls = project.modules.at(file).programs.flatMap(program => findAll(program, isCall, true))
    return calls.flatMap(call => {
      const context = contextAt(project, file)
      const table = tableOf(call, context)
      return table && reachOf(call, enclosingFunction(call), context) !== 'never' ? recordsIn(table) : []
    })
  })
  return { records, files }
}
