import type { AppInfo, ExportRef, Surroundings } from '../apps/app.ts'
import type { Workspace } from '../apps/workspace.ts'
import type { Modules } from '../modules.ts'
import type { Texts } from '../texts.ts'
import type { Barrels } from './barrels.ts'
import type { Resolver } from './resolver.ts'
import { isInside, pathsIn } from '../../files/paths.ts'
import { groupBy } from '../../model/utils/group.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { kindOf } from '../../syntax/module.ts'
import { SERVER_HALF } from '../../read/sites/components.ts'
import { defaultName, exportedNames } from './export-search.ts'

/** `/pages/tea.vue` and `/layouts/wide.vue`, but not `/pages/components/Card.vue`. */
export const PAGE_OR_LAYOUT = /\/(?:pages|layouts)\/(?!.*components\/)/

const depthOf = (file: string): number => file.split('/').length

/** `Map.server.vue` or `Map.vue`, which the server renders in place of `Map.client.vue`. */
const isServerHalf = (file: string, chosen = ''): boolean =>
  file !== chosen && file.replace(/(?:\.server)?\.vue$/, '.client.vue') === chosen

interface AutoImports {
  /** What a config names. */
  listed: Map<string, ExportRef>
  /** What the raw text of the scanned folders seems to export under each name. The first that is code wins. */
  seen: ReadonlyMap<string, ExportRef[]>
}

interface Parts {
  workspace: Workspace
  texts: Texts
  modules: Modules
  resolver: Resolver
  barrels: Barrels
}

/** The functions and components that a build supplies to an app's files without an import. */
export class SuppliedNames {
  private readonly parts: Parts
  private readonly autoImportsOf = remembered((app: AppInfo) => this.readAutoImports(app))
  private readonly exportedInCode = remembered((file: string) => exportedNames(this.parts.modules.codeOf(file)))
  private readonly componentsOf = remembered((app: AppInfo) => {
    const named = app.frameworks.flatMap(framework => framework.components?.(app, this.around(app)) ?? [])
    const byName = new Map(named.filter(([name]) => name).reverse())
    const halves = named.filter(([name, file]) => isServerHalf(file, byName.get(name)))
    for (const [name, file] of halves) byName.set(name + SERVER_HALF, file)
    return byName
  })
  private readonly componentsByFile = remembered((app: AppInfo) => groupBy(this.componentsOf(app), ([, file]) => file))

  constructor(parts: Parts) {
    this.parts = parts
  }

  autoImport(user: string, name: string): ExportRef | undefined {
    const { listed, seen } = this.autoImportsOf(this.parts.workspace.appOf(user))
    return listed.get(name) ?? seen.get(name)?.find(exported => this.isExportedInCode(exported))
  }

  componentFile(user: string, name: string): string | undefined {
    const components = this.componentsOf(this.parts.workspace.appOf(user))
    return components.get(name) ?? components.get(name.replace(/^Lazy/, ''))
  }

  /** The tags under which templates can use the file. A part lends its components to the apps that it is part of. */
  tagsFor(file: string): { tag: string; app: AppInfo }[] {
    const { workspace } = this.parts
    const own = workspace.appOf(file)
    // Most providers are pages, and naming every component of the app for their sake would be wasted.
    const isPage = PAGE_OR_LAYOUT.test(file.slice(own.root.length))
    if (isPage && !own.frameworks.some(framework => framework.registersAnyFolder?.(own))) return []
    return [own, ...workspace.appsExtending(own)].flatMap(user => {
      const tags = this.componentsByFile(user).get(file) ?? []
      return tags.flatMap(([tag]) => [user, own].map(app => ({ tag: tag.replace(SERVER_HALF, ''), app })))
    })
  }

  private around(app: AppInfo): Surroundings {
    const { workspace, texts, resolver } = this.parts
    return { files: workspace.filesNear(app), texts, fileFor: (from, source) => resolver.fileFor(from, source) }
  }

  /** Nested files count too, since an index may pass them on. */
  private exportsIn(folder: string, files: readonly string[]): ExportRef[] {
    const { texts, barrels } = this.parts
    const scripts = pathsIn(folder, files).filter(path => kindOf(path) === 'script')
    return scripts
      .sort((a, b) => depthOf(a) - depthOf(b))
      .flatMap(file => {
        const outside = barrels.reachOf(file).filter(other => !isInside(folder, other))
        const passedOn = outside.flatMap(other => exportedNames(texts.textOf(other))).filter(name => name !== 'default')
        return [...exportedNames(texts.textOf(file)), ...passedOn].map(name => ({ file, name }))
      })
  }

  private isExportedInCode({ file, name }: ExportRef): boolean {
    const { texts, barrels } = this.parts
    const exportsIt = (home: string): boolean =>
      texts.textOf(home).includes(name) && this.exportedInCode(home).includes(name)
    return exportsIt(file) || (name !== 'default' && barrels.reachOf(file).some(exportsIt))
  }

  private readAutoImports(app: AppInfo): AutoImports {
    const around = this.around(app)
    const supplied = app.frameworks.flatMap(framework => framework.autoImports?.(app, around) ?? [])
    const folders = supplied.flatMap(({ folders }) => folders)
    const exports = folders.flatMap(folder => this.exportsIn(folder, around.files))
    return {
      listed: new Map(supplied.flatMap(({ listed }) => listed ?? [])),
      seen: groupBy(exports, ({ file, name }) => (name === 'default' ? defaultName(file) : name)),
    }
  }
}
