import type { Stack } from '../model/types/stack.ts'
import type { Linker, Target } from '../read/linker.ts'
import type { Module } from '../read/module.ts'
import type { Origin } from '../read/script/origin.ts'
import type { ExportRef } from './auto-imports.ts'
import type { Modules } from './modules.ts'
import type { Texts } from './texts.ts'
import type { AppInfo, Workspace } from './apps/workspace.ts'
import { FOREIGN_PACKAGES, FOREIGN_PROVIDERS, isOurs } from '../read/apis.ts'
import { bindingOrigin } from '../read/script/origin.ts'
import { isName } from '../read/script/scopes.ts'
import { escapeName } from '../model/utils/pattern.ts'
import { readAutoImports, starSources } from './auto-imports.ts'
import { Boundaries } from './graph/boundaries.ts'
import { readComponents } from './components.ts'
import { importPathsIn, NOT_ASCII } from './graph/mentions.ts'
import { Providers } from './graph/providers.ts'
import { Resolver } from './graph/resolver.ts'
import { remembered } from './apps/workspace.ts'

// Barrels of barrels are followed this far.
const MAX_HOPS = 32

const UNKNOWN_ALIAS = /^(?![.~@]+\/)(?:[$#@~][^.]*|.*\.(?:vue|svelte|[jt]sx))$/

/** Answers what a name refers to across files, parsing as little as it can. */
export class Links implements Linker {
  readonly providers = new Providers()
  wrapperNames = /(?!)/
  readonly workspace: Workspace
  readonly boundaries: Boundaries
  readonly texts: Texts
  readonly modules: Modules
  private readonly resolver: Resolver
  private readonly opaqueNames: ReadonlySet<string>
  private readonly autoImportsOf = remembered((app: AppInfo) =>
    readAutoImports(app, this.workspace.filesNear(app), this.texts, file => this.reachOf(file)),
  )
  private readonly componentsOf = remembered((app: AppInfo) => readComponents(app, this.workspace.filesNear(app), this))
  private readonly tagsOf = remembered((app: AppInfo) => {
    const byFile = new Map<string, string[]>()
    for (const [name, file] of this.componentsOf(app)) byFile.set(file, [...(byFile.get(file) ?? []), name])
    return byFile
  })

  private readonly importPaths = new Map<string, string>()
  private readonly starsOf = remembered((file: string) =>
    starSources(this.texts.textOf(file)).map(source => ({ source, file: this.resolver.fileFor(file, source) })),
  )
  private readonly reachOf = remembered((barrel: string) => {
    const files = new Set([barrel])
    for (const file of files) for (const star of this.starsOf(file)) if (star.file) files.add(star.file)
    return [...files]
  })

  constructor(workspace: Workspace, texts: Texts, modules: Modules, wrappers: readonly string[]) {
    this.workspace = workspace
    this.boundaries = new Boundaries(workspace)
    this.texts = texts
    this.modules = modules
    this.resolver = new Resolver(workspace, modules)
    this.opaqueNames = new Set([...FOREIGN_PROVIDERS, ...wrappers])
    this.refreshWrapperNames()
  }

  /** Once a round is enough: a file that has a newer name is looked at again in the next. */
  protected refreshWrapperNames(): void {
    this.wrapperNames = new RegExp(
      [...this.providers.names, ...this.opaqueNames]
        .filter(name => name !== 'default')
        .map(escapeName)
        .join('|'),
    )
  }

  moduleAt(file: string): Module {
    return this.modules.at(file)
  }

  stackOf(file: string): Stack {
    return this.workspace.appOf(file).stack
  }

  componentFile(file: string, name: string): string | undefined {
    const components = this.componentsOf(this.workspace.appOf(file))
    return components.get(name) ?? components.get(name.replace(/^Lazy/, ''))
  }

  /** The tags under which templates can use the file without an import. A layer lends its components to the apps that extend it. */
  tagsFor(file: string): { tag: string; app: AppInfo }[] {
    const own = this.workspace.appOf(file)
    // Most providers are pages, and naming every component of the app for their sake would be wasted.
    if (
      /\/(?:pages|layouts)\/(?!.*components\/)/.test(file.slice(own.root.length)) &&
      !own.nuxt?.layers.some(layer => layer.config.components)
    )
      return []
    return [own, ...this.workspace.appsExtending(own)].flatMap(
      app =>
        this.tagsOf(app)
          .get(file)
          ?.flatMap(tag => [
            { tag, app },
            { tag, app: own },
          ]) ?? [],
    )
  }

  isAutoImported(file: string, name: string): boolean {
    return this.autoImportsOf(this.workspace.appOf(file)).has(name)
  }

  importPathsOf(file: string, text: string): string {
    let paths = this.importPaths.get(file)
    if (paths !== undefined) return paths
    paths = importPathsIn(text)
    if (NOT_ASCII.test(paths)) paths = importPathsIn(this.texts.textOf(file))
    this.importPaths.set(file, paths)
    return paths
  }

  fileFor(file: string, source: string): string | undefined {
    return this.resolver.fileFor(file, source)
  }

  /** An import of source code through an alias that only the bundler knows. */
  isLost(file: string, source: string): boolean {
    return UNKNOWN_ALIAS.test(source) && this.resolver.looksLocal(file, source) && !this.fileFor(file, source)
  }

  provides(file: string, origin: Origin): boolean {
    const target = this.providers.mayHave(origin) ? this.locate(file, origin) : undefined
    if (!target) return false
    return (target.name === 'default' ? [target.file] : this.reachOf(target.file)).some(path =>
      this.providers.has(path, target.name),
    )
  }

  isOpaqueWrapper(file: string, origin: Origin): boolean {
    const { name, source } = origin
    if (this.opaqueNames.has(name) || FOREIGN_PACKAGES.includes(source ?? '')) return true
    // An alias that only the bundler knows may still lead to the provider of this name.
    if (source === undefined || isOurs(origin)) return false
    return name === 'default'
      ? this.providers.mayHave(origin) && this.isLost(file, source)
      : this.providers.names.has(name) && this.resolver.looksLocal(file, source) && !this.locate(file, origin)
  }

  resolve(file: string, origin: Origin, hops = 0): Target | undefined {
    const target = this.locate(file, origin)
    if (!target) return origin.source === undefined ? undefined : { origin }
    if (hops > MAX_HOPS || target.name === '*') return undefined
    const { name } = target
    for (const path of name === 'default' ? [target.file] : this.reachOf(target.file)) {
      const found =
        name === 'default' || this.texts.textOf(path).includes(name) ? this.exportOf(path, name, hops) : undefined
      if (found) return found
    }
    const passedOn = this.reachOf(target.file)
      .flatMap(path => this.starsOf(path))
      .find(({ source }) => isOurs({ name, source, binding: 'import' }))
    return passedOn && { origin: { name, source: passedOn.source, binding: 'indirect' } }
  }

  private exportOf(path: string, name: string, hops: number): Target | undefined {
    const module = this.modules.at(path)
    if (name === 'default' && module.kind !== 'script') return { module }
    const entry = module.exports.named.get(name)
    if (!entry) return undefined
    if (!('node' in entry)) return this.resolve(path, { ...entry, binding: 'indirect' }, hops + 1)
    const binding = isName(entry.node) ? module.scopes.bindingOf(entry.node) : undefined
    const origin = binding && bindingOrigin(module.scopes, binding)
    // A constant that is passed on keeps its variable, whose other uses decide whether a fix is safe.
    const onward = origin && this.resolve(path, origin, hops + 1)
    return onward && !onward.node
      ? onward
      : onward?.node && binding?.kind === 'import'
        ? onward
        : { module, node: entry.node }
  }

  private locate(file: string, { name, source }: Origin): ExportRef | undefined {
    if (source === undefined || source === '#imports') return this.autoImportsOf(this.workspace.appOf(file)).get(name)
    const path = source === '#components' ? this.componentFile(file, name) : this.resolver.fileFor(file, source)
    return path ? { file: path, name: source === '#components' ? 'default' : name } : undefined
  }
}
