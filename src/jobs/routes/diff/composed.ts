import type { ComposedHead, ComposedTag } from '../../../model/types/app.ts'
import type { Span } from '../../../model/types/span.ts'
import type { Value } from '../../../model/types/value.ts'
import type { Place, TagReport } from '../describe.ts'
import type { ListedRoute, OpenRoutes } from '../run.ts'
import type { RouteState, TagSource, TagState } from './state.ts'
import type { ChangeOrigin } from './types.ts'
import { forbidsIndexing, ROBOTS_KEYS } from '../../../model/facts/robots.ts'
import { contentOf, payloadOf } from '../../../model/types/tag.ts'
import { outlinesOf, textsOf } from '../../../model/types/value.ts'
import { groupBy } from '../../../model/utils/group.ts'
import { reportOn } from '../run.ts'
import { readingsOf, statusesOf } from '../tag-reading.ts'

/** A formatter changes these, and not the meaning. */
const LAYOUT = /[\s'"`,;]/g

const outlineOf = (value: Value | undefined): string => JSON.stringify(outlinesOf(value).map(({ text }) => text))

const isBrowserOnly = ({ side }: TagReport): boolean => side === 'browser'

const filesOf = ({ file, through }: TagReport): string => `${file}\0${through?.file}`

const originIn = (side: ChangeOrigin['in'], { file, line, column }: Place): ChangeOrigin => ({
  file,
  line,
  column,
  in: side,
})

/** A doubt about what the server prints does not make a tag conditional. */
function isSetOnEveryVisit({ tag, entry }: ComposedTag): boolean {
  if (!entry.isCertainInBrowser) return tag.certain
  return entry.tags.some(({ span, certain }) => span === tag.span && certain)
}

function forbidsAlways(composed: ComposedTag): boolean {
  const content = payloadOf(composed.tag)
  const texts = textsOf(content)
  const runs = content?.kind === 'choice' ? content.options.length : 1
  return isSetOnEveryVisit(composed) && texts.length === runs && texts.every(({ value }) => forbidsIndexing(value))
}

function siteKey(name: string, ...places: (Place | undefined)[]): string {
  return JSON.stringify([name, ...places.map(place => place && [place.file, place.line, place.column])])
}

/** `reports` describe tags of this head. Those that are written at one place are in the same order in both. */
function tagStates(head: ComposedHead, reports: TagReport[], opened: OpenRoutes, side: ChangeOrigin['in']): TagState[] {
  const { project, locate } = opened
  const source = (role: string, span: Span | undefined): TagSource[] => {
    if (!span) return []
    const text = project.texts.textOf(span.file).slice(span.start, span.end).replace(LAYOUT, '')
    return [{ role, place: originIn(side, locate(span)), text }]
  }
  const sourcesOf = (role: string, { tag, entry }: ComposedTag): TagSource[] => [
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
    const { through } = report
    return readingsOf(report).map(({ key, value, attribute }): TagState => {
      const ofAttribute = source('attribute', composed.tag.attributes.findLast(({ name }) => name === attribute)?.span)
      return {
        key,
        value: report.conditional && !isSetOnEveryVisit(composed) ? `${value} (not on every visit)` : value,
        kin: report.file,
        place: ofAttribute[0]?.place ?? originIn(side, report),
        through: through && { name: through.name, ...originIn(side, through) },
        isBrowserOnly: isBrowserOnly(report),
        isNoindex: ROBOTS_KEYS.includes(key) && forbidsAlways(composed),
        code: {
          sources: [...ofAttribute, ...(own ? sourcesOf('tag', own) : [])],
          shapers: isTitle ? [...template, ...params] : params,
          unshaped: isTitle ? outlineOf(own && contentOf(own.tag)) : undefined,
          files: filesOf(report),
          overriddenFiles: report.overrides.map(filesOf),
        },
      }
    })
  })
}

/** A route of a commit or of the work tree, with the code behind each of its tags. */
export function stateOf(listed: ListedRoute, opened: OpenRoutes, side: ChangeOrigin['in']): RouteState {
  const { locale, translationOf } = listed.route
  const head = listed.route.head()
  const report = reportOn(listed, opened)
  const { route, app, file, redirect, browserOnlyBecause } = report
  const served = report.tags.filter(tag => !isBrowserOnly(tag))
  return {
    route,
    app,
    page: { file, line: 1, column: 1, in: side },
    redirect,
    locale,
    translationOf,
    browserOnlyBecause,
    statuses: statusesOf(report),
    tags: [
      ...tagStates(head.served ?? head, served, opened, side),
      ...tagStates(head, report.tags.filter(isBrowserOnly), opened, side),
    ],
    gaps: head.gaps.map(({ span, only }) => ({ place: span && originIn(side, opened.locate(span)), only })),
  }
}
