import type { FileChange } from '../../engine/fix.ts'
import type { Peers } from '../../frameworks/framework.ts'
import type { Migration } from '../../model/types/rule.ts'
import type { Project } from '../../project/project.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import { departureFor, departures, frameworks, frameworksOf } from '../../frameworks/index.ts'
import { fileNaming } from '../../engine/groups.ts'
import { foldersUp, relativeTo } from '../../files/paths.ts'
import { readManifest } from '../../project/apps/manifests.ts'
import { readVueusePresets } from '../../read/upgrade/presets.ts'

/** Something to change in a package.json, which is never edited. */
export interface DependencyChange {
  /** The folder of the app, relative to the root. */
  app: string
  action: 'add' | 'upgrade' | 'remove'
  name: string
  range?: string
}

type AppChange = Omit<DependencyChange, 'app'>

const REPLACED = [
  '@vueuse/head',
  '@unhead/ssr',
  '@unhead/dom',
  '@unhead/shared',
  '@unhead/schema',
  '@unhead/addons',
  ...frameworks.flatMap(({ departure, packages = [] }) => (departure ? packages : [])),
]
const PLUGINS = [...departures.values()].flatMap(({ plugins = [] }) => plugins)
// `unhead`, `@unhead/vue`
const UNHEAD_PACKAGE = /^(?:unhead$|@unhead\/)/
// The `18.2.0` of `^18.2.0 || ^19`.
const FIRST_VERSION = /\d+(?:\.\d+){0,2}/

/** The framework under an adapter, where the lowest version that the app asks for is too old for it. */
function peerUpgrades({ root, stack }: AppInfo, peers: Peers): AppChange[] {
  return peers.names.flatMap(name => {
    if (!stack.packages.has(name)) return []
    const range = [...foldersUp(root)].map(folder => readManifest(folder)?.dependencies.get(name)).find(Boolean)
    const lowest = FIRST_VERSION.exec(range ?? '')?.[0] ?? '0'
    const isNewEnough = lowest.localeCompare(peers.lowest, 'en', { numeric: true }) >= 0
    return isNewEnough ? [] : { action: 'upgrade' as const, name, range: `^${peers.lowest}` }
  })
}

function peersOf(adapter: string, { from }: Migration): Peers[] {
  return [...frameworks, departureFor(from)].flatMap(owner => (owner?.peers?.adapter === adapter ? owner.peers : []))
}

/** The packages that the app no longer needs. `path` is any file of the app. */
function unusedPackages(project: Project, path: string, changes: FileChange[], { from }: Migration): string[] {
  const declared = [...project.workspace.appOf(path).stack.packages]
  // A plugin that is not known to go with its library needs it for as long as it stays.
  const strangers = declared.filter(name => !PLUGINS.some(plugin => plugin.name === name))
  const isNeeded = (name: string): boolean =>
    strangers.some(other => other.endsWith(`-${name}`)) || fileNaming(project, path, name) !== undefined
  const wasLeft = (name: string): boolean => changes.some(change => change.before.includes(name) || name === from)
  const libraries = declared.filter(name => REPLACED.includes(name) && wasLeft(name) && !isNeeded(name))
  const idlePlugins = PLUGINS.filter(({ library }) => libraries.includes(library)).map(({ name }) => name)
  return [...libraries, ...declared.filter(name => idlePlugins.includes(name))]
}

/** What an app needs that gets `@vueuse/head` through an auto-import preset, which no fix rewrites. */
function presetChanges(app: AppInfo, { to }: Migration): AppChange[] {
  const hasPreset = (file: string): boolean => readVueusePresets(app.modules.at(file)).length > 0
  if (to !== 3 || !app.filesMatching(/@vueuse\/head/).some(hasPreset)) return []
  const { packages, instanceMaker } = app.stack
  const maker = instanceMaker()
  const changes: AppChange[] = []
  if (!packages.has('@unhead/vue'))
    changes.push({ action: 'add', name: '@unhead/vue', range: `^${maker?.latest.unhead ?? to}.0.0` })
  if (maker && maker.unhead < maker.latest.unhead)
    changes.push({ action: 'upgrade', name: maker.name, range: maker.latest.range })
  if (packages.has('@vueuse/head')) changes.push({ action: 'remove', name: '@vueuse/head' })
  return changes
}

function changesIn(
  app: AppInfo,
  path: string,
  changes: FileChange[],
  project: Project,
  migration: Migration,
): AppChange[] {
  const { stack } = app
  const added = [...new Set(changes.flatMap(change => [...change.packages]))].filter(name => !stack.packages.has(name))
  const isBehind = migration.to === 3 && stack.unhead !== undefined && stack.unhead < 3
  const leavesDialect = migration.from === stack.dialect.name && changes.length > 0
  const ownUpgrades = leavesDialect || isBehind ? frameworksOf(app).flatMap(({ upgrade }) => upgrade ?? []) : []
  const staying = [...stack.packages].filter(name => UNHEAD_PACKAGE.test(name) && !REPLACED.includes(name))
  const upgraded = isBehind ? staying : []
  const forPreset = presetChanges(app, migration).filter(({ name }) => !added.includes(name))
  const adapters = forPreset.filter(({ action }) => action === 'add').map(({ name }) => name)
  const peers = [...added, ...adapters, ...upgraded].flatMap(adapter => peersOf(adapter, migration))
  return [
    ...added.map(name => ({ action: 'add' as const, name, range: '^3.0.0' })),
    ...upgraded.map(name => ({ action: 'upgrade' as const, name, range: '^3.0.0' })),
    ...ownUpgrades.map(upgrade => ({ action: 'upgrade' as const, ...upgrade })),
    ...forPreset,
    ...peers.flatMap(each => peerUpgrades(app, each)),
    ...unusedPackages(project, path, changes, migration).map(name => ({ action: 'remove' as const, name })),
  ]
}

/** What each app must install for the migrated code to run, and what it no longer needs. */
export function dependencyChanges(
  project: Project,
  targets: readonly string[],
  changes: FileChange[],
  migration: Migration,
): DependencyChange[] {
  const { workspace, root } = project
  const apps = new Map(targets.filter(path => project.isRelevant(path)).map(path => [workspace.appOf(path), path]))
  return [...apps].flatMap(([app, path]) => {
    const own = changes.filter(change => workspace.appOf(change.path) === app)
    const folder = relativeTo(root, app.root) || '.'
    return changesIn(app, path, own, project, migration).map(change => ({ app: folder, ...change }))
  })
}
