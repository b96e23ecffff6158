import type { Vocabulary } from '../../syntax/vocabulary.ts'
import type { AppInfo } from '../apps/app.ts'
import type { Workspace } from '../apps/workspace.ts'
import { readdirSync } from 'node:fs'
import { foldersUp, isInside, nameOf } from '../../files/paths.ts'
import { readOptional } from '../../files/read.ts'
import { Memo, remembered } from '../../model/utils/remembered.ts'
import { isAppConfig } from '../../syntax/vocabulary.ts'

const TSCONFIG = /\/[tj]sconfig[^/]*\.json$/

/** The text of the files in a folder that can define aliases. */
function aliasFilesIn(folder: string, vocabulary: Vocabulary): string {
  try {
    const paths = readdirSync(folder).map(name => `${folder}/${name}`)
    const configs = paths.filter(path => TSCONFIG.test(path) || isAppConfig(path, vocabulary))
    return configs.map(path => readOptional(path)).join('\n')
  } catch {
    return ''
  }
}

/** In a monorepo, most files cannot import from a self-contained app, and need not be searched for its exports. */
export class Boundaries {
  private readonly workspace: Workspace
  private readonly aliasFiles: (folder: string) => string
  private readonly verdicts = new Memo<string, Memo<AppInfo, boolean>>()

  /** What an import from outside has to spell. Empty for a library or a part, which anything may use. */
  private readonly namesOf = remembered((app: AppInfo): string[] => {
    const { workspace } = this
    const isSelfContained = app.frameworks.some(framework => framework.isSelfContained)
    if (!isSelfContained || app.root === workspace.root || workspace.appsExtending(app).length > 0) return []
    const folder = nameOf(app.root)
    const name = workspace.manifestIn(app.root)?.name ?? folder
    return name.includes(folder) ? [folder] : [folder, name]
  })

  private readonly hasAliasFor = remembered((app: AppInfo) =>
    remembered((user: AppInfo) => {
      const namesApp = (folder: string): boolean => this.aliasFiles(folder).includes(nameOf(app.root))
      return isInside(user.root, app.root) || [...foldersUp(user.root)].some(namesApp)
    }),
  )

  constructor(workspace: Workspace, vocabulary: Vocabulary) {
    this.workspace = workspace
    this.aliasFiles = remembered(folder => {
      // The folders reach up to `/`. Those above the project change all day, so the listing stands for them all.
      workspace.dependOnListing()
      return aliasFilesIn(folder, vocabulary)
    })
  }

  forget(file: string): void {
    this.verdicts.forget(file)
  }

  mayImport(file: string, text: string, app: AppInfo): boolean {
    if (isInside(app.root, file)) return true
    const names = this.namesOf(app)
    if (names.length === 0) return true
    const namesApp = (): boolean =>
      this.hasAliasFor(app)(this.workspace.appOf(file)) || names.some(name => text.includes(name))
    return this.verdicts.get(file, () => new Memo()).get(app, namesApp)
  }
}
