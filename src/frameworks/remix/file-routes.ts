import type { Project } from '../../project/project.ts'
import type { RouteRecord } from '../../project/tables/records.ts'
import { readdirSync } from 'node:fs'
import { lazyPackage } from '../../files/load.ts'
import { absolute, folderOf, relativeTo, statOf } from '../../files/paths.ts'
import { joinSegments } from '../../model/utils/route-path.ts'
import { startOf } from '../../project/tables/loading.ts'
import { unknownAt } from '../../read/seen/abstract.ts'

/** How the names of files become routes. */
export interface Convention {
  /** The segments of a route, given the path of its file below the folder with no ending. None if it is no route. */
  segmentsOf: (name: string) => string[] | undefined
  /** What the segments of the routes inside this one start with. None if it holds no others. */
  scopeOf: (segments: string[]) => string[] | undefined
  indexNames: string[]
}

/** The record of a route module. Of two routes with one id, Remix keeps the later. */
export interface ModuleRecord extends RouteRecord {
  id?: string
  children: ModuleRecord[]
}

const picomatch = lazyPackage<typeof import('picomatch')>('picomatch')

const ROUTE_ENDING = /\.(?:[jt]sx?|mdx?)$/
// The text between dots and slashes, where `[.]` is a dot of the address.
const SEGMENT = /(?:\[[^\]]*\]|[^./])+/g
// `tea`, `tea/route` or `tea/index`, but no other file in the folder.
const FLAT_MODULE = /^([^/]+)(?:\/(?:route|index))?$/
// `+parts/card` or `tea/+card`.
const COLOCATED = /(?:^|\/)\+/

/** That of Remix 2 and of @react-router/fs-routes. */
export const FLAT: Convention = {
  segmentsOf: name => FLAT_MODULE.exec(name)?.[1]?.match(SEGMENT) ?? undefined,
  scopeOf: segments => segments,
  indexNames: ['_index'],
}

/** That of react-router-auto-routes, where only a `_layout` holds other routes. */
export const AUTO: Convention = {
  segmentsOf: name => (COLOCATED.test(name) ? undefined : (name.match(SEGMENT) ?? undefined)),
  scopeOf: segments => (segments.at(-1) === '_layout' ? segments.slice(0, -1) : undefined),
  indexNames: ['index', '_index'],
}

/** `$id` is `:id`, `($lang)` is `:lang?` and `$` is `*`. An underscore only decides what holds what. */
function addressPart(segment: string): string {
  if (segment.startsWith('_')) return ''
  return segment
    .replace(/_$/, '')
    .replace(/^\((.*)\)$/, '$1?')
    .replace(/^\$(?=\??$)/, '*')
    .replace(/^\$/, ':')
    .replace(/\[([^\]]*)\]/g, '$1')
}

/** The record of a route module. Its one view stands for the whole file. */
export function moduleRecord(file: string, paths: string[], children: ModuleRecord[], id?: string): ModuleRecord {
  const span = startOf(file)
  return { span, paths, views: [unknownAt({ span })], children, id }
}

/** `routes/tea.tsx` and `routes/tea/route.tsx` both have the id `routes/tea`. */
function idOf(file: string, { folder, appFolder }: RouteFolder): string {
  const isInOwnFolder = folderOf(file) !== folder
  return relativeTo(appFolder, isInOwnFolder ? folderOf(file) : file.replace(ROUTE_ENDING, ''))
}

function pathsOf(segments: string[], { indexNames }: Convention): string[] {
  const last = segments.at(-1) ?? ''
  const isIndex = indexNames.includes(last)
  if (!isIndex && last.startsWith('_')) return []
  return [joinSegments((isIndex ? segments.slice(0, -1) : segments).map(addressPart))]
}

/** The listing of a project has source files only. */
function markdownIn(folder: string): string[] {
  const names = statOf(folder)?.isDirectory() ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : []
  return names.filter(name => /\.mdx?$/.test(name)).map(name => absolute(folder, name))
}

export interface RouteFolder {
  folder: string
  /** The folder that the `ignored` patterns start from. */
  appFolder: string
  ignored: string[]
}

export function fileRoutes(project: Project, where: RouteFolder, convention: Convention): ModuleRecord[] {
  const { folder, appFolder, ignored } = where
  const matches = picomatch()(['**/.*', ...ignored.filter(Boolean)], { dot: true })
  const isIgnored = (file: string): boolean => [appFolder, folder].some(base => matches(relativeTo(base, file)))
  const files = [...project.workspace.filesIn(folder), ...markdownIn(folder)]
  const routes = files.flatMap(file => {
    const isModule = ROUTE_ENDING.test(file) && !isIgnored(file)
    const segments = isModule ? convention.segmentsOf(relativeTo(folder, file).replace(ROUTE_ENDING, '')) : undefined
    return segments
      ? { segments, record: moduleRecord(file, pathsOf(segments, convention), [], idOf(file, where)) }
      : []
  })
  const holders = new Map(routes.map(({ segments, record }) => [convention.scopeOf(segments)?.join('/'), record]))
  return routes.flatMap(({ segments, record }) => {
    const scopes = segments.map((_, length) => segments.slice(0, length).join('/'))
    const parent = scopes.map(scope => holders.get(scope)).findLast(holder => holder && holder !== record)
    parent?.children.push(record)
    return parent ? [] : record
  })
}
