import type { Node } from 'oxc-parser'
import type { Entry } from '../model/types/entry.ts'
import type { Span } from '../model/types/span.ts'
import type { Project } from '../project/project.ts'
import type { Abstract, Definite, ElementValue } from '../read/seen/abstract.ts'
import type { Contributions } from './framework.ts'
import { contains } from '../model/types/span.ts'
import { once } from '../model/utils/remembered.ts'
import { componentBehind, contextAt, isWholeFile, startOf } from '../project/tables/loading.ts'
import { fieldOf, MAX_NESTING, membersOf, ROUTE_ELEMENT, standsInRecord } from '../project/tables/records.ts'
import { Expansion, propsOf } from '../read/head/expand.ts'
import { alternatives, unknownAt } from '../read/seen/abstract.ts'
import { evaluateAttributes, evaluateMarkup } from '../read/seen/elements.ts'
import { evaluate, evaluateImport } from '../read/seen/evaluate.ts'
import { enter } from '../read/seen/functions.ts'
import { isDirect } from '../read/sites/site.ts'
import { originOf } from '../syntax/script/origin.ts'
import { findAll } from '../syntax/script/tree.ts'

/** A React component that a route shows. */
export interface View {
  /** Its code. */
  span: Span
  certain: boolean
  /** Absent when its code could not be found. */
  entries?: () => Entry[]
}

