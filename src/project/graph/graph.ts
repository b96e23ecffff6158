import type { Target } from '../../read/linker.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { ExportRef } from '../apps/app.ts'
import type { Workspace } from '../apps/workspace.ts'
import type { Modules } from '../modules.ts'
import type { Texts } from '../texts.ts'
import { isUnheadModule } from '../../read/apis.ts'
import { kindOf } from '../../syntax/module.ts'
import { bindingOrigin } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import { Barrels } from './barrels.ts'
import { Boundaries } from './boundaries.ts'
import { ImportSearch } from './import-search.ts'
import { Resolver } from './resolver.ts'
import { SuppliedNames } from './supplied.ts'

// Barrels of barrels are followed this far, which also ends a cycle.
const MAX_HOPS = 32

/** Answers what a name refers to across files, parsing as little as it can. It knows nothing of head tags. */
export class ModuleGraph {
  readonly workspace: Workspace
  readonly texts: Texts
  readonly modules: Modules
  readonly resolver: Resolver
  readonly barrels: Barrels
  readonly supplied: SuppliedNames
  readonly boundaries: Boundaries
  readonly imports: ImportSearch

  constructor(workspace: Workspace, texts: Texts, modules: Modules) {
    this.workspace = workspace
    this.texts = texts
    this.modules = modules
    this.resolver = new Resolver(workspace)
    this.barrels = new Barrels(modules, this.resolver)
    this.supplied = new SuppliedNames({ workspace, texts, modules, resolver: this.resolver, barrels: this.barrels })
    this.boundaries = new Boundaries(workspace, modules.vocabulary)
    this.imports = new ImportSearch(texts, this.resolver)
  }

  /** The export that a name is taken from, before any barrel is followed. */
  locate(user: string, { name, source }: Origin): ExportRef | undefined {
    const { autoImportModules, componentModules } = this.modules.vocabulary
    if (source === undefined || autoImportModules.includes(source)) return this.supplied.autoImport(user, name)
    const isComponent = componentModules.includes(source)
    const file = isComponent ? this.supplied.componentFile(user, name) : this.resolver.fileFor(user, source)
    return file ? { file, name: isComponent ? 'default' : name } : undefined
  }

  /** The files that may hold the export. `export *` passes on no default. */
  homesOf({ file, name }: ExportRef): string[] {
    return name === 'default' ? [file] : this.barrels.reachOf(file)
  }

  /** Follows a name through barrels and auto-imports. A target without a node is a whole component. */
  resolve(user: string, origin: Origin, hops = 0): Target | undefined {
    const exported = this.locate(user, origin)
    if (!exported) return origin.source === undefined ? undefined : { origin }
    const { name } = exported
    if (hops > MAX_HOPS || name === '*') return undefined
    for (const path of this.homesOf(exported)) {
      const mayHaveIt = name === 'default' || this.texts.textOf(path).includes(name)
      const found = mayHaveIt ? this.exportOf(path, name, hops) : undefined
      if (found) return found
    }
    const stars = this.barrels.reachOf(exported.file).flatMap(this.barrels.starsOf)
    const passedOn = stars.find(({ source }) => isUnheadModule(source, this.modules.vocabulary))
    return passedOn && { origin: { name, source: passedOn.source, binding: 'indirect' } }
  }

  private wholeComponent(component: string): Target {
    const { modules } = this
    return {
      component,
      get module() {
        return modules.at(component)
      },
    }
  }

  private exportOf(path: string, name: string, hops: number): Target | undefined {
    if (name === 'default' && kindOf(path) !== 'script') return this.wholeComponent(path)
    const module = this.modules.at(path)
    const entry = module.exports.named.get(name)
    if (!entry) return undefined
    if (!('node' in entry)) return this.resolve(path, { ...entry, binding: 'indirect' }, hops + 1)
    const binding = isName(entry.node) ? module.scopes.bindingOf(entry.node) : undefined
    const origin = binding && bindingOrigin(module.scopes, binding)
    const onward = origin && this.resolve(path, origin, hops + 1)
    // A constant that is passed on keeps its variable, whose other uses decide whether a fix is safe.
    const isPassedOnAsIs = onward && (!onward.node || binding?.kind === 'import')
    return isPassedOnAsIs ? onward : { module, node: entry.node }
  }
}
