import type { Node } from 'oxc-parser'
import type { Span } from '../../model/types/span.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { RouteRecord } from '../../project/tables/records.ts'
import type { Abstract, Definite, ElementValue, ObjectValue } from '../../read/seen/abstract.ts'
import { contains } from '../../model/types/span.ts'
import { contextAt } from '../../project/tables/loading.ts'
import {
  fieldOf,
  filesMatching,
  MAX_NESTING,
  membersOf,
  pathsIn,
  ROUTE_ELEMENT,
  unreadRecord,
} from '../../project/tables/records.ts'
import { mapAlternatives, unknownAt } from '../../read/seen/abstract.ts'
import { evaluateAttributes, evaluateMarkup } from '../../read/seen/elements.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { invoke } from '../../read/seen/functions.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { ancestorsOf, dottedName, isFunction } from '../../syntax/script/tree.ts'

/** The routes of one `<Routes>`, `<Switch>` or call. */
export interface Table {
  span: Span
  records: RouteRecord[]
  /** The component that renders it. */
  host?: Abstract
}

const MAY_HAVE_TABLE = /<(?:Route|Routes|Switch)\b|\b(?:create\w+Router|useRoutes|renderRoutes)\s*\(/
const TAKES_OBJECTS = /^(?:create(?:Browser|Hash|Memory)Router|useRoutes|renderRoutes)$/
const LISTS_ROUTES = ['Routes', 'Switch']
const REDIRECTS = ['Navigate', 'Redirect']

const isRedirect = (value: Abstract): boolean => value.kind === 'element' && REDIRECTS.includes(value.element.name)
const called = (fn: Abstract): Abstract => invoke(fn, [unknownAt(fn)], fn)

/** `lazy` gives the rest of the record, or in version 7 is an object with a function for each key. */
function lazyViews(lazy: Abstract): Abstract {
  if (lazy.kind === 'object') return called(fieldOf(lazy, 'Component') ?? unknownAt(lazy))
  return mapAlternatives(called(lazy), rest => {
    if (rest.kind !== 'object') return unknownAt(lazy)
    return fieldOf(rest, 'Component') ?? fieldOf(rest, 'element') ?? fieldOf(rest, 'default') ?? unknownAt(lazy)
  })
}

function viewsOf(props: ObjectValue): Abstract[] {
  const given = fieldOf(props, 'element') ?? fieldOf(props, 'Component') ?? fieldOf(props, 'component')
  const render = fieldOf(props, 'render')
  const lazy = fieldOf(props, 'lazy')
  if (given) return [given]
  if (render) return [called(render)]
  return lazy ? [lazyViews(lazy)] : []
}

/** A `<Switch>` takes an empty path for none, so the route matches every address. In `<Routes>` it is an index. */
function inSwitch(record: RouteRecord): RouteRecord {
  return { ...record, paths: record.paths.map(path => path || '*') }
}

class RecordReader {
  /** The `<Route>` elements that were read as part of a table. */
  readonly seen = new Set<string>()

  /** `isStrict` is for a list that holds nothing but routes, so that any other member is one that was not read. */
  recordsIn(members: Definite[], depth = 0, isStrict = true): RouteRecord[] {
    return members.flatMap(member => {
      if (member.kind === 'known') return []
      if (depth > MAX_NESTING) return unreadRecord(member.span)
      if (member.kind === 'element') return this.ofElement(member, depth)
      if (member.kind !== 'object') return isStrict ? unreadRecord(member.span) : []
      const children = membersOf(fieldOf(member, 'children') ?? fieldOf(member, 'routes'))
      return this.recordOf(member, viewsOf(member), this.recordsIn(children, depth + 1))
    })
  }

  private ofElement({ element, context, span }: ElementValue, depth: number): RouteRecord[] {
    const props = evaluateAttributes(element, context)
    const content = evaluateMarkup(element.children, context).flatMap(child => membersOf(child.value))
    if (element.name === 'Redirect') {
      const paths = pathsIn(fieldOf(props, 'from') ?? fieldOf(props, 'path'))
      return [{ span, paths, views: [], children: [], redirects: true }]
    }
    if (!ROUTE_ELEMENT.test(element.name) && !fieldOf(props, 'path')) {
      const records = this.recordsIn(content, depth + 1, ['', ...LISTS_ROUTES].includes(element.name))
      return element.name === 'Switch' ? records.map(inSwitch) : records
    }
    this.seen.add(`${span.file}:${span.start}`)
    const views = viewsOf(props)
    const children = this.recordsIn(content, depth + 1, views.length > 0)
    // Before version 6, what a route shows may be its content.
    const showsContent = views.length === 0 && children.length === 0
    const record = this.recordOf(props, showsContent ? content : views, children)
    const takesRest = record.paths.length === 0 && children.length === 0 && record.views.length > 0
    return [takesRest ? { ...record, paths: ['*'] } : record]
  }

  private recordOf(props: ObjectValue, views: Abstract[], children: RouteRecord[]): RouteRecord {
    const written = pathsIn(fieldOf(props, 'path'))
    const paths = written.length === 0 && fieldOf(props, 'index') ? [''] : written
    const isOpen = props.gaps.length > 0
    if (paths.length === 0 && children.length === 0 && isOpen) return unreadRecord(props.span)
    const redirects = views.length > 0 ? views.every(isRedirect) : children.length === 0 && !isOpen
    const unseen = views.length === 0 && isOpen ? [unknownAt(props)] : []
    return { span: props.span, paths, views: [...views, ...unseen], children, redirects }
  }
}

/** The tables of an app, of which some may be shown by a route of another. */
export function readTables(project: Project, app: AppInfo): Table[] {
  const reader = new RecordReader()
  const tableAt = (file: string, node: Node): Table => {
    const context = contextAt(project, file)
    const host = [...ancestorsOf(node)].findLast(isFunction)
    const records = reader.recordsIn(membersOf(evaluate(node, context)))
    return { span: context.module.spanOf(node), records, host: host && evaluate(host, context) }
  }
  const files = filesMatching(project, app, MAY_HAVE_TABLE)
  const named = (file: string, node: Node, test: (name: string) => boolean): boolean => {
    const origin = originOf(project.modules.at(file).scopes, node)
    return origin?.source?.includes('router') === true && test(origin.name)
  }
  const elements = (file: string, names: string[]): Node[] =>
    project.modules
      .at(file)
      .scopes.elements.filter(({ openingElement }) => named(file, openingElement.name, name => names.includes(name)))
  const listed = files.flatMap(file => {
    const lists = elements(file, LISTS_ROUTES)
    const outermost = lists.filter(list => !lists.some(other => other !== list && contains(other, list)))
    const calls = project.modules.at(file).scopes.calls
    const taking = calls.filter(({ callee }) => named(file, callee, name => TAKES_OBJECTS.test(name)))
    return [...outermost, ...taking.flatMap(call => call.arguments[0] ?? [])].map(node => tableAt(file, node))
  })
  // Before version 6, a route needs no list around it.
  const standsAlone = (node: Node): boolean =>
    node.type === 'JSXElement' &&
    node.openingElement.attributes.some(each => each.type === 'JSXAttribute' && dottedName(each.name) === 'path') &&
    node.parent?.type === 'JSXElement'
  const loose = files.flatMap(file =>
    elements(file, ['Route']).flatMap(node =>
      standsAlone(node) && !reader.seen.has(`${file}:${node.start}`) ? tableAt(file, node) : [],
    ),
  )
  return [...listed, ...loose]
}
