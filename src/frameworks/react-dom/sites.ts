import type { Node } from 'oxc-parser'
import type { Dialect } from '../../model/types/dialect.ts'
import type { Stack } from '../../model/types/stack.ts'
import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { DirectSite } from '../../read/sites/site.ts'
import type { JsxElement } from './namespace.ts'
import { contains } from '../../model/types/span.ts'
import { jsxElement } from '../../syntax/markup/jsx.ts'
import { ancestorsOf, dottedName, stringOf } from '../../syntax/script/tree.ts'
import { ownersOf } from '../../read/sites/wrappers.ts'
import { unknownAt } from '../../read/seen/abstract.ts'
import { elementsAround, nameOf, namespaceOf } from './namespace.ts'

export const BARE_TAG = /<(?:title|meta|link)[\s/>]/
const TAG_NAMES = ['title', 'meta', 'link']
// `Head`, `NextHead` or `Helmet`, which give their children a meaning of their own.
const HEAD_COMPONENT = /Head$|Helmet$/
const HEAD_COMPONENT_PACKAGES = ['next', '@inertiajs/react']

/** In a browser, React puts each new title before the others, so the last one shows. */
const IN_BROWSER: Dialect = { name: 'react', keepsDuplicates: true, titleChildren: 'one' }
/** A server prints titles in the order that it renders them. */
export const SERVED_BY_REACT: Dialect = { ...IN_BROWSER, keepsFirstTitle: true }

function attributeOf({ openingElement }: JsxElement, name: string): { value: Node | null } | undefined {
  return openingElement.attributes
    .filter(each => each.type === 'JSXAttribute')
    .find(each => dottedName(each.name) === name)
}

/** React leaves a link where it is when its place or its moment of loading may matter. */
function isPinnedLink(link: JsxElement): boolean {
  const isPlainStylesheet =
    stringOf(attributeOf(link, 'rel')?.value) === 'stylesheet' && !attributeOf(link, 'precedence')
  return isPlainStylesheet || ['onLoad', 'onError'].some(name => attributeOf(link, name))
}

function reachesHead(element: JsxElement): boolean {
  const around = elementsAround(element).map(nameOf)
  if (around.some(name => name === 'noscript' || HEAD_COMPONENT.test(name))) return false
  if (around.includes('head')) return true
  return !attributeOf(element, 'itemProp') && !(nameOf(element) === 'link' && isPinnedLink(element))
}

/** A tag in a variable, or one that a plain function returns, may be on its way into a library's element. */
function isReturnedByComponent(element: JsxElement, module: Module): boolean {
  const holder = [...ancestorsOf(element)].find(
    ({ type }) => type === 'VariableDeclarator' || type === 'ReturnStatement',
  )
  const [owner] = ownersOf(module, element)
  const isKept = holder?.type === 'VariableDeclarator' && holder.id !== owner?.id
  return !isKept && (owner === undefined || /^[A-Z]/.test(owner.name))
}

function hasHeadComponent({ managesHead, packages }: Stack): boolean {
  return managesHead || HEAD_COMPONENT_PACKAGES.some(name => packages.has(name))
}

/** The tags that React itself moves to the head. `earlier` are the sites that other readers have found. */
export function bareTagSites(module: Module, linker: Linker, earlier: readonly DirectSite[]): DirectSite[] {
  const tags = module.scopes.elements.filter(element => TAG_NAMES.includes(nameOf(element)) && reachesHead(element))
  if (tags.length === 0) return []
  const stack = linker.stackOf(module.path)
  const containers = earlier.filter(site => site.kind === 'markup' && !site.isTag && !site.wrapsPage)
  const dialect = stack.uses('browser-only') ? IN_BROWSER : SERVED_BY_REACT
  return tags.flatMap((node): DirectSite[] => {
    if (containers.some(({ span }) => contains(span, node))) return []
    if (hasHeadComponent(stack) && !isReturnedByComponent(node, module)) return []
    const namespace = namespaceOf(node, module)
    const common = { api: `<${nameOf(node)}>`, dialect, span: module.spanOf(node), node }
    if (namespace === 'svg') return []
    if (namespace === 'html') return [{ ...common, kind: 'markup', isTag: true, markup: jsxElement(module.path, node) }]
    const unread = { ...unknownAt(common), reason: 'it may be the title of an SVG' }
    return [{ ...common, kind: 'input', form: 'markup', input: () => unread }]
  })
}
