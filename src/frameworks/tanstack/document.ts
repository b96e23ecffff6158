import type { Node } from 'oxc-parser'
import type { Dialect } from '../../model/types/dialect.ts'
import type { Module } from '../../syntax/module.ts'
import type { MarkupSite } from '../../read/sites/site.ts'
import { jsxElement } from '../../syntax/markup/jsx.ts'
import { ancestorsOf, dottedName } from '../../syntax/script/tree.ts'

export const PRINTS_HEAD = /\b(?:HeadContent|useTags)\b/
const TAG_NAMES = ['title', 'meta', 'link', 'script', 'style', 'base', 'noscript']

/** The router's dedupe does not reach what is written beside `<HeadContent />`. */
const DOCUMENT: Dialect = { name: 'tanstack-document', keepsDuplicates: true }

const nameOf = (node: Node): string | undefined =>
  node.type === 'JSXElement' ? dottedName(node.openingElement.name) : undefined

function isOfDocument(element: Node): boolean {
  const name = nameOf(element) ?? ''
  if (name === 'html') return true
  return TAG_NAMES.includes(name) && [...ancestorsOf(element)].map(nameOf).find(Boolean) === 'head'
}

/** The `<html>` that the root route renders, and the tags that are written into its `<head>`. */
export function documentSites(module: Module): MarkupSite[] {
  if (!PRINTS_HEAD.test(module.code)) return []
  return module.scopes.elements.filter(isOfDocument).map(node => ({
    kind: 'markup',
    api: `<${nameOf(node)}>`,
    dialect: DOCUMENT,
    isTag: true,
    span: module.spanOf(node),
    node,
    markup: jsxElement(module.path, node),
  }))
}
