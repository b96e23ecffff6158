import type { Verdict } from './verdict.ts'
import type { ImageFacts, Probe } from './image.ts'
import type { Metadata } from './metadata.ts'
import { parseUrl } from '../../model/queries/resources.ts'
import { webUrl } from '../../files/address.ts'

const KB = 1024
const MB = 1024 * KB
const READ_EVERYWHERE = ['image/png', 'image/jpeg', 'image/gif', 'image/webp']
/** `https://example.com/card.svg`, but not `https://example.com/render?from=card.svg`. */
const SVG_URL = /^[^?#]*\.svg$/i

type Limit = [status: 'warn' | 'fail', exceeds: (image: ImageFacts) => boolean, consequence: string]

// docs/inspect.md gives the source of each figure. Of each list, only the first limit that is exceeded is told.
const LIMITS: Limit[][] = [
  [
    ['warn', ({ type }) => type === 'image/avif', 'X does not take AVIF; use PNG or JPEG.'],
    ['fail', ({ type }) => !READ_EVERYWHERE.includes(type), 'Link previews do not draw this format; use PNG or JPEG.'],
  ],
  [
    ['fail', ({ bytes }) => bytes > 8 * MB, 'Facebook takes at most 8 MB, X and LinkedIn 5 MB.'],
    ['warn', ({ bytes }) => bytes >= 5 * MB, 'X and LinkedIn take less than 5 MB, WhatsApp less than 600 KB.'],
    ['warn', ({ bytes }) => bytes >= 600 * KB, 'WhatsApp takes less than 600 KB.'],
  ],
  [
    ['fail', ({ width, height }) => width < 200 || height < 200, 'Facebook needs at least 200x200.'],
    ['warn', ({ width }) => width < 300, 'WhatsApp and the large card of X need a width of 300; use 1200x630.'],
    ['warn', ({ width }) => width < 401, 'Facebook and LinkedIn show it as a thumbnail; use 1200x630.'],
    [
      'warn',
      ({ width, height }) => width < 600 || height < 315,
      'Facebook needs 600x315 for its large card; use 1200x630.',
    ],
    ['warn', ({ width, height }) => Math.max(width, height) > 4096, 'X takes at most 4096x4096.'],
  ],
  [['warn', ({ width, height }) => width > 4 * height, 'WhatsApp takes a ratio of at most 4:1.']],
]

export function byteSize(bytes: number): string {
  if (bytes < KB) return `${bytes} B`
  return bytes < MB ? `${Math.round(bytes / KB)} KB` : `${(bytes / MB).toFixed(1)} MB`
}

function mismatches(
  { type, width, height }: ImageFacts,
  contentType: string | undefined,
  { ogImage, ogImageWidth, ogImageHeight }: Metadata,
): string[] {
  const differs = (stated: string | null, real: number): boolean => Boolean(stated) && Number(stated) !== real
  const isMisdeclared = ogImage && (differs(ogImageWidth, width) || differs(ogImageHeight, height))
  const servedAs = contentType?.split(';')[0]?.trim().toLowerCase().replace('image/jpg', 'image/jpeg')
  return [
    ...(isMisdeclared ? ['og:image:width and og:image:height state another size.'] : []),
    ...(servedAs === type ? [] : ['Its Content-Type header says otherwise.']),
  ]
}

function unprobed(url: string): Verdict {
  if (!parseUrl(url)) return ['warn', 'The preview image has a relative URL, which link previews may not load.']
  if (!webUrl(url)) return ['fail', 'The preview image has no http or https URL, so crawlers cannot fetch it.']
  if (SVG_URL.test(url))
    return ['fail', 'The preview image is an SVG, which link previews do not draw; use PNG or JPEG.']
  return ['pass', 'A preview image is set. It was not fetched.']
}

export function imageVerdict(metadata: Metadata, probe: Probe | undefined): Verdict {
  const url = metadata.ogImage ?? metadata.twitterImage
  if (!url) return ['warn', 'There is no preview image. Add og:image, 1200x630.']
  if (!probe) return unprobed(url)
  if ('fault' in probe) return ['fail', `The preview image could not be used: ${probe.fault}.`]
  const { facts, contentType } = probe
  const exceeded = LIMITS.flatMap(limits => limits.filter(([, exceeds]) => exceeds(facts)).slice(0, 1))
  const notes = [...exceeded.map(([, , consequence]) => consequence), ...mismatches(facts, contentType, metadata)]
  const message = [`${facts.type}, ${facts.width}x${facts.height}, ${byteSize(facts.bytes)}.`, ...notes].join(' ')
  if (exceeded.some(([level]) => level === 'fail')) return ['fail', message]
  return [notes.length > 0 ? 'warn' : 'pass', message]
}
