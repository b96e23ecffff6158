import type { FileChange } from '../../engine/fix.ts'
import type { Migration } from '../../model/types/rule.ts'
import type { Project } from '../../project/project.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import { frameworksOf } from '../../frameworks/index.ts'
import { fileNaming } from '../../engine/groups.ts'
import { foldersUp, relativeTo } from '../../files/paths.ts'
import { readManifest } from '../../project/apps/manifests.ts'

/** Something to change in a package.json, which is never edited. */
export interface DependencyChange {
  /** The folder of the app, relative to the root. */
  app: string
  action: 'add' | 'upgrade' | 'remove'
  name: string
  range?: string
}

const REPLACED = [
  '@vueuse/head',
  '@unhead/ssr',
  '@unhead/dom',
  '@unhead/shared',
  '@unhead/schema',
  '@unhead/addons',
  'react-helmet',
  'react-helmet-async',
  'vue-meta',
]
// From the peerDependencies of each adapter in version 3.
const PEERS = new Map([
  ['@unhead/react', { names: ['react', 'react-dom'], lowest: '19.2.4' }],
  ['@unhead/vue', { names: ['vue'], lowest: '3.5.18' }],
])
// It prints what react-helmet collected, so it has no work once that is gone.
const GATSBY_PLUGIN = 'gatsby-plugin-react-helmet'

/** The framework under an adapter, where the lowest version that the app asks for is too old for it. */
function peerUpgrades({ root, stack }: AppInfo, adapter: string): Omit<DependencyChange, 'app'>[] {
  const peer = PEERS.get(adapter)
  if (!peer) return []
  return peer.names.flatMap(name => {
    if (!stack.packages.has(name)) return []
    const range = [...foldersUp(root)].map(folder => readManifest(folder)?.dependencies.get(name)).find(Boolean)
    const lowest = /\d+(?:\.\d+){0,2}/.exec(range ?? '')?.[0] ?? '0'
    const isNewEnough = lowest.localeCompare(peer.lowest, 'en', { numeric: true }) >= 0
    return isNewEnough ? [] : { action: 'upgrade' as const, name, range: `^${peer.lowest}` }
  })
}

function changesIn(
  app: AppInfo,
  path: string,
  changes: FileChange[],
  project: Project,
  { to, from }: Migration,
): Omit<DependencyChange, 'app'>[] {
  const { stack } = app
  const declared = [...stack.packages]
  const added = [...new Set(changes.flatMap(change => [...change.packages]))].filter(name => !stack.packages.has(name))
  const isBehind = to === 3 && stack.unhead !== undefined && stack.unhead < 3
  const leavesDialect = from === stack.dialect.name && changes.length > 0
  const ownUpgrades = leavesDialect || isBehind ? frameworksOf(app).flatMap(({ upgrade }) => upgrade ?? []) : []
  const upgraded = isBehind
    ? declared.filter(name => /^(?:unhead$|@unhead\/)/.test(name) && !REPLACED.includes(name))
    : []
  // Only an app that leaves vue-meta is expected to be on Vue 2.
  const adapters = [...added, ...upgraded].filter(name => from === 'vue-meta' || name !== '@unhead/vue')
  // Any other plugin needs its library for as long as it stays.
  const isNeeded = (name: string): boolean =>
    declared.some(other => other.endsWith(`-${name}`) && !other.startsWith(GATSBY_PLUGIN)) ||
    fileNaming(project, path, name) !== undefined
  const removed = declared.filter(
    name =>
      REPLACED.includes(name) &&
      changes.some(change => change.before.includes(name) || name === from) &&
      !isNeeded(name),
  )
  const plugins = declared.filter(name => removed.some(library => name === `gatsby-plugin-${library}`))
  return [
    ...added.map(name => ({ action: 'add' as const, name, range: '^3.0.0' })),
    ...upgraded.map(name => ({ action: 'upgrade' as const, name, range: '^3.0.0' })),
    ...ownUpgrades.map(upgrade => ({ action: 'upgrade' as const, ...upgrade })),
    ...adapters.flatMap(adapter => peerUpgrades(app, adapter)),
    ...[...removed, ...plugins].map(name => ({ action: 'remove' as const, name })),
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
  return [...apps].flatMap(([app, path]) =>
    changesIn(
      app,
      path,
      changes.filter(change => workspace.appOf(change.path) === app),
      project,
      migration,
    ).map(change => ({ app: relativeTo(root, app.root) || '.', ...change })),
  )
}
