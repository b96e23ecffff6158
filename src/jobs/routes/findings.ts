import type { ComposedHead, Route } from '../../model/types/app.ts'
import type { Severity } from '../../model/types/finding.ts'
import type { Span } from '../../model/types/span.ts'
import type { Stack } from '../../model/types/stack.ts'
import type { Settings } from '../../engine/settings.ts'
import { judgedTags } from '../../model/queries/readers.ts'
import { groupBy } from '../../model/utils/group.ts'
import { spanKey } from '../../model/types/span.ts'
import { checkDocument } from '../../engine/document.ts'

export interface RouteProblem {
  ruleId: string
  severity: Severity
  message: string
  span: Span
  routes: string[]
}

export interface CheckedApp {
  routes: { route: Route; head: ComposedHead }[]
  stack: Stack
  /** The file for what every route shares: the config, or the root component. */
  home: string | undefined
}

const NAMED_ROUTES = 3

/** `all 12 routes`, or `/, /about, /tea and 2 more`. */
function routeList(routes: string[], areAll: boolean): string {
  if (areAll && routes.length > 1) return `all ${routes.length} routes`
  const named = routes.slice(0, NAMED_ROUTES).join(', ')
  return routes.length > NAMED_ROUTES ? `${named} and ${routes.length - NAMED_ROUTES} more` : named
}

/** A translation is named only where its original does not share the fault. */
function withRoutes(problem: RouteProblem, originals: ReadonlyMap<string, string | undefined>): RouteProblem {
  const affected = new Set(problem.routes)
  const named = problem.routes.filter(path => !affected.has(originals.get(path) ?? ''))
  const hasAll = affected.size === originals.size
  return { ...problem, message: `${problem.message} (${routeList(named, hasAll)})` }
}

/** A gap that names its tags leaves the others to be judged. */
const isComplete = ({ gaps }: ComposedHead): boolean => gaps.every(gap => gap.only)

/** Runs the document rules on each route. A fault is reported once, at its origin, however many routes share it. */
export function checkRoutes(
  { routes, stack, home }: CheckedApp,
  settings: Settings,
  silences: (ruleId: string, span: Span) => boolean,
): RouteProblem[] {
  const byOrigin = new Map<string, RouteProblem>()
  const missing: RouteProblem[] = []
  for (const { route, head } of routes) {
    const document = {
      origin: 'route' as const,
      tags: judgedTags(head),
      complete: isComplete(head),
      doubted: head.gaps.flatMap(gap => gap.only ?? []),
      unfilledTemplate:
        !head.ownTitle && head.template?.entry.dialect.rendersWithUnhead && stack.dialect.rendersWithUnhead
          ? head.template.tag
          : undefined,
      span: route.page,
    }
    for (const { rule, severity, message, span } of checkDocument(document, { settings, stack })) {
      if (silences(rule.id, span) || settings.ignores(span.file)) continue
      const key = `${rule.id}:${spanKey(span)}`
      const problem = byOrigin.get(key) ?? { ruleId: rule.id, severity, message, span, routes: [] }
      if (!byOrigin.has(key) && spanKey(span) === spanKey(route.page)) missing.push(problem)
      byOrigin.set(key, problem)
      if (!problem.routes.includes(route.path)) problem.routes.push(route.path)
    }
  }
  // What no route has is missing from the app, not from each page. A route with unread input cannot vouch for it.
  const judged = new Set(routes.filter(({ head }) => isComplete(head)).map(({ route }) => route.page.file)).size
  for (const [ruleId, problems] of groupBy(missing, problem => problem.ruleId)) {
    const [first] = problems
    if (!first || problems.length < 2 || problems.length < judged) continue
    for (const { span } of problems) byOrigin.delete(`${ruleId}:${spanKey(span)}`)
    const span = { ...first.span, file: home ?? first.span.file }
    if (!silences(ruleId, span))
      byOrigin.set(ruleId, { ...first, span, routes: problems.flatMap(problem => problem.routes) })
  }
  const originals = new Map(routes.map(({ route }) => [route.path, route.translationOf]))
  return [...byOrigin.values()].map(problem => withRoutes(problem, originals))
}
