import type { Redirect } from '../files/fetch.ts'
import type { PageFacts } from '../jobs/inspect/inspect.ts'
import { plural } from './terminal.ts'
import { byteSize } from '../jobs/inspect/image-check.ts'

export type InspectRow = [label: string, value: string | null]

/** Shown even when they are missing. */
const ALWAYS = ['Title', 'Description', 'Canonical', 'Language', 'Favicon']

/** The first tag of each image shows its resolved URL; the rest are as written. */
function socialRows({ socialTags, ogImage, twitterImage }: PageFacts): InspectRow[] {
  const resolved = new Map([
    ['og:image', ogImage],
    ['twitter:image', twitterImage],
  ])
  return socialTags.map(({ key, content }, index) => {
    const url = resolved.get(key)
    return url && socialTags.findIndex(tag => tag.key === key) === index ? [key, url] : [key, content]
  })
}

export function redirectRows(redirects: readonly Redirect[]): InspectRow[] {
  return redirects.map(({ status, to }) => ['Redirect', `${status} to ${to}`])
}

/** The facts as the text and HTML reports list them. */
export function factRows(facts: PageFacts): InspectRow[] {
  const { statusCode, responseTime, contentType, size } = facts
  const response = [
    statusCode && `HTTP ${statusCode}`,
    responseTime !== null && `${responseTime} ms`,
    contentType,
    byteSize(size),
  ]
  const content = [
    plural(facts.wordCount, 'word'),
    `${facts.h1Count} h1`,
    `${facts.h2Count} h2`,
    plural(facts.imageCount, 'image'),
    plural(facts.linkCount, 'link'),
  ]
  const rows: InspectRow[] = [
    ...redirectRows(facts.redirects),
    ['URL', facts.url],
    [statusCode ? 'Response' : 'Size', response.filter(Boolean).join(', ')],
    ['Title', facts.title],
    ['Description', facts.description],
    ['Canonical', facts.canonical],
    ['Language', facts.language],
    ['Author', facts.author],
    ['Published', facts.publishedTime],
    ['Modified', facts.modifiedTime],
    ['Favicon', facts.favicon],
    ['Charset', facts.charset],
    ['Viewport', facts.viewport],
    ['Robots', facts.robots],
    ['Generator', facts.generator],
    ['Theme colour', facts.themeColor],
    ...socialRows(facts),
    ['JSON-LD', facts.jsonLdTypes.join(', ')],
    ['Content', content.join(', ')],
  ]
  return rows.filter(([label, value]) => value || ALWAYS.includes(label))
}
