import type { Import, Visit } from '../interpret/host.ts'
import type { Stack } from '../model/types/stack.ts'
import type { SiteIndex } from '../read/head/expand.ts'
import type { Target } from '../read/linker.ts'
import type { Site } from '../read/sites/site.ts'
import type { Module } from '../syntax/module.ts'
import type { Origin } from '../syntax/script/origin.ts'
import type { AppInfo, AppSupport } from './apps/app.ts'
import type { ModuleGraph } from './graph/graph.ts'
import { escapeName } from '../model/utils/pattern.ts'
import { remembered } from '../model/utils/remembered.ts'
import { isOurs } from '../read/apis.ts'
import { keywordSearch } from '../read/keywords.ts'
import { findSites } from '../read/sites/find.ts'
import { holdersIn } from '../read/usage/holders.ts'
import { Providers } from './graph/providers.ts'
import { Meanings } from './meanings.ts'

/** What the readers see of the project: the module graph, with what is known so far to provide head. */
export class HeadLinker implements SiteIndex {
  readonly providers = new Providers()
  /** The exports that are, or return, an instance or an entry. */
  readonly handles = new Providers()
  wrapperNames = /(?!)/
  private readonly graph: ModuleGraph
  private readonly opaqueNames: ReadonlySet<string>
  private readonly wrappersOf: (file: string) => readonly string[]
  /** The `wrappers` of every config that has been met. */
  private readonly configuredNames = new Set<string>()
  private readonly hasKeyword: (text: string) => boolean
  private readonly readersOf: (app: AppInfo) => AppSupport[]
  private readonly sites = new WeakMap<Module, Site[]>()
  private readonly meanings: Meanings
  readonly holderOf = holdersIn(this)

  /** `wrappers` are the functions and components of other packages that a file's config says set head tags. */
  constructor(graph: ModuleGraph, frameworks: readonly AppSupport[], wrappers: (file: string) => readonly string[]) {
    const { vocabulary } = graph.modules
    this.graph = graph
    this.opaqueNames = new Set(vocabulary.opaqueWrappers)
    this.wrappersOf = wrappers
    this.hasKeyword = keywordSearch(vocabulary)
    this.readersOf = remembered(app => frameworks.filter(each => each.readsAnyApp || app.frameworks.includes(each)))
    this.meanings = new Meanings(graph, this, this.readersOf)
    this.refreshWrapperNames()
  }

  /** Once a round is enough: a file that has a newer name is looked at again in the next. */
  refreshWrapperNames(): void {
    const names = [...this.providers.names, ...this.opaqueNames, ...this.configuredNames].filter(
      name => name !== 'default',
    )
    this.wrapperNames = new RegExp(names.map(escapeName).join('|'))
  }

  /** Takes in the `wrappers` of the files' configs, and returns all that are known. */
  learnWrappers(files: readonly string[]): ReadonlySet<string> {
    const known = this.configuredNames.size
    for (const file of files) for (const name of this.wrappersOf(file)) this.configuredNames.add(name)
    if (this.configuredNames.size > known) this.refreshWrapperNames()
    return this.configuredNames
  }

  /** False only when no reader could find anything of its own in the text. */
  couldMatter(file: string, text: string): boolean {
    return this.hasKeyword(text) || this.readersFor(file).some(reader => reader.mayHaveSites?.(file, text))
  }

  sitesOf(module: Module): Site[] {
    return this.sites.get(module) ?? this.findSitesAnew(module)
  }

  /** With the providers that are known by now. */
  findSitesAnew(module: Module): Site[] {
    this.learnWrappers([module.path])
    const readers = this.couldMatter(module.path, module.text) ? this.readersFor(module.path) : []
    const sites = findSites(module, this, readers)
    this.sites.set(module, sites)
    return sites
  }

  moduleAt(file: string): Module {
    return this.graph.modules.at(file)
  }

  stackOf(file: string): Stack {
    return this.graph.workspace.appOf(file).stack
  }

  componentFile(file: string, name: string): string | undefined {
    return this.graph.supplied.componentFile(file, name)
  }

  isAutoImported(file: string, name: string): boolean {
    return this.graph.supplied.autoImport(file, name) !== undefined
  }

  resolve(file: string, origin: Origin): Target | undefined {
    return this.graph.resolve(file, origin)
  }

  importOf(file: string, origin: Origin, visit: Visit | undefined): Import | undefined {
    return this.meanings.importOf(file, origin, visit)
  }

  isModelled(file: string, origin: Origin): boolean {
    return this.meanings.isModelled(file, origin)
  }

  isWatched(file: string): boolean {
    return this.providers.has(file, '*')
  }

  leadsToWatched(file: string, origin: Origin): boolean {
    return this.provides(file, origin)
  }

  fileFor(file: string, source: string): string | undefined {
    return this.graph.resolver.fileFor(file, source)
  }

  provides(file: string, origin: Origin): boolean {
    const isComponent = this.graph.modules.vocabulary.componentModules.includes(origin.source ?? '')
    const exported = isComponent || this.providers.mayHave(origin) ? this.graph.locate(file, origin) : undefined
    return exported !== undefined && this.graph.homesOf(exported).some(home => this.providers.has(home, exported.name))
  }

  leadsToHandle(file: string, origin: Origin): boolean {
    const { graph, handles } = this
    const exported = handles.mayHave(origin) ? graph.locate(file, origin) : undefined
    const isHandle = exported !== undefined && graph.homesOf(exported).some(home => handles.has(home, exported.name))
    return isHandle || this.provides(file, origin)
  }

  isOpaqueWrapper(file: string, origin: Origin): boolean {
    const { graph, providers } = this
    const { name, source } = origin
    if (this.configuredNames.has(name) && this.wrappersOf(file).includes(name)) return true
    if (this.opaqueNames.has(name) || graph.modules.vocabulary.opaquePackages.includes(source ?? '')) return true
    if (source === undefined || isOurs(origin, graph.modules)) return false
    if (graph.workspace.appOf(file).frameworks.some(framework => framework.generates?.(source))) return false
    // An alias that only the bundler knows may still lead to the provider of this name.
    if (name === 'default') return providers.mayHave(origin) && graph.resolver.isLost(file, source)
    return providers.names.has(name) && graph.resolver.looksLocal(file, source) && !graph.locate(file, origin)
  }

  private readersFor(file: string): AppSupport[] {
    return this.readersOf(this.graph.workspace.appOf(file))
  }
}
