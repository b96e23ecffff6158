import type { UnreadFile } from '../model/types/finding.ts'
import type { AppInfo } from '../project/apps/app.ts'
import type { VersionSource } from '../project/apps/versions.ts'
import type { Project } from '../project/project.ts'
import { lazyPackage } from '../files/load.ts'
import { foldersUp, isInside, nameOf, relativeTo, statOf } from '../files/paths.ts'
import { readSettingsFile } from '../files/settings-file.ts'
import { messageOf } from '../model/types/failure.ts'
import { compareText } from '../model/types/finding.ts'
import { ADAPTERS } from '../model/types/fix.ts'
import { lockfileOf } from '../project/apps/lockfiles.ts'
import { versionOf } from '../project/apps/versions.ts'
import { parseJsonc } from '../project/graph/tsconfigs.ts'

const yaml = lazyPackage<typeof import('yaml')>('yaml')

const CATALOG_FILES = ['pnpm-workspace.yaml', '.yarnrc.yml']
const CONFLICT = /^<{7} /m
/** Yarn 1 has a format of its own. Later ones write YAML, with this key. */
const YARN_YAML = /^__metadata:/m

type Fault = [path: string, cause: string]

function checkSyntax(name: string, text: string): void {
  if (name.endsWith('.json') || name === 'bun.lock') return void parseJsonc(text)
  if (name === 'bun.lockb' || (name === 'yarn.lock' && !YARN_YAML.test(text))) return
  const [error] = yaml()
    .parseAllDocuments(text, { logLevel: 'silent', uniqueKeys: false })
    .flatMap(document => document.errors)
  // The lines after the first show the place.
  if (error) throw new Error(error.message.replace(/:?\n[^]*/, '.'))
}

/** The fault that the check throws, if any. */
function faultsOf(path: string, check: () => void): Fault[] {
  try {
    check()
    return []
  } catch (error) {
    return [[path, messageOf(error)]]
  }
}

/** The packages whose versions decide an app's findings, and that are not installed. */
function uninstalledIn({ frameworks, dependencies }: AppInfo): { name: string; source?: VersionSource }[] {
  const names = [...frameworks.flatMap(({ packages = [] }) => packages), ...ADAPTERS, 'unhead']
  return [...new Set(names)]
    .filter(name => dependencies.manifest.dependencies.has(name))
    .map(name => ({ name, source: versionOf(name, dependencies)?.source }))
    .filter(({ source }) => source !== 'installed')
}

/** The faults of the files that tell the apps' versions. None matters once packages are installed. */
function versionFaults(apps: readonly AppInfo[]): Fault[] {
  const checked = new Set<string>()
  // The apps of a monorepo share these files.
  const checkOnce = (path: string, read: () => string, parses: boolean): Fault[] => {
    if (checked.has(`${parses} ${path}`) || !statOf(path)) return []
    checked.add(`${parses} ${path}`)
    return faultsOf(path, () => {
      const text = read()
      if (CONFLICT.test(text)) throw new Error('it has an unresolved merge conflict.')
      if (parses) checkSyntax(nameOf(path), text)
    })
  }

  const faults = apps.flatMap(app => {
    const uninstalled = uninstalledIn(app)
    if (uninstalled.length === 0) return []
    const { manifest, top } = app.dependencies
    // A file takes up to seconds to parse, so that is done only when no lockfile has given a version.
    const unlocked = uninstalled.filter(({ source }) => source !== 'lockfile')
    const catalogs = CATALOG_FILES.map(name => `${top}/${name}`)
    const ofCatalogs = catalogs.flatMap(path => checkOnce(path, () => readSettingsFile(path), unlocked.length > 0))
    const lockfile = lockfileOf(app.dependencies)
    if (!lockfile) return ofCatalogs
    const ofText = checkOnce(lockfile.path, lockfile.text, unlocked.length === uninstalled.length)
    const ofVersions = faultsOf(lockfile.path, () => {
      const cause = unlocked.map(({ name }) => lockfile.whyNoVersion(name, manifest)).find(Boolean)
      if (cause) throw new Error(cause)
    })
    return [...ofCatalogs, ...ofText, ...ofVersions]
  })
  // The first fault of a file is the cause of its others.
  return [...new Map(faults.reverse())]
}

/** The manifests, tsconfigs and lockfiles that bear on the targets and could not be read, as a field of a report. */
export function unreadProjectFiles(project: Project, targets: readonly string[]): { unreadFiles?: UnreadFile[] } {
  const { root, workspace } = project
  const { tsconfigs } = project.graph.resolver
  const apps = [...new Set(targets.map(file => workspace.appOf(file)))]
  const repository = [...foldersUp(root)].find(folder => statOf(`${folder}/.git`)) ?? '/'
  // A manifest further up may be the one that lists the workspaces.
  const folders = apps.flatMap(app => [...foldersUp(app.root)]).filter(folder => isInside(repository, folder))
  const manifests = [...new Set(folders)].flatMap((folder): Fault[] => {
    const cause = workspace.manifestIn(folder)?.fault
    return cause ? [[`${folder}/package.json`, cause]] : []
  })
  for (const app of apps) tsconfigs.near(app.root)
  const unreadFiles = [...manifests, ...tsconfigs.faults, ...versionFaults(apps)]
    .map(([path, cause]) => ({ file: relativeTo(root, path), cause: cause.replace(/\.$/, '') }))
    .sort((a, b) => compareText(a.file, b.file))
  return unreadFiles.length > 0 ? { unreadFiles } : {}
}
