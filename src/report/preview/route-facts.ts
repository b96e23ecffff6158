import type { RouteReport } from '../../jobs/routes/describe.ts'
import type { CardFacts } from './cards.ts'
import { payloadIn, readingsOf, statusesOf } from '../../jobs/routes/tag-reading.ts'

/** What the first tag of a name says, among those that a crawler gets. */
export function crawledValue(route: RouteReport, key: string): string | null {
  if (statusesOf(route).get(key) === 'unknown') return null
  const named = route.tags.filter(tag => tag.side !== 'browser' && readingsOf(tag)[0]?.key === key)
  const value = named.map(payloadIn).find(Boolean) ?? null
  return value === '…' ? '(decided at run time)' : value
}

export function cardFactsOf(route: RouteReport): CardFacts {
  const value = (key: string): string | null => crawledValue(route, key)
  return {
    url: null,
    image: null,
    title: value('title'),
    description: value('description'),
    canonical: value('canonical'),
    ogTitle: value('og:title'),
    ogDescription: value('og:description'),
    ogImage: value('og:image'),
    ogImageAlt: value('og:image:alt'),
    ogSiteName: value('og:site_name'),
    ogUrl: value('og:url'),
    twitterCard: value('twitter:card'),
    twitterTitle: value('twitter:title'),
    twitterDescription: value('twitter:description'),
    twitterImage: value('twitter:image'),
  }
}
