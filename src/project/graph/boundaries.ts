import type { AppInfo, Workspace } from '../apps/workspace.ts'
import { readdirSync } from 'node:fs'
import { foldersUp, isInside, nameOf } from '../../files/paths.ts'
import { readOptional } from '../../files/read.ts'
import { remembered } from '../apps/workspace.ts'

const DEFINES_ALIASES = /^(?:[tj]sconfig.*\.json|nuxt\.config\..*)$/

function aliasFilesIn(folder: string): string {
  try {
    return readdirSync(folder)
      .filter(name => DEFINES_ALIASES.test(name))
      .map(name => readOptional(`${folder}/${name}`))
      .join('\n')
  } catch {
    return ''
  }
}

/** In a monorepo, most files cannot import from a Nuxt app, and need not be searched for its exports. */
export class Boundaries {
  private readonly workspace: Workspace
  private readonly aliasFiles = remembered(aliasFilesIn)
  /** What an import from outside has to spell. Empty for a library or a layer, which anything may use. */
  private readonly namesOf = remembered((app: AppInfo): string[] => {
    if (!app.nuxt || app.root === this.workspace.root || this.workspace.appsExtending(app).length > 0) return []
    const [folder, name = folder] = [nameOf(app.root), this.workspace.manifestIn(app.root)?.name]
    return name.includes(folder) ? [folder] : [folder, name]
  })

  private readonly isAliased = remembered((app: AppInfo) =>
    remembered(
      (from: AppInfo) =>
        isInside(from.root, app.root) ||
        [...foldersUp(from.root)].some(folder => this.aliasFiles(folder).includes(nameOf(app.root))),
    ),
  )

  private readonly verdicts = remembered<AppInfo, Map<string, boolean>>(() => new Map())

  constructor(workspace: Workspace) {
    this.workspace = workspace
  }

  mayImport(file: string, text: string, app: AppInfo): boolean {
    if (isInside(app.root, file)) return true
    const names = this.namesOf(app)
    if (names.length === 0) return true
    const verdicts = this.verdicts(app)
    if (!verdicts.has(file))
      verdicts.set(file, this.isAliased(app)(this.workspace.appOf(file)) || names.some(name => text.includes(name)))
    return verdicts.get(file) === true
  }
}