// `<Guard component={Page} />`
const VIEW_PROPS = ['component', 'Component', 'element', 'page']
// `@components`, `~/parts` or `#ui`, but no asset such as `@/logo.svg`.
const LOOKS_LIKE_ALIAS = /^[@~#$][^.]*$/
// `div`, or no name for a fragment.
const HTML_NAME = /^[a-z][^.]*$|^$/

const uncertain = (view: View): View => ({ ...view, certain: false })

function expansionFor({ linker }: Project, reading: Span): Expansion {
  return new Expansion(linker, () => true, { skips: site => standsInRecord(site, reading) })
}

function nodeAt(project: Project, { file, start, end }: Span): Node | undefined {
  const isIt = (node: Node): boolean => node.start === start && node.end === end
  return project.modules.at(file).programs.flatMap(program => findAll(program, isIt, true))[0]
}

/** The top level of a script, such as the one that mounts the app. */
export function scriptView(project: Project, file: string): View {
  const span = startOf(file)
  const entries = once(() => {
    const context = contextAt(project, file)
    return expansionFor(project, span).inExport(context.module, undefined, undefined, context)
  })
  return { span, certain: true, entries }
}

function componentView(project: Project, component: Definite, props?: Abstract): View {
  const { span } = component
  const view = { span, certain: true }
  const expansion = expansionFor(project, span)
  if (component.kind === 'function') {
    const unknown = unknownAt(component, 'data')
    const entries = once(() => {
      const { run } = contextAt(project, span.file)
      return expansion.within(component.node, enter(component, [props ?? unknown, unknown], run))
    })
    return { ...view, entries }
  }
  // A class, or what a function with head code makes of a component.
  const node = isWholeFile(component) ? undefined : nodeAt(project, span)
  const context = contextAt(project, span.file)
  const isSite = project.linker.sitesOf(context.module).some(site => site.node === node)
  const isReadable = node?.type === 'ClassDeclaration' || (node?.type === 'CallExpression' && isSite)
  return isReadable ? { ...view, entries: once(() => expansion.within(node, context)) } : view
}

/** The elements in a component that come through an alias that only the bundler knows. Any may set tags. */
function lostViews({ graph, modules }: Project, { file, start, end }: Span): View[] {
  const module = modules.at(file)
  const packages = [...graph.workspace.appOf(file).packages]
  const isLost = (source: string): boolean =>
    LOOKS_LIKE_ALIAS.test(source) &&
    !packages.some(name => name === source || source.startsWith(`${name}/`)) &&
    !graph.resolver.fileFor(file, source)
  const lost = module.scopes.elements.find(element => {
    const source = originOf(module.scopes, element.openingElement.name)?.source
    return contains({ start, end }, element) && source !== undefined && isLost(source)
  })
  return lost ? [{ span: module.spanOf(lost.openingElement.name), certain: true }] : []
}

function ownViews(project: Project, { element, context, span }: ElementValue): View[] {
  const { scopes, path } = context.module
  const name = scopes.elements.find(({ start }) => start === span.start)?.openingElement.name
  if (!name || HTML_NAME.test(element.name)) return []
  const source = originOf(scopes, name)?.source
  const { resolver } = project.graph
  const isOfPackage = source !== undefined && !resolver.fileFor(path, source) && !resolver.looksLocal(path, source)
  if (isOfPackage) return []
  const props = propsOf({ element, context })
  const options = alternatives(componentBehind(project, evaluate(name, context)))
  const views = options.map(option => componentView(project, option, props))
  // A provider or a styled element has no code to find, and what it shows is among its children.
  const found = views.filter(view => view.entries || element.children.length === 0)
  const lost = found.flatMap(view => (view.entries ? lostViews(project, view.span) : []))
  return [...(options.length > 1 ? found.map(uncertain) : found), ...lost]
}

function elementViews(project: Project, value: ElementValue, depth: number): View[] {
  const { element, context, span } = value
  if (depth > MAX_NESTING) return [{ span, certain: true }]
  const site = project.linker.sitesOf(context.module).find(({ node }) => node?.start === span.start)
  if (site && (isDirect(site) || (site.kind === 'wrapper' && site.opaque)))
    return [{ span, certain: true, entries: once(() => expansionFor(project, span).at(site, context)) }]
  const attributes = evaluateAttributes(element, context)
  if (ROUTE_ELEMENT.test(element.name) && fieldOf(attributes, 'path')) return []
  const passed = VIEW_PROPS.flatMap(name => fieldOf(attributes, name) ?? [])
  const children = evaluateMarkup(element.children, context).map(child => child.value)
  const inner = [...passed, ...children].flatMap(each => viewsIn(project, each, depth + 1))
  // Among children, what cannot be read is mostly text.
  return [...ownViews(project, value), ...inner.filter(view => view.entries || namesComponent(project, view.span))]
}

function namesComponent({ texts }: Project, { file, start }: Span): boolean {
  return /[A-Z]/.test(texts.textOf(file).charAt(start))
}

/** The components that an element or a component amounts to, from the outside in. */
export function viewsIn(project: Project, value: Abstract, depth = 0): View[] {
  const views = membersOf(value)
    .flatMap(member => alternatives(componentBehind(project, member)))
    .flatMap(member => {
      if (member.kind === 'known' || member.kind === 'partial') return []
      if (member.kind === 'element') return elementViews(project, member, depth)
      return [componentView(project, member), ...lostViews(project, member.span)]
    })
  return value.kind === 'choice' ? views.map(uncertain) : views
}

export function contributionsOf(views: View[]): Contributions {
  const counts = (entry: Entry): boolean => entry.form !== 'helper' && !entry.ignored
  return {
    contributors: views.flatMap(({ span, certain, entries }) =>
      entries ? { file: span.file, certain, entries: entries().filter(counts) } : [],
    ),
    gaps: views.flatMap(({ span, entries }) =>
      entries ? [] : { reason: 'the view of a route could not be read', span },
    ),
  }
}

/** As `contributionsOf`, for the views of the page itself. One that was not read may replace what is set around it. */
export function pageContributionsOf(views: View[]): Contributions {
  const { contributors, gaps } = contributionsOf(views)
  const tags = contributors.flatMap(({ entries = [] }) => entries).flatMap(entry => entry.tags)
  const hides = { hidesTitle: !tags.some(({ name }) => name === 'title'), hidesTags: tags.length === 0 }
  return { contributors, gaps: gaps.map(gap => ({ ...gap, ...hides })) }
}

export function mayHaveHead({ entries }: View): boolean {
  return entries === undefined || entries().length > 0
}

/** The views of the component that the file exports under the name. */
export function viewsOfExport(project: Project, file: string, name: string): View[] {
  const origin = { name, source: file, binding: 'indirect' as const }
  return viewsIn(project, evaluateImport(origin, { span: startOf(file) }, contextAt(project, file)))
}
