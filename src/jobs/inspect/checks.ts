import type { Reply } from '../../files/fetch.ts'
import type { RobotsStatement } from '../../model/queries/head.ts'
import type { Probe } from './image.ts'
import type { Metadata } from './metadata.ts'
import type { Check, Verdict } from './verdict.ts'
import { quote } from '../../model/types/rule.ts'
import { imageVerdict } from './image-check.ts'

// developer.x.com/cards/markup
const CARDS = ['summary', 'summary_large_image', 'app', 'player']

function openGraph({ ogTitle, ogDescription, ogImage, socialTags }: Metadata): Verdict {
  if (!socialTags.some(({ key }) => key.startsWith('og:')))
    return ['fail', 'There are no Open Graph tags. Add og:title, og:description and og:image.']
  const wanted = { 'og:title': ogTitle, 'og:description': ogDescription, 'og:image': ogImage }
  const missing = Object.entries(wanted).flatMap(([key, value]) => (value ? [] : key))
  return missing.length > 0
    ? ['warn', `Missing: ${missing.join(', ')}.`]
    : ['pass', 'og:title, og:description and og:image are set.']
}

function twitterCard({ twitterCard: card, twitterTitle, ogTitle }: Metadata): Verdict {
  if (!card) return ['warn', 'There is no twitter:card, so X and Discord show a small card at best.']
  if (!CARDS.includes(card)) return ['warn', `${quote(card)} is not a kind of card. Write one of ${CARDS.join(', ')}.`]
  return (twitterTitle ?? ogTitle)
    ? ['pass', `The card is ${card}.`]
    : ['warn', 'The card has no title. Add twitter:title or og:title.']
}

function favicon(metadata: Metadata): Verdict {
  if (metadata.favicon) return ['pass', 'An icon is linked.']
  return ['warn', 'No icon is linked, so browsers fall back to /favicon.ico.']
}

/** The steps are the first and last of the score. */
function loadTime(milliseconds: number): Verdict {
  if (milliseconds < 1000) return ['pass', `It arrived in ${milliseconds} ms.`]
  return [
    milliseconds < 5000 ? 'warn' : 'fail',
    `It took ${milliseconds} ms. Crawlers give up on slow pages; aim for under a second.`,
  ]
}

/** Only a warning: it is often meant, and link previews still work. */
function unlisted({ tag }: RobotsStatement): Verdict {
  const cause = tag ? 'A robots tag' : 'The X-Robots-Tag header'
  return ['warn', `${cause} says noindex, so the page stays out of search results, whatever its score.`]
}

/** `reply` is absent for a file. */
export function checksOf(
  metadata: Metadata,
  reply: Reply | undefined,
  probe: Probe | undefined,
  noindex: RobotsStatement | undefined,
): Check[] {
  const verdicts: [Check['name'], Verdict][] = [
    ['fetch', ['pass', reply ? `HTTP ${reply.status}.` : 'Read from a file.']],
    ['open_graph', openGraph(metadata)],
    ['twitter_card', twitterCard(metadata)],
    ['favicon', favicon(metadata)],
    ['load_time', reply ? loadTime(reply.milliseconds) : ['pass', 'Not measured for a file.']],
    ['image', imageVerdict(metadata, probe)],
  ]
  if (noindex) verdicts.push(['indexing', unlisted(noindex)])
  return verdicts.map(([name, [status, message]]) => ({ name, status, message }))
}
