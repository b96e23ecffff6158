import type { PageFacts } from '../../jobs/inspect/inspect.ts'
import type { SafeHtml } from './markup.ts'
import { webUrl } from '../../files/address.ts'
import { shortened } from '../inspect.ts'
import { html } from './markup.ts'

/** Discord's limits are in bytes of UTF-8: docs.discord.com/developers/link-previews/overview */
function cutToBytes(text: string | null, bytes: number): string | null {
  if (!text) return text
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(bytes))
  return read < text.length ? `${text.slice(0, read)}…` : text
}

function line(kind: string, text: string | null | undefined): SafeHtml {
  return html`${text && html`<div class="${kind}" dir="auto">${shortened(text, 400)}</div>`}`
}

function text(...lines: SafeHtml[]): SafeHtml {
  return html`<div class="text">${lines}</div>`
}

function card(site: string, isSmall: boolean, ...content: SafeHtml[]): SafeHtml {
  const body = html`<div class="card ${site.toLowerCase()}${isSmall && ' small'}">${content}</div>`
  return html`<figure><figcaption>${site}</figcaption>${body}</figure>`
}

type OpenGraphField = 'ogTitle' | 'ogDescription' | 'ogImage' | 'ogImageAlt' | 'ogSiteName' | 'ogUrl'
type TwitterField = 'twitterCard' | 'twitterTitle' | 'twitterDescription' | 'twitterImage'

/** What the cards are drawn from. */
export type CardFacts = Pick<
  PageFacts,
  'url' | 'image' | 'title' | 'description' | 'canonical' | OpenGraphField | TwitterField
>

/** A page's facts, and what the cards derive from them. */
interface Preview extends CardFacts {
  host: string
  href: string
  /** It asks for the large card of X, which Slack and Discord heed too. */
  isLarge: boolean
  /** Open Graph first, then Twitter, then the plain tag. */
  best: { title: string | null; description: string | null; image: string | null }
  imageClass: string | undefined
}

function picture({ best, imageClass, ogImageAlt }: Preview, url: string | null): SafeHtml {
  if (!url) return html``
  if (imageClass && url === best.image)
    return html`<div class="picture ${imageClass}" role="img" aria-label="${ogImageAlt ?? 'Preview image'}"></div>`
  const address = html`<span class="address">${shortened(url, 80)}</span>`
  return html`<div class="picture absent"><span>Image not loaded${address}</span></div>`
}

function google({ ogSiteName, host, href, title, description }: Preview): SafeHtml {
  const lines = text(
    line('site', ogSiteName ?? host),
    line('host', href),
    line('title', title ?? host),
    line('description', description),
  )
  return card('Google', false, lines)
}

function facebook(page: Preview): SafeHtml {
  const { host, title, description, ogTitle, ogDescription, ogImage, image } = page
  const { width = Infinity, height = Infinity } = image ?? {}
  const isSmall = width < 600 || height < 315
  const lines = text(
    line('host', host),
    line('title', ogTitle ?? title ?? host),
    line('description', ogDescription ?? description),
  )
  return card('Facebook', isSmall, picture(page, ogImage), lines)
}

function x(page: Preview): SafeHtml {
  const { host, isLarge } = page
  const title = page.twitterTitle ?? page.ogTitle
  if (!title) return card('X', !isLarge, text(line('host', 'No card: there is no twitter:title or og:title.')))
  const image = page.twitterImage ?? page.ogImage
  const description = isLarge && image ? null : (page.twitterDescription ?? page.ogDescription)
  const lines = text(line('host', host), line('title', title), line('description', description))
  return card('X', !isLarge, picture(page, image), lines)
}

function linkedIn(page: Preview): SafeHtml {
  const { host, title, ogTitle, ogImage, image } = page
  const isSmall = (image?.width ?? Infinity) < 401
  const lines = text(line('title', ogTitle ?? title ?? host), line('host', host))
  return card('LinkedIn', isSmall, picture(page, ogImage), lines)
}

function slack(page: Preview): SafeHtml {
  const { ogSiteName, host, isLarge, best } = page
  const lines = text(line('site', ogSiteName ?? host), line('title', best.title), line('description', best.description))
  return card('Slack', !isLarge, lines, picture(page, best.image))
}

function discord(page: Preview): SafeHtml {
  const { ogSiteName, host, isLarge, best } = page
  const lines = text(
    line('site', ogSiteName),
    line('title', cutToBytes(best.title, 70) ?? host),
    line('description', cutToBytes(best.description, 350)),
  )
  return card('Discord', !isLarge, lines, picture(page, best.image))
}

export const MAIN_SITES = [google, facebook]
export const OTHER_SITES = [x, linkedIn, slack, discord]

interface CardOptions {
  /** The style that holds the probed image, when there is one to draw. */
  imageClass?: string
  sites?: typeof MAIN_SITES
  /** Stands for the host of a page that names none. */
  host?: string
}

/** Approximate cards. */
export function cards(facts: CardFacts, source: string, options: CardOptions): SafeHtml {
  const { imageClass, host = source, sites = [...MAIN_SITES, ...OTHER_SITES] } = options
  const address = webUrl(facts.canonical ?? '') ?? webUrl(facts.url ?? facts.ogUrl ?? '')
  const page: Preview = {
    ...facts,
    host: address?.host ?? host,
    href: address?.href.replaceAll(encodeURI('…'), '…') ?? source,
    isLarge: facts.twitterCard === 'summary_large_image',
    best: {
      title: facts.ogTitle ?? facts.twitterTitle ?? facts.title,
      description: facts.ogDescription ?? facts.twitterDescription ?? facts.description,
      image: facts.ogImage ?? facts.twitterImage,
    },
    imageClass,
  }
  return html`<div class="cards">${sites.map(site => site(page))}</div>`
}
