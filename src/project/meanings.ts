import type { Host, Import, Model, Visit } from '../interpret/host.ts'
import type { Models } from '../read/seen/models.ts'
import type { Origin } from '../syntax/script/origin.ts'
import type { AppInfo, AppSupport, ValueSources } from './apps/app.ts'
import type { ModuleGraph } from './graph/graph.ts'
import { once, remembered } from '../model/utils/remembered.ts'
import { libraryModels } from '../read/library-models.ts'
import { dataValue } from '../read/seen/borrowed.ts'
import { memberOf } from '../read/seen/collections.ts'
import { fromView, modelAmong } from '../read/seen/models.ts'
import { pathModels } from './apps/config-paths.ts'
import { dataReader } from './data-files.ts'
import { globModels } from './globs.ts'

// `vite.config.ts`, `.vitepress/config.mts` or `gatsby-node.js`, which Node runs where they are.
const RUN_AS_IS = /[./]config\.[cm]?[jt]s$|\/gatsby-node\b/

/** What a name from outside a file means to the interpreter: code of the project, data, or a model. */
export class Meanings implements Pick<Host, 'importOf' | 'isModelled'> {
  private readonly graph: ModuleGraph
  private readonly dataIn: (file: string) => unknown
  private readonly modelsOf: (app: AppInfo) => (source: string | undefined) => (name: string) => Model | undefined

  constructor(graph: ModuleGraph, linker: ValueSources['linker'], frameworksOf: (app: AppInfo) => AppSupport[]) {
    const { texts, workspace, modules } = graph
    const common = once((): Models[] => [
      ...libraryModels(modules.vocabulary),
      ...pathModels(
        file => workspace.appOf(file).root,
        file => RUN_AS_IS.test(file),
      ),
      globModels(workspace),
    ])
    this.graph = graph
    this.dataIn = dataReader(texts)
    this.modelsOf = remembered(app => {
      const sources = { linker, texts, files: () => workspace.filesOf(app), dataIn: this.dataIn }
      const all = [...frameworksOf(app).flatMap(framework => framework.models?.(app, sources) ?? []), ...common()]
      return remembered(source => remembered(name => modelAmong(all, { name, source })))
    })
  }

  importOf(file: string, origin: Origin, visit: Visit | undefined): Import | undefined {
    const { name, source } = origin
    if (source?.endsWith('.json')) return this.dataOf(file, name, source)
    const isAuto = this.isAuto(origin)
    const model = this.modelOf(file, origin, visit)
    if (model && !(isAuto && this.graph.supplied.autoImport(file, name))) return { model }
    const target = this.graph.resolve(file, origin)
    if (target?.component) return { component: target.component }
    if (target?.node) return target
    const passedOn = target?.origin && this.modelOf(file, target.origin, visit)
    return passedOn && { model: passedOn }
  }

  isModelled(file: string, origin: Origin): boolean {
    return this.modelOf(file, origin, undefined) !== undefined
  }

  private isAuto({ source }: Origin): boolean {
    return source === undefined || this.graph.modules.vocabulary.autoImportModules.includes(source)
  }

  private modelOf(file: string, origin: Origin, visit: Visit | undefined): Model | undefined {
    const app = this.graph.workspace.appOf(visit ? `${visit.appRoot}/package.json` : file)
    return this.modelsOf(app)(this.isAuto(origin) ? undefined : origin.source)(origin.name)
  }

  private dataOf(file: string, name: string, source: string): Import {
    const path = this.graph.resolver.dataFileFor(file, source)
    const model = fromView(at => {
      const whole = dataValue(path === undefined ? undefined : this.dataIn(path), at)
      return name === 'default' ? whole : memberOf(whole, name, at)
    })
    return { model }
  }
}
