import type { FileStatus } from '../../model/types/finding.ts'
import type { Major } from '../../model/types/stack.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { VersionSource } from '../../project/apps/versions.ts'
import type { Project } from '../../project/project.ts'
import { absolute, relativeTo } from '../../files/paths.ts'
import { unreadFrameworksOf } from '../../frameworks/not-read.ts'
import { compareText } from '../../model/types/finding.ts'
import { groupBy } from '../../model/utils/group.ts'
import { declaredUnheadVersion, versionOf } from '../../project/apps/versions.ts'
import { isPageFile } from '../../files/pages.ts'

/** What a package was taken to be. */
export interface AppReport {
  /** Relative to the root, which is `.`. */
  root: string
  framework: string | null
  /** Its head libraries other than unhead. */
  libraries: string[]
  /** The major version. Null when it has none, or that cannot be told. */
  unhead: Major | null
  /** Where the version was read: that of unhead, or that of `broughtBy`. */
  versionFrom: VersionSource | null
  /** The release of the framework that brings unhead. With `orLater`, it is the lowest that a range allows. */
  broughtBy?: { version: string; orLater: boolean }
  /** How many of the reported files have head code. */
  headFiles: number
  /** Frameworks whose head code is not read, each with the folder of its built pages, if it has one. */
  notRead: { framework: string; build: string | null }[]
}

function originOfUnhead(app: AppInfo): Pick<AppReport, 'versionFrom' | 'broughtBy'> {
  if (app.stack.unhead === undefined) return { versionFrom: null }
  const maker = app.stack.instanceMaker()
  if (maker && maker.unhead !== app.stack.unhead)
    return { versionFrom: versionOf(maker.name, app.dependencies)?.source ?? null }
  const bringer = app.frameworks.find(framework => framework.unhead)
  const release = bringer?.packages?.map(name => versionOf(name, app.dependencies)).find(Boolean)
  if (!release) return { versionFrom: declaredUnheadVersion(app.dependencies)?.source ?? null }
  return {
    versionFrom: release.source ?? null,
    broughtBy: { version: `${release.major}.${release.minor}`, orLater: release.orLater },
  }
}

function describeApp(app: AppInfo, headFiles: number, nameOf: (path: string) => string): AppReport {
  return {
    root: nameOf(app.root),
    framework: app.stack.framework ?? null,
    libraries: app.frameworks.filter(each => each.isLibrary && each.managesHead).map(library => library.name),
    unhead: app.stack.runningUnhead() ?? null,
    ...originOfUnhead(app),
    headFiles,
    notRead: unreadFrameworksOf(app).map(({ title, build }) => ({
      framework: title,
      build: build ? nameOf(`${app.root}/${build}`) : null,
    })),
  }
}

/** The apps that the targets belong to. With no targets, the one at the root, which may be all templates. */
export function describeApps(project: Project, targets: readonly string[], files: readonly FileStatus[]): AppReport[] {
  const { root, workspace } = project
  const nameOf = (path: string): string => relativeTo(root, path) || '.'
  const sources = files.filter(({ file }) => !isPageFile(file))
  const headFiles = groupBy(sources, ({ file }) => workspace.appOf(absolute(root, file)))
  const members = targets.length > 0 ? targets : [`${root}/package.json`]
  return [...new Set(members.map(path => workspace.appOf(path)))]
    .map(app => describeApp(app, headFiles.get(app)?.length ?? 0, nameOf))
    .sort((a, b) => compareText(a.root, b.root))
}
