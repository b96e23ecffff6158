import type { Module } from '../../syntax/module.ts'
import type { InputSite } from '../../read/sites/site.ts'
import { dottedName } from '../../syntax/script/tree.ts'
import { unreadSite } from '../../read/sites/unread.ts'

/** The component that prints the HTML around every page: https://www.gatsbyjs.com/docs/custom-html/ */
export const isHtmlTemplate = (path: string): boolean => /\/src\/html\.[jt]sx?$/.test(path)

/** The template is not read, since Gatsby joins its tags with those of plugins. It is listed at its `<head>`. */
export function htmlTemplateSites(module: Module): InputSite[] {
  if (!isHtmlTemplate(module.path)) return []
  const head = module.scopes.elements.find(({ openingElement }) => dottedName(openingElement.name) === 'head')
  const { start, end } = head?.openingElement ?? { start: 0, end: 0 }
  const reason = "Gatsby's HTML template is not read: build the site, and run `unhead validate-html public`"
  return [unreadSite(module, { start, end }, '<head>', reason)]
}
