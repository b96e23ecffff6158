import type { RouteReport, Status, TagReport } from './describe.ts'

/** What a tag is called and what it says: `og:title` and `Assam`. */
export interface TagReading {
  key: string
  value: string
  /** Set for an attribute of `<html>` or `<body>`, each of which stands for itself. */
  attribute?: string
}

const META_NAMES = ['name', 'property', 'http-equiv', 'itemprop']
const PAYLOADS = ['content', 'href', 'src', 'charset', 'textContent', 'innerHTML']
/** They steer unhead, and do not render. */
const UNRENDERED = ['key', 'hid', 'vmid', 'tagPriority', 'tagDuplicateStrategy', 'processTemplateParams']
const SYNONYMS = new Map([['og:image:url', 'og:image']])

/** The keys of the four tags that have a status. */
export const STATUS_KEYS = ['title', 'description', 'canonical', 'og:image']

/** The one key of a tag that has two names. */
export const plainKey = (name: string): string => SYNONYMS.get(name) ?? name

/** The attribute that gives a tag its name. */
function namingAttribute({ tag, attributes }: TagReport): string | undefined {
  if (tag === 'link') return 'rel'
  return tag === 'meta' ? META_NAMES.find(name => attributes[name]) : undefined
}

function keyOf(report: TagReport): string {
  const { tag, attributes } = report
  if (tag === 'meta' && 'charset' in attributes) return 'charset'
  return plainKey(attributes[namingAttribute(report) ?? '']?.trim().toLowerCase() || tag)
}

/** As a browser shows it. Line ends also differ between a commit and its checkout. */
const collapsed = (text: string): string => text.replace(/\s+/g, ' ').trim()

export function payloadIn({ attributes }: TagReport): string {
  return collapsed(attributes[PAYLOADS.find(name => name in attributes) ?? ''] ?? '')
}

export function readingsOf(report: TagReport): TagReading[] {
  const { tag, attributes } = report
  const names = Object.keys(attributes).filter(name => !UNRENDERED.includes(name))
  const text = (name: string): string => collapsed(attributes[name] ?? '')
  if (tag.endsWith('Attrs'))
    return names.map(name => ({ key: `${tag.replace('Attrs', '')} ${name}`, value: text(name), attribute: name }))
  const told = [namingAttribute(report), PAYLOADS.find(name => name in attributes)]
  const others = names.filter(name => !told.includes(name)).sort()
  const parts = [payloadIn(report), ...others.map(name => (text(name) ? `${name}="${text(name)}"` : name))]
  return [{ key: keyOf(report), value: parts.filter(Boolean).join(' ') }]
}

/** The four tags that have a status, by their keys. */
export function statusesOf({ titleStatus, description, canonical, ogImage }: RouteReport): Map<string, Status> {
  return new Map([
    ['title', titleStatus],
    ['description', description],
    ['canonical', canonical],
    ['og:image', ogImage],
  ])
}

export const reachesCrawlers = (status: Status | undefined): boolean => status === 'set' || status === 'dynamic'
