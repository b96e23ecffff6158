import type { Settings } from '../../../engine/settings.ts'
import type { Mirror } from '../../../files/git/tree.ts'
import type { Failure } from '../../../model/types/failure.ts'
import type { RoutesOptions } from '../run.ts'
import type { RouteState } from './state.ts'
import type { ChangeOrigin, RoutesDiff } from './types.ts'
import { loadSettings } from '../../../engine/config/load.ts'
import { unreadableIn } from '../../../engine/open.ts'
import { commitOf, topOf } from '../../../files/git/git.ts'
import { withSnapshot } from '../../../files/git/snapshot.ts'
import { inCopy } from '../../../files/git/tree.ts'
import { resolveRoot, statOf } from '../../../files/paths.ts'
import { noRoutes, openRoutes } from '../run.ts'
import { routesNamed } from '../select.ts'
import { compareRoutes } from './compare.ts'
import { stateOf } from './composed.ts'

function statesIn(
  root: string,
  settings: Settings,
  side: ChangeOrigin['in'],
): { states: RouteState[]; failure?: Failure } {
  const opened = openRoutes(root, settings)
  const states = opened.all.map(listed => stateOf(listed, opened, side))
  return { states, failure: unreadableIn(opened.project, opened.targets, []) }
}

/** The config of the work tree counts for the commit too, whose own config is code and never runs. */
function statesInCommit(mirror: Mirror, root: string, settings: Settings): RouteState[] {
  const oldRoot = inCopy(mirror, root)
  if (!statOf(oldRoot)?.isDirectory()) return []
  const inWorkTree = (file: string): string => inCopy({ top: mirror.copy, copy: mirror.top }, file)
  const oldSettings: Settings = {
    ...settings,
    ignores: file => settings.ignores(inWorkTree(file)),
    ruleFor: (ruleId, file) => settings.ruleFor(ruleId, inWorkTree(file)),
    wrappers: file => settings.wrappers(inWorkTree(file)),
  }
  return statesIn(oldRoot, oldSettings, 'commit').states
}

/** A name may mean a route of either side. */
function filterFor(names: string[], states: RouteState[]): (state: RouteState) => boolean {
  const listed = states.map(({ route, page }) => ({ path: route, file: page.file }))
  const paths = new Set(names.flatMap(name => routesNamed(name, listed)).map(({ path }) => path))
  return ({ route }) => names.length === 0 || paths.has(route)
}

/** Compares the heads of the work tree with those of a commit. `failure` is for after the report. */
export async function runRoutesDiff(
  { cwd, config, names }: RoutesOptions,
  ref: string,
): Promise<{ diff: RoutesDiff; failure?: Failure }> {
  const root = resolveRoot(cwd)
  const top = await topOf(root)
  const commit = await commitOf(top, ref)
  const settings = loadSettings(root, config)
  const { states: after, failure } = statesIn(root, settings, 'work-tree')
  const before = await withSnapshot(top, commit, mirror => statesInCommit(mirror, root, settings))
  if (before.length === 0 && after.length === 0) throw noRoutes()
  const isAsked = filterFor(names, [...after, ...before])
  return { diff: { ref, commit, ...compareRoutes(before.filter(isAsked), after.filter(isAsked)) }, failure }
}
