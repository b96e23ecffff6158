import type { ComposedHead, ComposedTag, Gap, Route } from '../../model/types/app.ts'
import type { Span } from '../../model/types/span.ts'
import type { Tag } from '../../model/types/tag.ts'
import type { ChangeOrigin } from '../routes/diff/types.ts'
import type { OpenRoutes } from '../routes/run.ts'
import type { PlacedStatement } from './head.ts'
import type { ComparedPage, SideOptions } from './types.ts'
import { relativeTo } from '../../files/paths.ts'
import { mayReplace } from '../../model/queries/doubts.ts'
import { mayHold } from '../../model/queries/head.ts'
import { parseUrl } from '../../model/queries/resources.ts'
import { keywordOf } from '../../model/types/tag.ts'
import { headOf } from './head.ts'
import { statementsOf } from './statements.ts'

const NAMING_ATTRIBUTES = new Map([
  ['meta', ['name', 'property']],
  ['link', ['rel']],
])

/** A tag under a condition leaves its place, on the other visits, to those that it overrides. */
function withStandIns(composed: ComposedTag): ComposedTag[] {
  // The title that is composed already has the texts of its rivals.
  if (composed.tag.certain || composed.tag.name === 'title') return [composed]
  const standIns = composed.overrides.map(old => ({ ...old, tag: { ...old.tag, certain: false } }))
  return [composed, ...standIns]
}

/** A meta tag or link whose name is decided at run time may be any of its kind. */
function gapOf(tag: Tag): Gap | [] {
  const names = NAMING_ATTRIBUTES.get(tag.name) ?? []
  const isNamed = names.some(name => keywordOf(tag, name) !== undefined)
  const isUntold = !isNamed && names.some(name => mayHold(tag, name, () => true))
  return isUntold ? { reason: 'the name of a tag is not known', only: [`<${tag.name}>`] } : []
}

/** The head of a route, as its source tells it. */
export function composedPage(
  route: Route,
  { locate }: OpenRoutes,
  { side, otherKind, root, siteUrl = '' }: SideOptions,
): ComparedPage {
  const site = { ownHosts: () => [parseUrl(siteUrl)?.host ?? ''] }
  const originOf = (span: Span): ChangeOrigin => ({ ...locate(span), file: relativeTo(root, span.file), in: side })
  const statementsIn = ({ tags }: ComposedHead, isBrowserOnly: boolean): PlacedStatement[] =>
    tags.flatMap(withStandIns).flatMap(({ tag, entry: { through } }) => {
      const places = {
        place: originOf(tag.span),
        through: through && { name: through.name, ...originOf(through.span) },
      }
      return statementsOf(tag, site).map(statement => ({ ...statement, ...places, isBrowserOnly }))
    })

  // A build or a server shows only what crawlers get.
  const withBrowserTags = otherKind === 'source'
  const head = route.head()
  const served = head.served ?? head
  const statements = [...statementsIn(served, false), ...(withBrowserTags ? statementsIn(head, true) : [])]
  const gaps = [...(withBrowserTags ? head : served).gaps, ...served.tags.flatMap(({ tag }) => gapOf(tag))]
  return {
    route: route.path,
    app: '',
    page: originOf(route.page),
    redirect: route.redirects(),
    locale: route.locale,
    translationOf: route.translationOf,
    browserOnlyBecause: withBrowserTags ? head.browserOnlyBecause : undefined,
    ...headOf(
      statements.filter(({ key }) => !served.gaps.some(gap => mayReplace(gap, key))),
      gaps.map(({ span, only }) => ({ place: span && originOf(span), only })),
    ),
  }
}
