import type { Node } from 'oxc-parser'
import type { Span } from '../../model/types/span.ts'
import type { Abstract, Definite, ObjectValue } from '../../read/seen/abstract.ts'
import type { Site } from '../../read/sites/site.ts'
import type { AppFolder, AppInfo } from '../apps/app.ts'
import type { Project } from '../project.ts'
import { contains } from '../../model/types/span.ts'
import { joinSegments } from '../../model/utils/route-path.ts'
import { alternatives, either } from '../../read/seen/abstract.ts'
import { ancestorsOf, dottedName, propertyOf } from '../../syntax/script/tree.ts'

/** One row of a table of routes that is written by hand. */
export interface RouteRecord {
  span: Span
  /** As written, and then its aliases. Empty for a record that only wraps its children. */
  paths: string[]
  /** The components, or elements, that it shows. */
  views: Abstract[]
  children: RouteRecord[]
  meta?: Abstract
  redirects?: boolean
  /** It stands for any number of records that could not be read. */
  isUnread?: boolean
}

/** A record that has an address. */
export interface Address {
  path: string
  aliases: string[]
  record: RouteRecord
  /** The records around it, from the outside in, and itself. */
  chain: RouteRecord[]
}

/** Stands for the part of a path that only running the code would tell. */
export const UNREAD_PATH = '…'
/** `Route`, `PrivateRoute` or `Router.Route`. */
export const ROUTE_ELEMENT = /Route$/
// `:id(\\d+)`, `:rest(.*)*` or `:tags+`.
const PARAMETER = /(:\w+)(\((?:[^()]|\([^()]*\))*\))?([*+?]?)/g
// `a.test.ts`, `a.stories.tsx`, `__tests__/a.ts` or `build/static/js/main.js`.
const NOT_SERVED = /\.(?:spec|test|stories|cy|min)\.|\/(?:__\w+__|tests?|e2e|cypress|\.storybook|build\/static)\//
// Tables are nested a few levels deep. This ends one that holds itself.
export const MAX_NESTING = 16

/** False for a test, a story or a build's output. */
export const isShipped = ({ root }: AppFolder, file: string): boolean => !NOT_SERVED.test(file.slice(root.length))

/** The files of an app that may have a table. */
export function filesMatching({ workspace, texts }: Project, app: AppInfo, pattern: RegExp): string[] {
  const found = workspace.filesOf(app).filter(file => pattern.test(texts.searchableOf(file)) && isShipped(app, file))
  const isOwnSource = (file: string): boolean => file.startsWith(`${app.root}/src/`)
  // A second `src` folder beside the app's own is a template or an example.
  const isCopy = (file: string): boolean => !isOwnSource(file) && file.slice(app.root.length).includes('/src/')
  return found.some(isOwnSource) ? found.filter(file => !isCopy(file)) : found
}

export function unreadRecord(span: Span): RouteRecord {
  return { span, paths: [UNREAD_PATH], views: [], children: [], isUnread: true }
}

export function fieldOf(object: ObjectValue, name: string): Abstract | undefined {
  const values = object.fields.filter(field => field.name === name).map(field => field.value())
  const given = values.flatMap(alternatives).filter(value => value.kind !== 'known' || value.value)
  const isEmptyText = values.some(value => value.kind === 'known' && value.value === '')
  if (isEmptyText) return values[0]
  return given.length > 0 ? either(given, object.span) : undefined
}

/** All that a value may be or hold, through lists and conditions. */
export function membersOf(value: Abstract | undefined): Definite[] {
  return (value ? alternatives(value) : []).flatMap(option =>
    option.kind === 'list' ? option.items.flatMap(item => membersOf(item.value)) : [option],
  )
}

export function pathsIn(value: Abstract | undefined): string[] {
  const options = membersOf(value)
  // `/tags/${tag && slugOf(tag)}` has a branch that no real address takes.
  const isAccident = (path: string): boolean => options.length > 1 && /\bundefined\b/.test(path)
  return options.flatMap(option => {
    if (option.kind === 'known')
      return typeof option.value === 'string' && !isAccident(option.value) ? option.value : []
    if (option.kind === 'partial') return option.parts.map(part => part ?? UNREAD_PATH).join('')
    return UNREAD_PATH
  })
}

function spellParameter(_: string, name: string, pattern: string | undefined, modifier: string): string {
  const takesRest = pattern === '(.*)' || modifier === '*' || modifier === '+'
  return takesRest ? `${name}*` : name + modifier
}

function joinPath(base: string, written: string): string {
  const path = written.replace(PARAMETER, spellParameter)
  return joinSegments((path.startsWith('/') ? path : `${base.replace(/\*$/, '')}/${path}`).split('/'))
}

function addressesBelow(records: RouteRecord[], bases: string[], outer: RouteRecord[]): Address[] {
  return records.flatMap(record => {
    const chain = [...outer, record]
    const own = bases.flatMap(base => record.paths.map(written => joinPath(base, written)))
    const [path, ...aliases] = new Set(own)
    const below = addressesBelow(record.children, path ? [path, ...aliases] : bases, chain)
    const showsSomething = record.views.length > 0 || record.redirects || record.children.length === 0
    // A child with the same address is the page.
    const isFrame = below.some(child => child.path === path)
    return path && showsSomething && !isFrame ? [{ path, aliases, record, chain }, ...below] : below
  })
}

export function addressesOf(records: RouteRecord[]): Address[] {
  const all = addressesBelow(records, ['/'], [])
  const leafPaths = new Set(all.filter(({ record }) => record.children.length === 0).map(({ path }) => path))
  const shown = all.filter(({ path, record }) => record.children.length === 0 || !leafPaths.has(path))
  // One table may be handed to two routers, as for the server and the browser.
  const keyOf = ({ path, record: { span } }: Address): string => `${path} ${span.file}:${span.start}`
  return [...new Map(shown.map(address => [keyOf(address), address])).values()]
}

function isWrittenRecord(node: Node): boolean {
  if (node.type === 'JSXElement') {
    const { name, attributes } = node.openingElement
    return ROUTE_ELEMENT.test(dottedName(name) ?? '') && attributes.length > 0
  }
  const hasAny = (...names: string[]): boolean => names.some(name => propertyOf(node, name))
  return hasAny('path', 'index', 'children') && hasAny('component', 'components', 'Component', 'element')
}

/** Whether the site stands in a record, apart from those around the code that is being read. */
export function standsInRecord({ node, span }: Site, reading?: Span): boolean {
  const holdsReading = (record: Node): boolean => reading?.file === span.file && contains(record, reading)
  return node !== undefined && [node, ...ancestorsOf(node)].some(each => isWrittenRecord(each) && !holdsReading(each))
}

/** A record of a table, and all the records nested in it. */
export function withDescendants<Nested extends { children: Nested[] }>(record: Nested): Nested[] {
  return [record, ...record.children.flatMap(withDescendants)]
}
