import type { Entry } from '../../../model/types/entry.ts'
import type { Span } from '../../../model/types/span.ts'
import type { Tag } from '../../../model/types/tag.ts'
import type { Page } from '../../framework.ts'
import type { Locale } from './locales.ts'
import type { Effects, NuxtModule, Setting } from './module.ts'
import type { TagText } from './tags.ts'
import { contains } from '../../../model/types/span.ts'
import { keywordOf, metaKeyOf } from '../../../model/types/tag.ts'
import { I18N_NAMES, localesOf } from './locales.ts'
import { addressOf, sometimes, sourceOf, TagMaker, textIn } from './tags.ts'

const LOCALE_HEAD = /\buseLocaleHead\b|\$nuxtI18n(?:Head|Seo)\b/
// The `head` of `const head = useLocaleHead(`.
const LOCALE_HEAD_VARIABLE = /\w+(?=\s*=\s*(?:useLocaleHead|this\.\$nuxtI18n(?:Head|Seo))\b)/g
// The `head` of `head.value.link`, `...(head.value.meta ?? [])` or `() => head.value`.
const LEADING_NAME = /^[\s.()=>]*(?:this\.)?([\w$]+)/
// The `head` of `v-for="link in head.link"`.
const LOOPED_LIST = /(?<= (?:in|of) )\w+(?=\??\.(?:link|meta)\b)/g
// Before version 9 the links and meta tags had to be asked for.
const ASKS_FOR_SEO = /addSeoAttributes\s*:\s*(?!\s|false)|nuxtI18nSeo/
const DECLINES_SEO = /\bseo\s*:\s*false/

function canonicalOf(module: Setting, { path }: Page): TagText {
  // A base URL that the config lacks may come from `NUXT_PUBLIC_I18N_BASE_URL`, so it is never certainly absent.
  const baseUrl = textIn(module.option('baseUrl')) || null
  if (path === '/') return addressOf(baseUrl, '')
  // Before version 8 it followed the router of Nuxt 2.
  const trailingSlash = module.option('trailingSlash') ?? module.nuxt.setting('router', 'trailingSlash')
  const ending = trailingSlash ? '/' : ''
  return [...addressOf(baseUrl, path.replace(/\/$/, '')), typeof trailingSlash === 'symbol' ? null : ending]
}

/** Undefined when the page certainly has none, and `null` when it cannot be told. */
function languageOf(locales: Locale[], page: Page): Locale['language'] {
  const locale = locales.find(({ code }) => code === page.locale)
  return locale ? locale.language : null
}

/** What `useLocaleHead()` returns, by its key. */
function localeHead(module: Setting, page: Page, span: Span): Record<string, Tag[]> {
  const make = new TagMaker(span)
  const locales = localesOf(module)
  const language = languageOf(locales, page)
  const address = canonicalOf(module, page)
  const hasAlternates = language !== undefined || locales.some(locale => locale.language !== undefined)
  const alternates = hasAlternates ? [make.tag('link', { rel: 'alternate', hreflang: null, href: null })] : []
  const ogLocale = language === undefined ? [] : [make.meta('og:locale', language && language.replaceAll('-', '_'))]
  return {
    htmlAttrs: language === undefined ? [] : [make.tag('htmlAttrs', { lang: language })],
    link: [make.canonical(address), ...alternates.map(sometimes)],
    meta: [make.meta('og:url', address), ...ogLocale],
  }
}

/** As in `<Link v-for="link in head.link" :rel="link.rel">`. */
function isLoopedOver(tag: Tag): boolean {
  if (tag.certain) return false
  if (tag.name === 'link') return keywordOf(tag, 'rel') === undefined
  return tag.name === 'meta' && metaKeyOf(tag) === undefined
}

function explain(module: Setting, entry: Entry, page: Page): Entry | undefined {
  const text = module.project.modules.codeWith(entry.span.file, LOCALE_HEAD)
  if (!text) return undefined
  const variables: string[] = text.match(LOCALE_HEAD_VARIABLE) ?? []
  const isLocaleHead = ({ span }: { span: Span }): boolean => {
    const name = LEADING_NAME.exec(sourceOf(module, span))?.[1] ?? ''
    return LOCALE_HEAD.test(name) || variables.includes(name)
  }
  const lists = text.match(LOOPED_LIST) ?? []
  const looped = lists.some(name => variables.includes(name)) ? entry.tags.filter(isLoopedOver) : []
  const isInLoop = ({ span }: { span: Span }): boolean =>
    looped.some(tag => tag.span.file === span.file && contains(tag.span, span))
  if (!entry.unread.every(part => isLocaleHead(part) || isInLoop(part))) return undefined
  const parts = localeHead(module, page, entry.span)
  const keys = entry.open ? Object.keys(parts) : [...(entry.unreadUnder ?? []), ...looped.map(tag => tag.name)]
  if (keys.length === 0) return undefined
  const hasSeo = (module.major() ?? 9) < 9 ? ASKS_FOR_SEO.test(text) : !DECLINES_SEO.test(text)
  const added = [...new Set(keys)].flatMap(key => (hasSeo || key === 'htmlAttrs' ? (parts[key] ?? []) : []))
  const own = entry.tags.filter(tag => !looped.includes(tag))
  const through = entry.through ?? (own.length === 0 ? { name: module.name, span: entry.span } : undefined)
  return { ...entry, tags: [...added, ...own], unread: [], open: false, through }
}

function effects(module: Setting): Effects {
  // `seo` is what version 6 called it.
  const isAutomatic = module.option('experimental', 'strictSeo') || module.option('seo') === true
  return {
    tags: page => (isAutomatic ? Object.values(localeHead(module, page, module.span)).flat() : []),
    explain: (entry, page) => explain(module, entry, page),
  }
}

export const i18n: NuxtModule = { names: I18N_NAMES, configKey: 'i18n', effects }
