import { metaKeysOf, metaTags, textIn } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

const IMAGE_KEYS = ['og:image', 'og:image:url', 'twitter:image']
// developers.facebook.com/docs/sharing/webmasters/images
const LEAST_PIXELS = 200
// `image/svg+xml`, as a type or at the start of a data URL.
const SVG_TYPE = /^(?:data:)?image\/svg/i
// `/logo.svg` or `/logo.svg?v=2`. Not `/logo.svg?format=png`, which an image service may turn into a bitmap.
const SVG_FILE = /^[^?#]*\.svg(?:$|#|\?(?!.*(?:png|jpe?g|webp)))/i

function faultOf(keys: readonly string[], content: string): string | undefined {
  if (keys.includes('og:image:width') || keys.includes('og:image:height')) {
    const isTooSmall = /^\d+$/.test(content) && Number(content) < LEAST_PIXELS
    if (!isTooSmall) return undefined
    return 'The preview image is declared under 200x200 pixels, which Facebook refuses. Use one of 1200x630.'
  }
  const isSvg = SVG_TYPE.test(content) || SVG_FILE.test(content)
  return isSvg ? 'The preview image is an SVG, which link previews do not draw. Use a PNG or JPEG.' : undefined
}

export default defineRule({
  id: 'og-image-unusable',
  severity: 'info',
  summary: 'A preview image that is an SVG, or declared under 200x200',
  reason: 'Link previews do not draw SVG, and Facebook refuses smaller images.',
  examples: {
    bad: [
      `<meta property="og:image" content="https://tea.example/logo.svg">`,
      `<meta property="og:image" content="https://tea.example/card.png">\n` +
        `<meta property="og:image:width" content="64">\n` +
        `<meta property="og:image:height" content="64">`,
    ],
    good: [
      `<meta property="og:image" content="https://tea.example/card.png">\n` +
        `<meta property="og:image:width" content="1200">\n` +
        `<meta property="og:image:height" content="630">`,
    ],
  },
  *document(document) {
    const tags = metaTags(document, ...IMAGE_KEYS, 'og:image:type', 'og:image:width', 'og:image:height')
    // Each image is followed by the tags that describe it, and gets one finding.
    let isReported = false
    for (const tag of tags) {
      const keys = metaKeysOf(tag)
      if (keys.some(key => IMAGE_KEYS.includes(key))) isReported = false
      const message = faultOf(keys, textIn(tag) ?? '')
      if (!message || isReported) continue
      isReported = true
      yield { span: tag.span, message }
    }
  },
})
