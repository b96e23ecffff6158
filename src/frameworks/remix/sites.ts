import type { Node } from 'oxc-parser'
import type { Dialect } from '../../model/types/dialect.ts'
import type { Linker } from '../../read/linker.ts'
import type { DirectSite, InputSite, MarkupKind, MarkupSite } from '../../read/sites/site.ts'
import type { Module } from '../../syntax/module.ts'
import { evaluate, evaluateImport } from '../../read/seen/evaluate.ts'
import { jsxElement } from '../../syntax/markup/jsx.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import { ancestorsOf, unwrap } from '../../syntax/script/tree.ts'
import { nameOf } from '../react-dom/namespace.ts'
import { SERVED_BY_REACT } from '../react-dom/sites.ts'
import { inputOf, linkDescriptor, metaDescriptor } from './descriptors.ts'

const DESCRIPTORS = { meta: metaDescriptor, links: linkDescriptor }
export type HeadExport = keyof typeof DESCRIPTORS

// `export const meta`, `export { links }`, or the `<head>` of the root.
export const MAY_HAVE_SITES = /\bexport\s+(?:(?:const|let|var|function)\s+|\{[^}]*\b)(?:meta|links)\b|<head[\s>]/
// `app/root.tsx` or `app/routes/tea.tsx`.
const USUAL_PLACE = /\/routes\/|\/root\.\w+$/
const ROUTE_TYPES = /\b(?:Meta|Links)(?:Function|Args|Descriptor)/
const PLAIN_DATA = ['ArrayExpression', 'ObjectExpression', 'Literal']
const RENDERS_ROUTE_TAGS = /<(?:Meta|Links)[\s/>]/
// The router's own `Meta` and `Links`, and a `ColorSchemeScript` or `GlobalStyles`, which hides no tag that is checked.
const ADDS_NOTHING_MORE = /^(?:Meta|Links)$|.(?:Script|Style)s?$|^Scripts$/

const ROUTE_MODULE: Dialect = {
  name: 'remix',
  keepsDuplicates: true,
  keepsFirstTitle: true,
  hasReactNames: true,
  hasUnprovenJsonLd: true,
}

const HTML_ELEMENT: MarkupKind = { api: '<html>', dialect: SERVED_BY_REACT, isTag: true }
const HEAD_ELEMENT: MarkupKind = {
  api: '<head>',
  dialect: SERVED_BY_REACT,
  htmlNameOf: name => (ADDS_NOTHING_MORE.test(name) ? '' : name),
}

/** It has no `node`, since only the router calls it: an import of the function sets no tag. */
export function exportSite(module: Module, name: HeadExport): InputSite | undefined {
  const exported = module.exports.named.get(name)
  if (!exported) return undefined
  const start = Math.max(0, module.code.search(new RegExp(`(?<=export\\s*\\{[^}]*)\\b${name}\\b`)))
  const span = module.spanOf('node' in exported ? exported.node : { start, end: start + name.length })
  return {
    kind: 'input',
    api: `${name}()`,
    form: 'option',
    dialect: ROUTE_MODULE,
    span,
    input(context) {
      const value =
        'node' in exported
          ? evaluate(exported.node, context)
          : evaluateImport({ ...exported, binding: 'import' }, { span }, context)
      return inputOf(value, DESCRIPTORS[name])
    },
  }
}

function writtenValueOf(module: Module, name: HeadExport): Node | undefined {
  const exported = module.exports.named.get(name)
  const node = exported && 'node' in exported ? exported.node : undefined
  const value = isName(node) ? initializerOf(module.scopes.bindingOf(node)) : node
  return value ? unwrap(value) : undefined
}

/** Any file may be a route module, and many others export the `links` of a menu or the `meta` of a story. */
function isMeantForRouter(module: Module, name: HeadExport): boolean {
  const isInPlace = USUAL_PLACE.test(module.path)
  const hasComponent = module.exports.named.has('default')
  const type = writtenValueOf(module, name)?.type ?? ''
  if (PLAIN_DATA.includes(type)) return name === 'meta' && type === 'ArrayExpression' && hasComponent
  return isInPlace || hasComponent || ROUTE_TYPES.test(module.code)
}

/** The `<html>` and `<head>` around the router's tags. Those of an email or a PDF have none. */
function documentSites(module: Module, linker: Linker): MarkupSite[] {
  if (!RENDERS_ROUTE_TAGS.test(module.code)) return []
  // Where React reads bare tags, those of a component are found as they are anywhere else.
  const components = linker.stackOf(module.path).hoistsTags ? 'rendered' : undefined
  const siteOf = (node: Node, kind: MarkupKind): MarkupSite[] =>
    node.type === 'JSXElement'
      ? [{ ...kind, kind: 'markup', span: module.spanOf(node), node, markup: jsxElement(module.path, node) }]
      : []
  return module.scopes.elements
    .filter(element => nameOf(element) === 'head')
    .flatMap(head => {
      const html = [...ancestorsOf(head)].find(node => node.type === 'JSXElement' && nameOf(node) === 'html')
      return [...(html ? siteOf(html, HTML_ELEMENT) : []), ...siteOf(head, { ...HEAD_ELEMENT, components })]
    })
}

export function routeModuleSites(module: Module, linker: Linker): DirectSite[] {
  const names = (['meta', 'links'] as const).filter(name => isMeantForRouter(module, name))
  return [...names.flatMap(name => exportSite(module, name) ?? []), ...documentSites(module, linker)]
}
