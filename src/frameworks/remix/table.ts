import type { Model } from '../../interpret/host.ts'
import type { Placed } from '../../model/types/span.ts'
import type { Project } from '../../project/project.ts'
import type { RouteRecord } from '../../project/tables/records.ts'
import type { Abstract, ObjectValue } from '../../read/seen/abstract.ts'
import type { Models } from '../../read/seen/models.ts'
import type { Convention } from './file-routes.ts'
import { absolute } from '../../files/paths.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { startOf } from '../../project/tables/loading.ts'
import { fieldOf, MAX_NESTING, membersOf, pathsIn, unreadRecord } from '../../project/tables/records.ts'
import { knownAt } from '../../read/seen/abstract.ts'
import { emptyObject, listOf } from '../../read/seen/collections.ts'
import { newContext } from '../../read/seen/context.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { onViews } from '../../read/seen/lift.ts'
import { callable } from '../../read/seen/models.ts'
import { definedRoutes } from './define-routes.ts'
import { AUTO, fileRoutes, FLAT, moduleRecord } from './file-routes.ts'

const HELPER_SOURCE = /^@react-router\/dev\/routes$/
/** The names of each helper's first parameters. A list of children may follow them, after any options. */
const PARAMETERS = new Map([
  ['route', ['path', 'file']],
  ['index', ['file']],
  ['layout', ['file']],
  ['prefix', ['path']],
])
// The packages that let `routes.ts` take the `routes` option of Remix.
const ADAPTER = /routes-option-adapter$/
const CONVENTIONS = new Map([
  ['@react-router/fs-routes#flatRoutes', FLAT],
  ['react-router-auto-routes#autoRoutes', AUTO],
])

const objectOf = (members: Record<string, Abstract | undefined>, at: Placed): ObjectValue => ({
  ...emptyObject(at),
  fields: Object.entries(members).flatMap(([name, value]) =>
    value ? { ...at, name, certain: true, value: () => value } : [],
  ),
})

const listed = (value: Abstract, at: Placed): Abstract => listOf([{ value, certain: true }], at)
const helper = (read: (args: Abstract[], at: Placed) => Abstract): Model => callable(onViews(read, false))

function routeHelper(name: string, parameters: string[]): Model {
  return helper((args, at) => {
    const given = Object.fromEntries(parameters.map((parameter, index) => [parameter, args[index]]))
    const children = args.slice(parameters.length).findLast(value => value.kind !== 'object')
    const entry = objectOf({ ...given, children, index: knownAt(name === 'index', at) }, at)
    return name === 'prefix' ? listed(entry, at) : entry
  })
}

/** The helpers of `routes.ts`. A prefix or a convention gives a list, whose one object stands for its routes. */
export function tableModels(): Models[] {
  const conventions = [...CONVENTIONS.keys()].map((id): Models => {
    const [source = '', name = ''] = id.split('#')
    const model = helper(([options], at) => listed(objectOf({ convention: knownAt(id, at), options }, at), at))
    return { from: new RegExp(`^${escapeName(source)}$`), names: { [name]: model } }
  })
  const helpers = [...PARAMETERS].map(([name, parameters]) => [name, routeHelper(name, parameters)] as const)
  const remixRoutesOptionAdapter = helper(([defines], at) => listed(objectOf({ defines }, at), at))
  return [
    { from: HELPER_SOURCE, names: Object.fromEntries(helpers) },
    { from: ADAPTER, names: { remixRoutesOptionAdapter } },
    ...conventions,
  ]
}

const textIn = (value: Abstract | undefined): string | undefined =>
  value?.kind === 'known' && typeof value.value === 'string' ? value.value : undefined

/** A prefix goes before the path of each route, even one that starts with a slash. */
function prefixed(record: RouteRecord, prefix: string): RouteRecord {
  const paths = record.paths.map(path => `${prefix}/${path}`)
  const isInherited = (child: RouteRecord): boolean => paths.length > 0 && child.paths[0]?.startsWith('/') === false
  return {
    ...record,
    paths,
    children: record.children.map(child => (isInherited(child) ? child : prefixed(child, prefix))),
  }
}

class TableReader {
  private readonly project: Project
  private readonly appFolder: string

  constructor(project: Project, appFolder: string) {
    this.project = project
    this.appFolder = appFolder
  }

  recordsIn(value: Abstract | undefined, depth = 0): RouteRecord[] {
    return membersOf(value).flatMap(member => {
      if (member.kind === 'object' && depth <= MAX_NESTING) return this.recordsOf(member, depth)
      return member.kind === 'known' ? [] : unreadRecord(member.span)
    })
  }

  private recordsOf(entry: ObjectValue, depth: number): RouteRecord[] {
    const defines = fieldOf(entry, 'defines')
    if (defines) return definedRoutes(this.project, defines, this.appFolder)
    const convention = CONVENTIONS.get(textIn(fieldOf(entry, 'convention')) ?? '')
    if (convention) return this.byConvention(convention, fieldOf(entry, 'options') ?? emptyObject(entry))
    const written = pathsIn(fieldOf(entry, 'path'))
    const children = this.recordsIn(fieldOf(entry, 'children'), depth + 1)
    const named = fieldOf(entry, 'file')
    if (!named && children.length > 0) return written.flatMap(path => children.map(child => prefixed(child, path)))
    const file = textIn(named)
    if (file === undefined) return [unreadRecord(entry.span)]
    const paths = written.length === 0 && fieldOf(entry, 'index') ? [''] : written
    return [moduleRecord(absolute(this.appFolder, file), paths, children)]
  }

  private byConvention(convention: Convention, options: Abstract): RouteRecord[] {
    if (options.kind !== 'object' || options.gaps.length > 0) return [unreadRecord(options.span)]
    const given = fieldOf(options, 'rootDirectory') ?? fieldOf(options, 'routesDir')
    const folder = given ? textIn(given) : 'routes'
    const changesSyntax = ['paramChar', 'colocationChar', 'routeRegex'].some(name => fieldOf(options, name))
    if (folder === undefined || changesSyntax) return [unreadRecord(options.span)]
    const ignored = membersOf(fieldOf(options, 'ignoredRouteFiles')).flatMap(pattern => textIn(pattern) ?? [])
    const { project, appFolder } = this
    const records = fileRoutes(project, { folder: absolute(appFolder, folder), appFolder, ignored }, convention)
    return records.length > 0 ? records : [unreadRecord(options.span)]
  }
}

/** The routes that `routes.ts` lists. */
export function readTable(project: Project, file: string, appFolder: string): RouteRecord[] {
  const context = newContext(project.modules.at(file), project.linker)
  const exported = context.module.exports.named.get('default')
  if (!exported || !('node' in exported)) return [unreadRecord(startOf(file))]
  return new TableReader(project, appFolder).recordsIn(evaluate(exported.node, context))
}
