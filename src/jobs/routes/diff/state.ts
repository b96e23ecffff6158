import type { ComposedHead, ComposedTag } from '../../../model/types/app.ts'
import type { Span } from '../../../model/types/span.ts'
import type { Value } from '../../../model/types/value.ts'
import type { Place, RouteReport, TagReport } from '../describe.ts'
import type { ListedRoute, OpenRoutes } from '../run.ts'
import { forbidsIndexing } from '../../../model/queries/head.ts'
import { contentOf, payloadOf } from '../../../model/types/tag.ts'
import { outlinesOf, textsOf } from '../../../model/types/value.ts'
import { groupBy } from '../../../model/utils/group.ts'
import { reportOn } from '../run.ts'
import { readingsOf } from '../tag-reading.ts'

/** Code that has a say in a tag. When the tag changes, the first whose text differs is the cause. */
export interface Source {
  role: string
  place: Place
  text: string
}

export interface TagState {
  key: string
  value: string
  report: TagReport
  /** From the value outwards to the call that brings it in. */
  sources: Source[]
  /** The title template and the params. */
  shapers: Source[]
  /** A title before those apply. */
  unshaped?: string
  /** Every visit of a crawler is told not to index the page. */
  isNoindex: boolean
}

/** A route with all that a comparison needs, so that its files can go. */
export interface RouteState {
  report: RouteReport
  locale?: string
  translationOf?: string
  tags: TagState[]
  gaps: { place?: Place; only?: readonly string[] }[]
}

const ROBOTS_KEYS = ['robots', 'googlebot']
/** A formatter changes these, and not the meaning. */
const LAYOUT = /[\s'"`,;]/g

const outlineOf = (value: Value | undefined): string => JSON.stringify(outlinesOf(value).map(({ text }) => text))

export const isBrowserOnly = ({ side }: TagReport): boolean => side === 'browser'

function forbidsAlways({ tag }: ComposedTag): boolean {
  const content = payloadOf(tag)
  const texts = textsOf(content)
  const runs = content?.kind === 'choice' ? content.options.length : 1
  return tag.certain && texts.length === runs && texts.every(({ value }) => forbidsIndexing(value))
}

function siteKey(name: string, ...places: (Place | undefined)[]): string {
  return JSON.stringify([name, ...places.map(place => place && [place.file, place.line, place.column])])
}

/** `reports` describe tags of this head. Those that are written at one place are in the same order in both. */
function tagStates(head: ComposedHead, reports: TagReport[], { project, locate }: OpenRoutes): TagState[] {
  const source = (role: string, span: Span | undefined): Source[] => {
    if (!span) return []
    const text = project.texts.textOf(span.file).slice(span.start, span.end).replace(LAYOUT, '')
    return [{ role, place: locate(span), text }]
  }
  const sourcesOf = (role: string, { tag, entry }: ComposedTag): Source[] => [
    ...source(`${role} value`, (contentOf(tag) ?? payloadOf(tag))?.span),
    ...source(role, tag.span),
    ...source(`${role} call`, entry.through?.span),
  ]
  const params = [...head.params].flatMap(([name, { span }]) => source(`%${name}`, span))
  const template = head.template ? sourcesOf('template', head.template) : []

  const bySite = groupBy(head.tags, ({ tag, entry: { through } }) =>
    siteKey(tag.name, locate(tag.span), through && locate(through.span)),
  )

  return reports.flatMap(report => {
    const composed = bySite.get(siteKey(report.tag, report, report.through))?.shift()
    if (!composed) return []
    const isTitle = report.tag === 'title'
    const own = isTitle ? head.ownTitle : composed
    return readingsOf(report).map(({ key, value, attribute }) => ({
      key,
      value: report.conditional ? `${value} (not on every visit)` : value,
      report,
      sources: [
        ...source('attribute', composed.tag.attributes.findLast(({ name }) => name === attribute)?.span),
        ...(own ? sourcesOf('tag', own) : []),
      ],
      shapers: isTitle ? [...template, ...params] : params,
      unshaped: isTitle ? outlineOf(own && contentOf(own.tag)) : undefined,
      isNoindex: ROBOTS_KEYS.includes(key) && !isBrowserOnly(report) && forbidsAlways(composed),
    }))
  })
}

export function stateOf(listed: ListedRoute, opened: OpenRoutes): RouteState {
  const { locale, translationOf } = listed.route
  const head = listed.route.head()
  const report = reportOn(listed, opened)
  const served = report.tags.filter(tag => !isBrowserOnly(tag))
  return {
    report,
    locale,
    translationOf,
    tags: [
      ...tagStates(head.served ?? head, served, opened),
      ...tagStates(head, report.tags.filter(isBrowserOnly), opened),
    ],
    gaps: head.gaps.map(({ span, only }) => ({ place: span && opened.locate(span), only })),
  }
}
