import type { Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import type { DirectSite, MarkupKind, MarkupSite } from '../../read/sites/site.ts'
import { jsxElement } from '../../syntax/markup/jsx.ts'
import { dottedName } from '../../syntax/script/tree.ts'
import { jsxSites } from '../../read/sites/markup.ts'
import { unknownAt } from '../../read/seen/abstract.ts'
import { NEXT_HEAD, PRINTED } from './dialects.ts'

// `Script`, `ColorSchemeScript`, `GoogleAnalytics` or `GoogleTagManager`.
const LOADS_SCRIPT = /(?:Scripts?|Analytics|TagManager)$/

const PAGE_HEAD: MarkupKind = { api: '<Head>', dialect: NEXT_HEAD, keepsKey: true, harmlessChildren: LOADS_SCRIPT }
const DOCUMENT_HEAD: MarkupKind = { api: '<Head>', dialect: PRINTED, harmlessChildren: LOADS_SCRIPT }
const DOCUMENT_HTML: MarkupKind = { api: '<Html>', dialect: PRINTED, isTag: true, htmlNameOf: () => 'html' }
const DOCUMENT_PARTS = new Map([
  ['Head', DOCUMENT_HEAD],
  ['Html', DOCUMENT_HTML],
])
const LAYOUT_PARTS = new Map<string, MarkupKind>([
  ['head', { api: '<head>', dialect: PRINTED, harmlessChildren: LOADS_SCRIPT }],
  ['html', { api: '<html>', dialect: PRINTED, isTag: true }],
])

const NO_HEAD_HERE =
  'The App Router renders nothing for next/head, so these tags are lost. Export metadata or generateMetadata instead.'

function ignoredHead({ api, dialect, span, node }: MarkupSite): DirectSite {
  return {
    kind: 'input',
    form: 'markup',
    api,
    dialect,
    span,
    node,
    input: () => unknownAt({ span }),
    ignored: NO_HEAD_HERE,
  }
}

/** The components of `next/head` and `next/document`. */
export function componentSites(module: Module, isInAppRouter: boolean): DirectSite[] {
  const sites = jsxSites(module, ({ name, source }) => {
    const from = source?.replace(/\.js$/, '')
    if (from === 'next/head') return PAGE_HEAD
    return from === 'next/document' ? DOCUMENT_PARTS.get(name) : undefined
  })
  return sites.map(site => (isInAppRouter && site.dialect === NEXT_HEAD ? ignoredHead(site) : site))
}

/** The `<html>` and `<head>` of a root layout. */
export function documentSites(module: Module): MarkupSite[] {
  const kindOf = (name: Node): MarkupKind | undefined => LAYOUT_PARTS.get(dottedName(name) ?? '')
  return module.scopes.elements.flatMap(node => {
    const kind = kindOf(node.openingElement.name)
    if (!kind) return []
    return { ...kind, kind: 'markup', span: module.spanOf(node), node, markup: jsxElement(module.path, node) }
  })
}
