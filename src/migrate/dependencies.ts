import type { FileChange } from '../engine/fix.ts'
import type { Migration } from '../model/rule.ts'
import type { Project } from '../project/project.ts'
import type { AppInfo } from '../project/workspace.ts'
import { fileNaming } from '../engine/groups.ts'
import { relativeTo } from '../files/paths.ts'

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
// The first release of Nuxt that comes with unhead 3.
const NUXT_WITH_3 = '^4.5.0'

function changesIn(
  { stack }: AppInfo,
  path: string,
  changes: FileChange[],
  project: Project,
  { to, from }: Migration,
): Omit<DependencyChange, 'app'>[] {
  const declared = [...stack.packages]
  const added = [...new Set(changes.flatMap(change => [...change.packages]))].filter(name => !stack.packages.has(name))
  const isBehind = to === 3 && stack.unhead !== undefined && stack.unhead < 3
  const leavesNuxt2 = stack.framework === 'nuxt2' && from === 'vue-meta' && changes.length > 0
  const upgraded = isBehind
    ? declared.filter(name => /^(?:unhead$|@unhead\/)/.test(name) && !REPLACED.includes(name))
    : []
  // A plugin such as gatsby-plugin-react-helmet needs its library for as long as it stays.
  const isNeeded = (name: string): boolean =>
    declared.some(other => other.endsWith(`-${name}`)) || fileNaming(project, path, name) !== undefined
  const removed = declared.filter(
    name =>
      REPLACED.includes(name) &&
      changes.some(change => change.before.includes(name) || name === from) &&
      !isNeeded(name),
  )
  return [
    ...added.map(name => ({ action: 'add' as const, name, range: '^3.0.0' })),
    ...upgraded.map(name => ({ action: 'upgrade' as const, name, range: '^3.0.0' })),
    ...(leavesNuxt2 || (isBehind && stack.framework === 'nuxt')
      ? [{ action: 'upgrade' as const, name: 'nuxt', range: NUXT_WITH_3 }]
      : []),
    ...removed.map(name => ({ action: 'remove' as const, name })),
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
