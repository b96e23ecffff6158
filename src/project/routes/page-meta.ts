import type { Node } from 'oxc-parser'
import type { Project } from '../project.ts'
import { calleeName, enclosingFunction, propertyOf, stringOf, unwrap } from '../../read/script/tree.ts'
import { reachOf } from '../../read/sites/reach.ts'
import { newContext } from '../../read/value/abstract.ts'

const NAVIGATES = /(?:\bnavigateTo|\bredirect|[rR]outer(?:\(\))?\.(?:replace|push)|location\.(?:replace|href))\b/
const HANDS_TITLE_ON = /(?:definePage(?:Meta)?\s*\(\s*\{(?:(?!\n\}\))[^])*?|<route\b[^<]*)\b(?:title|head|seo)\s*[:,]/
const CALLS_INJECTED_HELPER = /\$(?:set|use|update|page)?(?:[sS]eo|SEO|[hH]ead\b|[mM]eta|[tT]itle)\w*\(/

/** A key of `definePageMeta`, of Nuxt 2's page options or of `definePage({ meta })`. */
export function pageSetting(project: Project, file: string, name: string): Node | undefined {
  if (!new RegExp(`\\b${name}\\s*[:,(}]`).test(project.texts.textOf(file))) return undefined
  const module = project.modules.at(file)
  const call = module.scopes.calls.find(candidate => /^definePage(?:Meta)?$/.test(calleeName(candidate) ?? ''))
  const exported = module.exports.named.get('default')
  const options = exported && 'node' in exported ? unwrap(exported.node) : undefined
  const owner = call?.arguments[0] ?? (options?.type === 'CallExpression' ? options.arguments[0] : options)
  return (propertyOf(owner, name) ?? propertyOf(propertyOf(owner, 'meta')?.value, name))?.value
}

/** The address that `definePageMeta({ path })` gives a page in place of that of its file. */
export function customPath(project: Project, file: string): string | undefined {
  const path = /definePage(?:Meta)?\s*\(\s*\{(?:(?!\}\))[^])*?\bpath\s*:/.test(project.texts.textOf(file))
    ? stringOf(pageSetting(project, file, 'path'))
    : undefined
  return path?.startsWith('/') ? path : undefined
}

/** The page sends every visitor elsewhere, or has nothing to show and leaves it to a middleware or an error. */
export function onlyRedirects(project: Project, file: string): boolean {
  const text = project.texts.textOf(file)
  if (!NAVIGATES.test(text) && !/\bmiddleware\b|^throw /m.test(text)) return false
  const module = project.modules.at(file)
  const showsNothing = module.templateText.replace(/<\/?(?:template|div|span|main|script)\b[^>]*>/g, '').trim() === ''
  if ((showsNothing && module.kind === 'vue') || pageSetting(project, file, 'redirect')) return true
  const middleware = pageSetting(project, file, 'middleware')
  return module.scopes.calls.some(call => {
    const fn = enclosingFunction(call)
    const isOnEntry = !fn || (middleware !== undefined && middleware.start <= fn.start && fn.end <= middleware.end)
    return (
      isOnEntry &&
      NAVIGATES.test(text.slice(call.callee.start, call.callee.end)) &&
      reachOf(call, fn, newContext(module, project)) === 'always'
    )
  })
}

/** A block in another language, or in a file of its own, is not read. */
export function hasUnreadBlock(file: string, text: string): boolean {
  return (
    file.endsWith('.vue') &&
    /(?:^|(?<=<\/(?:template|script)>))<(?:template\b[^>]*\s(?:lang=["'](?!html)|src=)|script\b[^>]*\ssrc=)/m.test(text)
  )
}

/** A title in the page's meta is for a layout to set, and `$seo(…)` is what a plugin provides. */
export function maySetHeadUnseen(file: string, text: string): boolean {
  return HANDS_TITLE_ON.test(text) || CALLS_INJECTED_HELPER.test(text) || hasUnreadBlock(file, text)
}
