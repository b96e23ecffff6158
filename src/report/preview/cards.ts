import type { PageFacts } from '../../jobs/inspect/inspect.ts'
import type { Markup } from './markup.ts'
import { webUrl } from '../../files/address.ts'
import { shortened } from '../inspect.ts'
import { html } from './markup.ts'

/** Discord's limits are in bytes of UTF-8: docs.discord.com/developers/link-previews/overview */
function cutToBytes(text: string | null, bytes: number): string | null {
  if (!text) return text
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(bytes))
  return read < text.length ? `${text.slice(0, read)}…` : text
}

function line(kind: string, text: string | null | undefined): Markup {
  return html`${text && html`<div class="${kind}" dir="auto">${shortened(text, 400)}</div>`}`
}

/** Approximate cards. `imageClass` names the style that holds the probed image, when there is one to draw. */
export function cards(facts: PageFacts, source: string, imageClass: string | undefined): Markup {
  const {
    title,
    description,
    ogTitle,
    ogDescription,
    ogImage,
    twitterTitle,
    twitterDescription,
    twitterImage,
    twitterCard,
    ogSiteName,
    image,
  } = facts
  const address = webUrl(facts.canonical ?? '') ?? webUrl(facts.url ?? facts.ogUrl ?? '')
  const host = address?.host ?? source
  const anyImage = ogImage ?? twitterImage
  const picture = (url: string | null): Markup =>
    html`${
      url &&
      (imageClass && url === anyImage
        ? html`<div class="picture ${imageClass}" role="img" aria-label="${facts.ogImageAlt ?? 'Preview image'}"></div>`
        : html`<div class="picture absent"><span>Image not loaded<span class="address">${shortened(url, 80)}</span></span></div>`)
    }`
  const card = (site: string, isSmall: boolean, ...content: Markup[]): Markup =>
    html`<figure><figcaption>${site}</figcaption><div class="card ${site.toLowerCase()}${isSmall && ' small'}">${content}</div></figure>`
  const text = (...lines: Markup[]): Markup => html`<div class="text">${lines}</div>`
  const isLarge = twitterCard === 'summary_large_image'
  const [anyTitle, anyDescription] = [
    ogTitle ?? twitterTitle ?? title,
    ogDescription ?? twitterDescription ?? description,
  ]
  const [xTitle, xImage] = [twitterTitle ?? ogTitle, twitterImage ?? ogImage]
  const { width = Infinity, height = Infinity } = image ?? {}
  return html`<div class="cards">${[
    card(
      'Google',
      false,
      text(
        line('site', ogSiteName ?? host),
        line('host', address?.href ?? source),
        line('title', title ?? host),
        line('description', description),
      ),
    ),
    card(
      'Facebook',
      width < 600 || height < 315,
      picture(ogImage),
      text(
        line('host', host),
        line('title', ogTitle ?? title ?? host),
        line('description', ogDescription ?? description),
      ),
    ),
    card(
      'X',
      !isLarge,
      xTitle
        ? html`${picture(xImage)}${text(line('host', host), line('title', xTitle), line('description', isLarge && xImage ? null : (twitterDescription ?? ogDescription)))}`
        : text(line('host', 'No card: there is no twitter:title or og:title.')),
    ),
    card('LinkedIn', width < 401, picture(ogImage), text(line('title', ogTitle ?? title ?? host), line('host', host))),
    card(
      'Slack',
      !isLarge,
      text(line('site', ogSiteName ?? host), line('title', anyTitle), line('description', anyDescription)),
      picture(anyImage),
    ),
    card(
      'Discord',
      !isLarge,
      text(
        line('site', ogSiteName),
        line('title', cutToBytes(anyTitle, 70) ?? host),
        line('description', cutToBytes(anyDescription, 350)),
      ),
      picture(anyImage),
    ),
  ]}</div>`
}
