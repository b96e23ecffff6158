import type { Stack } from '../types/stack.ts'
import type { Tag } from '../types/tag.ts'
import type { Outline } from '../types/value.ts'
import { canonicalPluginResolves } from '../facts/canonical-plugin.ts'
import { resolvesUrls } from '../types/stack.ts'
import { metaKeyOf, payloadOf } from '../types/tag.ts'
import { GAP, outlinesOf } from '../types/value.ts'

// `https:` or `data:`.
const SCHEME = /^[a-z][a-z\d+.-]*:/i
// `%siteUrl`, `{{ origin }}`, `<%= origin %>` or `__ORIGIN__`.
const PLACEHOLDER = /^(?:%[a-z]|\{\{|<%|__)/i
const ANY_PATH = `/${GAP}`

/** Whether a URL, known at least at its start, is certainly relative. A leading placeholder may expand to an origin. */
function isRelativeUrl(outline: string): boolean {
  const text = outline.trim()
  if (text === '' || SCHEME.test(text) || PLACEHOLDER.test(text)) return false
  const [start = '', ...rest] = text.split(GAP)
  // `http${secure}://…` may still become absolute; `/tea/${id}` cannot.
  return rest.length === 0 || /[/?#]/.test(start)
}

const IMAGE_KEYS = ['og:image', 'og:image:url', 'twitter:image', 'twitter:image:src']

/** Whether it is one of the tags that the feature `absolute-images` repairs. */
export const isImageUrl = (tag: Tag): boolean => IMAGE_KEYS.includes(metaKeyOf(tag) ?? '')

function isRepaired(tag: Tag, stack: Stack | undefined): boolean {
  if (isImageUrl(tag) && stack?.uses('absolute-images')) return true
  const key = metaKeyOf(tag)
  return (!key || canonicalPluginResolves(key, stack?.unhead)) && resolvesUrls(stack)
}

/** The values of the tag's URL that will render as relative URLs. */
export function relativeUrlsOf(tag: Tag, stack: Stack | undefined): Outline[] {
  const outlines = outlinesOf(payloadOf(tag))
  // In `site ? site + route.path : route.path`, the bare path is for a site that is not set up yet.
  const addsBase = outlines.some(({ text }) => text === GAP + ANY_PATH)
  const relative = outlines.filter(({ text }) => isRelativeUrl(text) && !(addsBase && text === ANY_PATH))
  return relative.length > 0 && isRepaired(tag, stack) ? [] : relative
}
