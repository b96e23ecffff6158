import type { ConfigChoice } from '../../engine/config/config.ts'
import type { Route } from '../../model/types/app.ts'
import type { Finding, Report } from '../../model/types/finding.ts'
import type { Project } from '../../project/project.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Settings } from '../../engine/settings.ts'
import type { RouteProblem } from './findings.ts'
import type { Locate, RouteReport } from './describe.ts'
import { Failure } from '../../model/types/failure.ts'
import { compareFindings, summarize } from '../../model/types/finding.ts'
import { groupBy } from '../../model/utils/group.ts'
import { Lines } from '../../model/utils/lines.ts'
import { loadSettings } from '../../engine/config/load.ts'
import { openProject, unreadableIn } from '../../engine/open.ts'
import { unreadProjectFiles } from '../../engine/project-files.ts'
import { silencerFor } from '../../engine/silence.ts'
import { absolute, relativeTo, resolveRoot } from '../../files/paths.ts'
import { routerOf, routesOf } from '../../engine/compose/routes.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { describeRoute } from './describe.ts'
import { checkRoutes } from './findings.ts'
import { routesNamed } from './select.ts'
import { templateEntries } from './template.ts'

export interface BrowserOnlyApp {
  app: string
  reason: string
}

export interface RoutesReport extends Report {
  routes: RouteReport[]
  /** The apps of which the server renders no page. */
  browserOnly: BrowserOnlyApp[]
  findings: (Finding & { routes: string[] })[]
}

export interface RoutesOptions {
  cwd?: string
  config?: ConfigChoice
  /** The routes to report on; none means all. */
  names: string[]
}

interface RoutesOutcome {
  report: RoutesReport
  /** The text of a file as the report names it. */
  textOf: (file: string) => string
  /** For after the report: some files could not be read. */
  failure?: Failure
}

export interface ListedRoute {
  app: AppInfo
  route: Route
  path: string
  /** Relative to the root. */
  file: string
  /** Where to report what every route of the app lacks. */
  home: string | undefined
}

function routesIn(project: Project, app: AppInfo): ListedRoute[] {
  const router = routerOf(project, app)
  if (!router) return []
  const template = router.template ? templateEntries(project, router.template) : []
  const home = router.homes?.find(file => project.texts.textOf(file) !== '')
  return routesOf(project, app, router, template).map(route => ({
    app,
    route,
    path: route.path,
    file: relativeTo(project.root, route.page.file),
    home,
  }))
}

function allRoutes(project: Project, targets: string[], settings: Settings): ListedRoute[] {
  const wanted = new Set(targets)
  const apps = new Set(targets.map(file => project.workspace.appOf(file)))
  return [...apps]
    .flatMap(app => routesIn(project, app))
    .filter(({ app, route }) => wanted.has(route.page.file) || app.root === project.root)
    .filter(({ route }) => !settings.ignores(route.page.file))
}

export function noRoutes(): Failure {
  return new Failure(
    'no-routes',
    'No routes found. They are read from the pages of Nuxt, Next.js, SvelteKit, Astro, Gatsby and Vite apps, ' +
      'and from the routes of vue-router, React Router, Remix and TanStack Router.',
  )
}

export interface OpenRoutes {
  project: Project
  targets: string[]
  all: ListedRoute[]
  linesOf: (file: string) => Lines
  locate: Locate
}

/** Lists the routes under the root, of which there may be none. */
export function openRoutes(root: string, settings: Settings): OpenRoutes {
  const { project, targets } = openProject({ root, patterns: [], settings, allowUnmatched: true })
  project.link(targets)
  const linesOf = remembered((file: string) => new Lines(project.texts.textOf(file)))
  const locate: Locate = span => ({ file: relativeTo(root, span.file), ...linesOf(span.file).positionAt(span.start) })
  return { project, targets, all: allRoutes(project, targets, settings), linesOf, locate }
}

export function reportOn({ app, route }: ListedRoute, { project: { root }, locate }: OpenRoutes): RouteReport {
  return describeRoute(route, app.root === root ? '' : relativeTo(root, app.root), route.head(), locate)
}

function browserOnlyApps(selected: ListedRoute[], { all, project }: OpenRoutes): BrowserOnlyApp[] {
  return [...new Set(selected.map(({ app }) => app))].flatMap(app => {
    const own = all.filter(listed => listed.app === app && !listed.route.redirects())
    const reason = own[0]?.route.head().browserOnlyBecause
    if (!reason || !own.every(({ route }) => route.head().browserOnlyBecause)) return []
    return { app: app.root === project.root ? '' : relativeTo(project.root, app.root), reason }
  })
}

function problemsOf(project: Project, listed: ListedRoute[], settings: Settings): RouteProblem[] {
  const { silences } = silencerFor(project)
  return [...groupBy(listed, ({ app }) => app)].flatMap(([app, own]) => {
    const routes = own
      .filter(({ route }) => !route.redirects() && !route.isPart())
      .map(({ route }) => ({ route, head: route.head() }))
    return checkRoutes({ routes, stack: app.stack, home: own[0]?.home }, settings, silences)
  })
}

export async function runRoutes({ cwd, config, names }: RoutesOptions): Promise<RoutesOutcome> {
  const root = resolveRoot(cwd)
  const settings = loadSettings(root, config)
  const opened = openRoutes(root, settings)
  const { project, targets, all, linesOf } = opened
  if (all.length === 0) throw noRoutes()
  const selected = names.length > 0 ? [...new Set(names.flatMap(name => routesNamed(name, all)))] : all

  const findings = problemsOf(project, selected, settings)
    .map(({ ruleId, severity, message, span, routes }) => ({
      ruleId,
      severity,
      message,
      file: relativeTo(root, span.file),
      ...linesOf(span.file).rangeOf(span),
      fix: null,
      routes,
    }))
    .sort(compareFindings)
  const routes = selected.map(listed => reportOn(listed, opened))
  const unread = new Set(routes.flatMap(route => route.unknownBecause)).size
  return {
    report: {
      routes,
      browserOnly: browserOnlyApps(selected, opened),
      findings,
      files: [],
      ...unreadProjectFiles(project, targets),
      summary: { ...summarize(findings, [], targets.length), unread },
    },
    textOf: file => project.texts.textOf(absolute(root, file)),
    failure: unreadableIn(project, targets, []),
  }
}
