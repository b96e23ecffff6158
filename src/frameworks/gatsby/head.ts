import type { Dialect } from '../../model/types/dialect.ts'
import type { Span } from '../../model/types/span.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { Reading } from '../../read/head/attributes.ts'
import type { Linker } from '../../read/linker.ts'
import type { Abstract } from '../../read/seen/abstract.ts'
import type { Context } from '../../read/seen/context.ts'
import type { InputSite, MarkupKind } from '../../read/sites/site.ts'
import type { Module } from '../../syntax/module.ts'
import { valueOf } from '../../model/types/tag.ts'
import { textOf } from '../../model/types/value.ts'
import { readChildren } from '../../read/head/elements.ts'
import { unknownAt } from '../../read/seen/abstract.ts'
import { evaluateImport } from '../../read/seen/evaluate.ts'
import { invoke } from '../../read/seen/functions.ts'
import { NOT_A_PAGE } from './pages.ts'
import { rendered } from './render.ts'

// `export const Head`, `export { Head } from` or `export * from`.
export const MAY_EXPORT_HEAD = /\bHead\b|export\s*\*/
// What only a template has use for: a page query, or the props and types of a page.
const SIGN_OF_TEMPLATE = /export\s+const\s+\w+\s*=\s*graphql\b|\b(?:pageContext|PageProps|HeadProps|HeadFC)\b/

/** Only an `id` lets one tag replace another, even for a title. */
function identityOf(tag: Tag): string | undefined {
  if (tag.name.endsWith('Attrs')) return tag.name
  const id = textOf(valueOf(tag, 'id'))
  return id ? `gatsby:${id}` : undefined
}

const GATSBY: Dialect = { name: 'gatsby', identityOf }
const HEAD: MarkupKind = { api: 'Head', dialect: GATSBY }

function readHead(output: Abstract, reading: Reading): void {
  readChildren(rendered(output), true, { ...reading, react: true, kind: HEAD })
}

function placeOfExport(module: Module): Span {
  const exported = module.exports.named.get('Head')
  if (exported && 'node' in exported) return module.spanOf(exported.node)
  const start = Math.max(0, module.code.search(MAY_EXPORT_HEAD))
  return module.spanOf({ start, end: start })
}

/** The `Head` that a file exports, or passes on from another. */
export function headExportOf(module: Module, linker: Linker): InputSite | undefined {
  const { named, stars } = module.exports
  const origin = { name: 'Head', source: module.path, binding: 'indirect' as const }
  if (!named.has('Head') && !(stars.length > 0 && linker.resolve(module.path, origin)?.node)) return undefined
  const span = placeOfExport(module)
  const input = (context: Context): Abstract =>
    invoke(evaluateImport(origin, { span }, context), [unknownAt({ span }, 'data')], { span })
  return { kind: 'input', api: HEAD.api, form: 'option', dialect: GATSBY, span, input, read: readHead }
}

/** Gatsby takes no notice of a `Head` in any other file. Which are templates, only `gatsby-node` knows for sure. */
function isPageOrTemplate({ path, code, exports }: Module): boolean {
  const inSource = path.slice(path.lastIndexOf('/src/') + '/src/'.length)
  if (inSource.startsWith('pages/') && !NOT_A_PAGE.test(inSource)) return true
  return exports.named.has('default') && (/template/i.test(inSource) || SIGN_OF_TEMPLATE.test(code))
}

export function headSites(module: Module, linker: Linker): InputSite[] {
  const site = isPageOrTemplate(module) ? headExportOf(module, linker) : undefined
  return site ? [site] : []
}
