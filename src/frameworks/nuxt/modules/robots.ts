import type { Page } from '../../framework.ts'
import type { Effects, NuxtModule, Setting } from './module.ts'
import { once } from '../../../model/utils/remembered.ts'
import { settingAt } from '../../../project/apps/static-config.ts'
import { textsMatching } from './data-files.ts'
import { ruleFor } from '../route-rules.ts'
import { explained, sourceOf, TagMaker, textIn } from './tags.ts'

export const ROBOTS_CALL = 'useRobotsRule'

const INDEXED = 'index, follow, max-image-preview:large, max-snippet:-1, max-video-preview:-1'
const HIDDEN = 'noindex, nofollow'
const ROBOTS_FILES = ['public/robots.txt', 'public/_robots.txt', 'assets/robots.txt', 'robots.txt', '_robots.txt']
// The `/admin` of `Disallow: /admin`.
const DISALLOWED = /(?<=^disallow:[ \t]*)\/\S*/gim
// The argument of `useRobotsRule(false)` or `useRobotsRule('noindex')`.
const LITERAL_ARGUMENT = /\(\s*(?:(true|false)|['"]([^'"]*)['"])\s*\)$/

/** What robots.txt keeps some crawler from. A symbol is a path that could not be read. */
function disallowed(module: Setting): unknown[] {
  const groups = [module.option('groups') ?? []].flat()
  const listed = [module.option('disallow'), ...groups.map(group => settingAt(group, 'disallow'))]
  const files = textsMatching(module, { paths: ROBOTS_FILES })
  return [...listed, ...files.map(text => text.match(DISALLOWED))].flat().filter(Boolean)
}

function effects(module: Setting): Effects {
  const { name, major, nuxt, option } = module
  // Up to version 3 it only wrote robots.txt.
  if (name === '@nuxtjs/robots' && (major() ?? 4) < 4) return {}
  const contentFor = (rule: unknown): string | null => {
    if (typeof rule !== 'boolean') return textIn(rule)
    return textIn(rule ? (option('robotsEnabledValue') ?? INDEXED) : (option('robotsDisabledValue') ?? HIDDEN))
  }
  const ruleOf = (page: Page): unknown => {
    if (nuxt.setting('site', 'indexable') === false) return false
    const main = { path: page.translationOf ?? page.path }
    return ruleFor(nuxt, page, 'robots') ?? ruleFor(nuxt, main, 'robots') ?? ruleFor(nuxt, page, 'index')
  }
  const paths = once(() => disallowed(module))
  // Which crawler a line is for, and what `Allow` takes back, is not worked out.
  const mayBeDisallowed = (page: Page): boolean =>
    ruleOf(page) === undefined &&
    paths().some(path => typeof path === 'string' && page.path.startsWith(path.replace(/[*$].*/, '')))
  const hasTag = option('metaTag') !== false
  const make = new TagMaker(module.span)
  return {
    tags: page => (hasTag && !mayBeDisallowed(page) ? [make.meta('robots', contentFor(ruleOf(page) ?? true))] : []),
    doubts: page => (hasTag && mayBeDisallowed(page) ? ['robots'] : []),
    explain(entry) {
      if (entry.api !== ROBOTS_CALL) return undefined
      const call = sourceOf(module, entry.span)
      const [, flag, text] = LITERAL_ARGUMENT.exec(call) ?? []
      const tag = new TagMaker(entry.span).meta('robots', contentFor(flag ? flag === 'true' : text))
      return explained(entry, module, call.endsWith('()') ? [] : [tag])
    },
  }
}

export const robots: NuxtModule = { names: ['@nuxtjs/robots', 'nuxt-simple-robots'], configKey: 'robots', effects }
