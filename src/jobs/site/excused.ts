import type { DocumentProblem } from '../../engine/document.ts'
import type { HtmlPage } from './page.ts'
import { isExportedErrorPage } from '../../files/hosts/static.ts'
import { isFallbackName, isOwnershipProof, redirectOf } from '../../model/queries/stubs.ts'

/** `missing-title`, `og-missing-title`, `title-length` and the other rules on how a page shows in search. */
const ABOUT_LISTING = /^(?:og-)?missing-|^(?:title|description)-length$|^empty-title$|^site-noindex$/

/** Nobody stays on a redirect stub. A fallback page has no address to be listed under, and the browser fills it in. */
export function unexcused(problems: DocumentProblem[], { source, document, placement }: HtmlPage): DocumentProblem[] {
  if (problems.length === 0) return problems
  if (isOwnershipProof(source)) return []
  // A framework writes the head of its error pages by itself.
  const isErrorPage = placement ? placement.isFallback : isExportedErrorPage(document.span.file)
  if (isErrorPage || placement?.redirect || redirectOf(document))
    return problems.filter(({ rule }) => rule.id === 'parse-error')
  return isFallbackName(source) ? problems.filter(({ rule }) => !ABOUT_LISTING.test(rule.id)) : problems
}
