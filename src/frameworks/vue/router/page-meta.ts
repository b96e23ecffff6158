import type { Node } from 'oxc-parser'
import type { Project } from '../../../project/project.ts'
import type { Module } from '../../../syntax/module.ts'
import { contains } from '../../../model/types/span.ts'
import { newContext } from '../../../read/seen/context.ts'
import { reachOf } from '../../../read/sites/reach.ts'
import { hasUnreadBlock } from '../../../syntax/markup/blocks.ts'
import { calleeName, enclosingFunction, propertyOf, stringOf, unwrap } from '../../../syntax/script/tree.ts'

const PAGE_MACRO = /^definePage(?:Meta)?$/
// `definePageMeta({ path: '/tea' })`
const SETS_PATH = /definePage(?:Meta)?\s*\(\s*\{(?:(?!\}\))[^])*?\bpath\s*:/
// `definePageMeta({ // why`
const MACRO_WITH_COMMENT = /definePage(?:Meta)?\s*\((?:(?!\}\))[^])*?\/[/*]/
// `navigateTo`, `redirect`, `router.replace` or `location.href`.
const NAVIGATES = /(?:\bnavigateTo|\bredirect|[rR]outer(?:\(\))?\.(?:replace|push)|location\.(?:replace|href))\b/
const MAY_LEAVE_PAGE = /\bmiddleware\b|^(?:\/\*.*\*\/ *)?throw /m
const NAMES_MIDDLEWARE = /\bmiddleware\b/
const EMPTY_FRAME = /<\/?(?:template|div|span|main|script)\b[^>]*>/g
// `definePageMeta({ title: … })`, or `title:` in a `<route>` block.
const HANDS_TITLE_ON = /(?:definePage(?:Meta)?\s*\(\s*\{(?:(?!\n\}\))[^])*?|<route\b[^<]*)\b(?:title|head|seo)\s*[:,]/
// `$seo(…)` or `$setTitle(…)`, which a plugin provides.
const CALLS_INJECTED_HELPER = /\$(?:set|use|update|page)?(?:[sS]eo|SEO|[hH]ead\b|[mM]eta|[tT]itle)\w*\(/

/** The argument of the page's macro, or else the options of its component. */
function settingsOf(module: Module): Node | undefined {
  const macro = module.scopes.calls.find(call => PAGE_MACRO.test(calleeName(call) ?? ''))
  const exported = module.exports.named.get('default')
  const options = exported && 'node' in exported ? unwrap(exported.node) : undefined
  return macro?.arguments[0] ?? (options?.type === 'CallExpression' ? options.arguments[0] : options)
}

/** A key of `definePageMeta`, of the component's options or of `definePage({ meta })`. */
export function pageSetting(project: Project, file: string, name: string): Node | undefined {
  if (!new RegExp(`\\b${name}\\s*[:,(}]`).test(project.texts.textOf(file))) return undefined
  const settings = settingsOf(project.modules.at(file))
  return (propertyOf(settings, name) ?? propertyOf(propertyOf(settings, 'meta')?.value, name))?.value
}

/** A comment among the macro's settings can hide a match from a search of the raw text. */
function macroMatches({ texts, modules }: Project, file: string, pattern: RegExp): boolean {
  const hasComment = MACRO_WITH_COMMENT.test(texts.searchableOf(file))
  return hasComment ? pattern.test(modules.codeOf(file)) : modules.matches(file, pattern)
}

/** The address that a page gives itself in place of that of its file. */
export function customPath(project: Project, file: string): string | undefined {
  const path = macroMatches(project, file, SETS_PATH) ? stringOf(pageSetting(project, file, 'path')) : undefined
  return path?.startsWith('/') ? path : undefined
}

/** The other addresses that a page gives itself. One without a slash in front stands beside its `path`. */
export function aliasesOf(project: Project, file: string, path: string): string[] {
  const setting = pageSetting(project, file, 'alias')
  const written = setting?.type === 'ArrayExpression' ? setting.elements : [setting]
  const folder = path.slice(0, path.lastIndexOf('/') + 1)
  return written.flatMap(alias => stringOf(alias) ?? []).map(alias => (alias.startsWith('/') ? alias : folder + alias))
}

/** Whether every way through the statement navigates, as in an `if` whose branches both do. */
function alwaysNavigates(statement: Node | null, text: string): boolean {
  if (statement?.type === 'BlockStatement') return statement.body.some(inner => alwaysNavigates(inner, text))
  if (statement?.type === 'IfStatement')
    return [statement.consequent, statement.alternate].every(branch => alwaysNavigates(branch, text))
  if (statement?.type !== 'ExpressionStatement') return false
  const { expression } = statement
  const call = expression.type === 'AwaitExpression' ? expression.argument : expression
  return call.type === 'CallExpression' && NAVIGATES.test(text.slice(call.callee.start, call.callee.end))
}

/** The page sends every visitor elsewhere, or has nothing to show and leaves it to a middleware or an error. */
export function onlyRedirects(project: Project, file: string): boolean {
  const text = project.texts.textOf(file)
  if (!NAVIGATES.test(text) && !MAY_LEAVE_PAGE.test(text)) return false
  const module = project.modules.at(file)
  const throws = module.programs.some(({ body }) => body.some(({ type }) => type === 'ThrowStatement'))
  if (!throws && !NAVIGATES.test(module.code) && !NAMES_MIDDLEWARE.test(module.code)) return false
  const showsNothing = module.kind === 'vue' && module.templateText.replace(EMPTY_FRAME, '').trim() === ''
  if (showsNothing || pageSetting(project, file, 'redirect')) return true
  if (module.programs.some(({ body }) => body.some(statement => alwaysNavigates(statement, text)))) return true
  const middleware = pageSetting(project, file, 'middleware')
  return module.scopes.calls.some(call => {
    const fn = enclosingFunction(call)
    const isOnEntry = !fn || (middleware !== undefined && contains(middleware, fn))
    if (!isOnEntry || !NAVIGATES.test(text.slice(call.callee.start, call.callee.end))) return false
    return reachOf(call, fn, newContext(module, project.linker)) === 'always'
  })
}

export function maySetHeadUnseen(project: Project, file: string): boolean {
  if (macroMatches(project, file, HANDS_TITLE_ON)) return true
  return project.modules.holds(file, code => CALLS_INJECTED_HELPER.test(code) || hasUnreadBlock(file, code))
}
