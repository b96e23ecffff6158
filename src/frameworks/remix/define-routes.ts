import type { CallExpression, Node } from 'oxc-parser'
import type { Project } from '../../project/project.ts'
import type { Abstract } from '../../read/seen/abstract.ts'
import type { Context } from '../../read/seen/context.ts'
import type { FunctionNode } from '../../syntax/script/tree.ts'
import type { ModuleRecord } from './file-routes.ts'
import { absolute } from '../../files/paths.ts'
import { fieldOf, MAX_NESTING, pathsIn, unreadRecord, withDescendants } from '../../project/tables/records.ts'
import { newContext } from '../../read/seen/context.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { dottedName, isFunction, returnedBy, unwrap } from '../../syntax/script/tree.ts'
import { moduleRecord } from './file-routes.ts'

// https://v2.remix.run/docs/file-conventions/vite-config#routes

const FILE_ENDING = /\.[a-z\d]+$/i

const firstParameterOf = ({ params: [first] }: FunctionNode): string | undefined => first && dottedName(first)

function callNamed(name: string | undefined, node: Node): CallExpression | undefined {
  const inner = unwrap(node.type === 'AwaitExpression' ? node.argument : node)
  return name && inner.type === 'CallExpression' && dottedName(inner.callee) === name ? inner : undefined
}

/** What the function does, without its declarations. */
function stepsOf({ body }: FunctionNode): Node[] {
  if (body?.type !== 'BlockStatement') return body ? [body] : []
  const steps = body.body.filter(({ type }) => !type.endsWith('Declaration'))
  return steps.map(step => (step.type === 'ExpressionStatement' ? step.expression : step))
}

interface Reader {
  appFolder: string
  context: Context
  /** The name that the callback gives to `route`. */
  route: string | undefined
}

/** The id in the options, or else the file as it is written, without its ending. Undefined if it is not known. */
function idOf(file: string, given: Abstract | undefined): string | undefined {
  if (!given) return file.replace(FILE_ENDING, '')
  return given.kind === 'known' ? String(given.value) : undefined
}

/** Reads `route(path, file, options?, children?)`. */
function recordOf(call: CallExpression, reader: Reader, depth: number): ModuleRecord {
  const { appFolder, context } = reader
  const [path, file, ...rest] = call.arguments.map(argument => evaluate(argument, context))
  const options = rest.find(value => value.kind === 'object')
  const children = rest.find(value => value.kind === 'function')
  const isRead = rest.every(value => value === options || value === children || value.kind === 'known')
  if (file?.kind !== 'known' || typeof file.value !== 'string' || !isRead || depth > MAX_NESTING)
    return unreadRecord(context.module.spanOf(call))
  const written = pathsIn(path).filter(Boolean)
  const isIndex = options !== undefined && fieldOf(options, 'index') !== undefined
  // With no path of its own, a route that is no index only wraps its children.
  const paths = written.length === 0 && isIndex ? [''] : written
  return moduleRecord(
    absolute(appFolder, file.value),
    paths,
    children ? recordsIn(children.node, reader, depth + 1) : [],
    idOf(file.value, options && fieldOf(options, 'id')),
  )
}

function recordsIn(callback: FunctionNode, reader: Reader, depth = 0): ModuleRecord[] {
  return stepsOf(callback).map(step => {
    const call = callNamed(reader.route, step)
    return call ? recordOf(call, reader, depth) : unreadRecord(reader.context.module.spanOf(step))
  })
}

/** The routes of a function such as `defineRoutes => defineRoutes(route => { route('/', 'home.tsx') })`. */
export function definedRoutes(project: Project, option: Abstract, appFolder: string): ModuleRecord[] {
  if (option.kind !== 'function') return [unreadRecord(option.span)]
  const context = newContext(project.modules.at(option.span.file), project.linker)
  return returnedBy(option.node).flatMap(result => {
    const [callback] = callNamed(firstParameterOf(option.node), result)?.arguments ?? []
    if (!isFunction(callback)) return unreadRecord(context.module.spanOf(result))
    return recordsIn(callback, { appFolder, context, route: firstParameterOf(callback) })
  })
}

/** A route of the folder, with paths that go on from its parent's and no longer start at the root. */
function relative(record: ModuleRecord, base: string): ModuleRecord {
  const paths = record.paths.map(path => path.slice(base.length).replace(/^\//, ''))
  return { ...record, paths, children: record.children.map(child => relative(child, record.paths[0] ?? base)) }
}

/**
 * The routes of the folder and of the config together. A defined route takes the place of the one with its id, and
 * takes over that one's children. See `resolveConfig` in @remix-run/dev.
 */
export function withDefined(inFolder: ModuleRecord[], defined: ModuleRecord[]): ModuleRecord[] {
  const byId = new Map(defined.flatMap(withDescendants).map(record => [record.id, record]))
  const remaining = (records: ModuleRecord[], outerPath: string): ModuleRecord[] =>
    records.flatMap(record => {
      const path = record.paths[0] ?? outerPath
      const children = remaining(record.children, path)
      const replacement = byId.get(record.id)
      replacement?.children.push(...children.map(child => relative(child, path)))
      return replacement ? [] : { ...record, children }
    })
  return [...remaining(inFolder, '/'), ...defined]
}
