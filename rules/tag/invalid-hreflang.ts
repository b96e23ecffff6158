import { defineRule, quote } from '../../src/model/types/rule.ts'
import { attributeOf, hasRel, valueOf } from '../../src/model/types/tag.ts'
import { relativeUrlsOf } from '../../src/model/queries/url.ts'
import { textsOf } from '../../src/model/types/value.ts'
import { groupBy } from '../../src/model/utils/group.ts'

// `en`, `es-419` or `zh-Hant-TW`. Captures the language and the region.
const LANGUAGE_TAG = /^([a-z]{2,3})(?:-[a-z]{4})?(?:-([a-z]{2}|\d{3}))?(?:-[a-z\d]{5,8})*$/i
// Reserved in ISO 3166-1, but not assigned to a country.
const RESERVED_REGIONS = ['UK', 'EU', 'UN']

function isNamed(type: 'language' | 'region', code: string): boolean {
  return new Intl.DisplayNames('en', { type, fallback: 'none' }).of(code) !== undefined
}

function faultOf(code: string): string | undefined {
  if (code.toLowerCase() === 'x-default') return undefined
  const [, language, written] = LANGUAGE_TAG.exec(code) ?? []
  if (!language) return 'Write a code such as "en", "en-GB" or "x-default".'
  // Node knows every two-letter language, but not every three-letter one.
  if (language.length === 2 && !isNamed('language', language)) return `"${language}" is not a language code.`
  const [short = language] = Intl.getCanonicalLocales(language)
  if (language.length === 3 && short.length === 2) return `Google takes two-letter languages only; write "${short}".`
  if (written && /\d/.test(written))
    return `Google takes no region wider than a country. Write "${language}", or a link for each country.`
  const region = written?.toUpperCase()
  if (region && (RESERVED_REGIONS.includes(region) || !isNamed('region', region)))
    return `"${region}" is not a country code${region === 'UK' ? '; write "GB"' : ''}.`
  return undefined
}

export default defineRule({
  id: 'invalid-hreflang',
  severity: 'warning',
  summary: 'An hreflang link with a bad language code or a relative URL',
  reason:
    'Search engines ignore such a link, and then show visitors the page in the wrong language. ' +
    'Google takes a language with an optional script and country, so not `es-419`. Links in sitemaps are checked too.',
  examples: {
    bad: [
      `useHead({ link: [{ rel: 'alternate', hreflang: 'en_GB', href: 'https://tea.example/en' }] })`,
      `useHead({ link: [{ rel: 'alternate', hreflang: 'de', href: '/de' }] })`,
    ],
    good: [`useHead({ link: [{ rel: 'alternate', hreflang: 'zh-Hant-TW', href: 'https://tea.example/tw' }] })`],
  },
  // The links of a page are checked as tags. A sitemap repeats its codes for every page, so each is reported once.
  *site({ sitemaps }) {
    for (const { translations } of sitemaps) {
      const links = translations.flatMap(({ alternates }) => alternates)
      for (const [code, [at]] of groupBy(links, ({ language }) => language)) {
        const fault = faultOf(code)
        if (at && fault) yield { at, message: `Search engines ignore hreflang ${quote(code)}. ${fault}` }
      }
      const relative = links.find(({ text }) => !URL.canParse(text))
      if (relative)
        yield {
          at: relative,
          message: 'Search engines ignore relative hreflang URLs. Start each with https:// and your host.',
        }
    }
  },
  *tag(tag, { stack }) {
    // A feed has a `type`, and its language is not a signal to search engines.
    if (!hasRel(tag, 'alternate') || !attributeOf(tag, 'hreflang') || attributeOf(tag, 'type')) return
    for (const { value, span } of textsOf(valueOf(tag, 'hreflang'))) {
      const fault = faultOf(value)
      if (fault) yield { span, message: `Search engines ignore hreflang ${quote(value)}. ${fault}` }
    }
    for (const { text, value } of relativeUrlsOf(tag, stack))
      yield {
        span: value.span,
        message:
          `Search engines ignore the relative hreflang URL ${quote(text)}. ` + 'Start it with https:// and your host.',
      }
  },
})
