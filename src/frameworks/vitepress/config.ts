import type { Unknown } from '../../model/types/value.ts'
import type { Linker } from '../../read/linker.ts'
import type { Abstract, Field } from '../../read/seen/abstract.ts'
import type { Context } from '../../read/seen/context.ts'
import type { InputSite } from '../../read/sites/site.ts'
import type { Module } from '../../syntax/module.ts'
import { alternatives, unknownAt } from '../../read/seen/abstract.ts'
import { itemsOf, listOf } from '../../read/seen/collections.ts'
import { newContext } from '../../read/seen/context.ts'
import { settle } from '../../read/seen/functions.ts'
import { configValue, fieldsAt, gapsAt } from '../../read/sites/config.ts'
import { headInput, VITEPRESS } from './tags.ts'

// `.vitepress/config.mts` or `.vitepress/config/index.ts`.
const CONFIG_FILE = /\/\.vitepress\/config(?:\/index)?\.m?[jt]s$/
// `frontmatter.head.push(…)`.
const NAMES_HEAD = /\bhead\b/

export const isConfig = (path: string): boolean => CONFIG_FILE.test(path)

/** The fields with a list of tags: that of the site, that of each locale, and the hook that returns one. */
function headFields(config: Abstract): Field[] {
  const locales = fieldsAt(config, ['locales'])
    .flatMap(field => alternatives(field.value()))
    .flatMap(each => (each.kind === 'object' ? each.fields : []))
  const ofLocales = locales.flatMap(locale => fieldsAt(locale.value(), ['head']))
  return [...fieldsAt(config, ['head']), ...ofLocales, ...fieldsAt(config, ['transformHead'])]
}

/** What may hold a `head` and was not read. A hook may write one into the front matter of a page. */
function headGaps(config: Abstract, linker: Linker): Unknown[] {
  const ofLocales = fieldsAt(config, ['locales'])
    .flatMap(field => alternatives(field.value()))
    .flatMap(each => {
      if (each.kind !== 'object') return gapsAt(each, ['head'])
      return [...each.gaps, ...each.fields.flatMap(locale => gapsAt(locale.value(), ['head']))]
    })
  const hooks = fieldsAt(config, ['transformPageData']).filter(hook => {
    const { file, start, end } = hook.value().span
    return NAMES_HEAD.test(linker.moduleAt(file).code.slice(start, end))
  })
  const reason = 'transformPageData changes the head of a page'
  return [...gapsAt(config, ['head']), ...ofLocales, ...hooks.map(hook => ({ ...unknownAt(hook), reason }))]
}

/** One site for each list, since the tags of two locales never meet. */
export function configSites(module: Module, linker: Linker): InputSite[] {
  if (!isConfig(module.path)) return []
  const config = configValue(newContext(module, linker))
  const site = (api: string, { span }: Field | Unknown, head: (context: Context) => Abstract): InputSite => ({
    kind: 'input',
    api,
    form: 'option',
    dialect: VITEPRESS,
    span: span.file === module.path ? span : module.spanOf({ start: 0, end: 0 }),
    input: context => headInput(head(context)),
  })
  const lists = headFields(config).map((field, index) =>
    site(field.name, field, context => settle(headFields(configValue(context))[index]?.value() ?? unknownAt(field))),
  )
  const gaps = headGaps(config, linker)
  const [first] = gaps
  return first ? [...lists, site('head', first, () => listOf(gaps.flatMap(itemsOf), first))] : lists
}
