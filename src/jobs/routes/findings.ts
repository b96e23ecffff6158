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
function routeList(routes: string[], total: number): string {
  if (routes.length === total && total > 1) return `all ${total} routes`
  const named = routes.slice(0, NAMED_ROUTES).join(', ')
  return routes.length > NAMED_ROUTES ? `${named} and ${routes.length - NAMED_ROUTES} more` : named
}

function withRoutes(problem: RouteProblem, total: number): RouteProblem {
  return { ...problem, message: `${problem.message} (${routeList(problem.routes, total)})` }
}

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
      complete: head.gaps.length === 0,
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
  const judged = routes.filter(({ head }) => head.gaps.length === 0).length
  for (const [ruleId, problems] of groupBy(missing, problem => problem.ruleId)) {
    const [first] = problems
    if (!first || problems.length < 2 || problems.length < judged) continue
    for (const { span } of problems) byOrigin.delete(`${ruleId}:${spanKey(span)}`)
    const span = { ...first.span, file: home ?? first.span.file }
    if (!silences(ruleId, span))
      byOrigin.set(ruleId, { ...first, span, routes: problems.flatMap(problem => problem.routes) })
  }
  return [...byOrigin.values()].map(problem => withRoutes(problem, routes.length))
}
