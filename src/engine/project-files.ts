import type { UnreadFile } from '../model/types/finding.ts'
import type { AppInfo } from '../project/apps/app.ts'
import type { Project } from '../project/project.ts'
import { lazyPackage } from '../files/load.ts'
import { foldersUp, isInside, nameOf, relativeTo, statOf } from '../files/paths.ts'
import { MAX_SOURCE_BYTES } from '../files/read.ts'
import { readSettingsFile } from '../files/settings-file.ts'
import { messageOf } from '../model/types/failure.ts'
import { compareText } from '../model/types/finding.ts'
import { lockfileIn } from '../project/apps/lockfiles.ts'
import { declaredUnheadVersion, versionOf } from '../project/apps/versions.ts'
import { parseJsonc } from '../project/graph/tsconfigs.ts'

const yaml = lazyPackage<typeof import('yaml')>('yaml')

const CATALOG_FILES = ['pnpm-workspace.yaml', '.yarnrc.yml']
const CONFLICT = /^<{7} /m
/** Yarn 1 has a format of its own. Later ones write YAML, with this key. */
const YARN_YAML = /^__metadata:/m

type Fault = [path: string, cause: string]

function checkSyntax(name: string, text: string): void {
  if (name.endsWith('.json') || name === 'bun.lock') return void parseJsonc(text)
  if (name === 'yarn.lock' && !YARN_YAML.test(text)) return
  const [error] = yaml()
    .parseAllDocuments(text, { logLevel: 'silent', uniqueKeys: false })
    .flatMap(document => document.errors)
  // The lines after the first show the place.
  if (error) throw new Error(error.message.replace(/:?\n[^]*/, '.'))
}

function faultsIn(path: string, parses: boolean): Fault[] {
  const stats = statOf(path)
  // A lockfile past the limit is sound, and its start is still searched.
  if (!stats || stats.size > MAX_SOURCE_BYTES) return []
  try {
    const text = readSettingsFile(path)
    if (CONFLICT.test(text)) throw new Error('it has an unresolved merge conflict.')
    if (parses) checkSyntax(nameOf(path), text)
    return []
  } catch (error) {
    return [[path, messageOf(error)]]
  }
}

/** The files that tell an app's versions, each with whether to parse it. None matters once packages are installed. */
function versionFilesOf({ frameworks, dependencies }: AppInfo): [path: string, parses: boolean][] {
  const declared = frameworks
    .flatMap(({ packages = [] }) => packages)
    .filter(name => dependencies.manifest.dependencies.has(name))
  const sources = [
    ...declared.map(name => versionOf(name, dependencies)?.source),
    ...[declaredUnheadVersion(dependencies)].flatMap(version => version?.source ?? []),
  ]
  if (sources.length > 0 && sources.every(source => source === 'installed')) return []
  const { top } = dependencies
  const lockfile = lockfileIn(top)
  // A catalog is not consulted for a version that is installed or locked.
  const needsCatalog = sources.some(source => source !== 'installed' && source !== 'lockfile')
  const catalogs = CATALOG_FILES.map((name): [string, boolean] => [`${top}/${name}`, needsCatalog])
  // A lockfile takes up to seconds to parse, so that is done only when it has failed to give a version.
  const hasFailed = sources.length > 0 && !sources.includes('lockfile')
  return lockfile ? [...catalogs, [`${top}/${lockfile.name}`, hasFailed]] : catalogs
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
  const versionFiles = new Map(apps.flatMap(versionFilesOf).sort(([, a], [, b]) => Number(a) - Number(b)))
  const unreadFiles = [...manifests, ...tsconfigs.faults, ...[...versionFiles].flatMap(each => faultsIn(...each))]
    .map(([path, cause]) => ({ file: relativeTo(root, path), cause: cause.replace(/\.$/, '') }))
    .sort((a, b) => compareText(a.file, b.file))
  return unreadFiles.length > 0 ? { unreadFiles } : {}
}
