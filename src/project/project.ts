import type { SourceFile } from '../model/types/source.ts'
import type { Holder } from '../model/types/span.ts'
import type { SiteIndex } from '../read/head/expand.ts'
import type { Module } from '../read/module.ts'
import type { Origin } from '../read/script/origin.ts'
import type { Language } from '../read/script/parse.ts'
import type { Site } from '../read/sites/site.ts'
import { MAX_SOURCE_BYTES } from '../files/read.ts'
import { couldMatter } from '../read/apis.ts'
import { kindOf } from '../read/module.ts'
import { findSites } from '../read/sites/find.ts'
import { readSourceFile } from '../read/source.ts'
import { Links } from './links.ts'
import { Modules } from './modules.ts'
import { Mentions } from './graph/mentions.ts'
import { isPrivate } from './graph/privacy.ts'
import { providedExports } from './graph/providers.ts'
import { Texts } from './texts.ts'
import { Workspace } from './apps/workspace.ts'

export interface ProjectOptions {
  /** Absolute, with no symbolic link in it. */
  root: string
  /** Parse every file, with the framework's own compiler. */
  exhaustive?: boolean
  /** Texts that stand in for files on disk. */
  unsaved?: ReadonlyMap<string, string>
  /** An unsaved text that is one script block of its file. */
  scriptOnly?: { file: string; language: Language }
  /** Functions and components from other packages that set head tags. */
  wrappers?: readonly string[]
  onProgress?: (done: number, total: number) => void
}

// More than a commit usually has.
const FEW_FILES = 50

const isPageComponent = (file: string): boolean =>
  kindOf(file) !== 'script' && /\/pages\/(?!.*components\/)|\/\+page[^/]*$/.test(file)

/** One look at a project. Make a new one when a file changes. */
export class Project extends Links implements SiteIndex {
  readonly root: string
  /** The components with head that each file's template names, as `link` found them. */
  readonly shownBy = new Map<string, Origin[]>()
  private readonly options: ProjectOptions
  private readonly relevant = new Set<string>()
  private readonly sites = new WeakMap<Module, Site[]>()
  private readonly sources = new Map<string, SourceFile | undefined>()

  constructor(options: ProjectOptions) {
    const texts = new Texts(options.unsaved)
    const modules = new Modules(texts, path => ({
      thorough: options.exhaustive,
      scriptOnly: path === options.scriptOnly?.file ? options.scriptOnly.language : undefined,
    }))
    super(new Workspace(options.root, texts, modules), texts, modules, options.wrappers ?? [])
    this.root = options.root
    this.options = options
  }

  sitesOf(module: Module): Site[] {
    let sites = this.sites.get(module)
    if (!sites) this.sites.set(module, (sites = findSites(module, this)))
    return sites
  }

  /**
   * Finds what provides head, to a fixpoint, and returns the files that have or use any.
   * It parses those that name a head API, then those that mention a provider found in the round before.
   */
  link(targets: readonly string[]): string[] {
    this.findProviders([...new Set([...this.workspace.listing().files, ...targets])])
    return [...this.relevant].sort()
  }

  /** True for a few components that have and use no head code, as in most commits. To tell that, no page need be parsed. */
  areHeadless(targets: readonly string[]): boolean {
    if (this.options.exhaustive || targets.length > FEW_FILES || !targets.every(file => this.isPlainComponent(file)))
      return false
    this.findProviders(
      [...new Set([...this.workspace.listing().files, ...targets])].filter(file => !isPageComponent(file)),
    )
    if (!targets.some(file => this.relevant.has(file))) return true
    this.providers.clear()
    return false
  }

  private isPlainComponent(file: string): boolean {
    const text = this.texts.textOf(file)
    return (
      file.includes('/components/') &&
      kindOf(file) !== 'script' &&
      !/\bexport\s+(?!default|let|type|interface)|pages\//.test(text) &&
      !couldMatter(file, text)
    )
  }

  private findProviders(files: readonly string[]): void {
    const { exhaustive, wrappers = [], onProgress } = this.options
    let mentions = wrappers.reduce((all, name) => all.addForeign(name), new Mentions(this))
    for (let round = 0; round === 0 || !mentions.isEmpty; round++) {
      const found = new Mentions(this)
      this.refreshWrapperNames()
      this.texts.forEach(files, (file, contents, index) => {
        onProgress?.(index + 1, files.length)
        if (contents.kind === 'too-large') this.relevant.add(file)
        if (contents.kind !== 'text') return
        const searchable = contents.undecoded ?? contents.text
        const matters =
          (round === 0 && couldMatter(file, searchable)) ||
          (!mentions.isEmpty && mentions.isIn(file, mentions.isAscii ? searchable : contents.text))
        if (matters || exhaustive) for (const name of this.visit(file, matters)) found.addExport(file, name)
      })
      mentions = found
    }
  }

  /** Looks at a file with what is known so far, and returns the exports that turn out to provide head. */
  private visit(file: string, matters: boolean): string[] {
    const module = this.modules.at(file)
    const sites = findSites(module, this)
    this.sites.set(module, sites)
    const shown = sites.flatMap(site => (site.kind === 'component' ? (site.origin ?? []) : []))
    if (shown.length > 0) this.shownBy.set(file, shown)
    const isBroken = module.errors.length > 0
    if (sites.length > 0 || isBroken || couldMatter(file, module.text)) this.relevant.add(file)
    return isBroken && !matters
      ? []
      : providedExports(module, sites, this).filter(name => this.providers.add(file, name))
  }

  /** Whether `link` found head code, or a use of some, in the file. */
  isRelevant(file: string): boolean {
    return this.relevant.has(file)
  }

  /** Reads one file into the model. Without `link`, it follows the wrappers of that file alone. */
  read(file: string): SourceFile {
    let source = this.sources.get(file)
    if (source) return source
    this.sources.set(file, undefined)
    // A component that renders itself is being read already.
    source = readSourceFile(
      this.modules.at(file),
      this,
      ({ path }) => (this.sources.has(path) ? this.sources.get(path) : this.read(path))?.usesProps ?? false,
    )
    if (this.texts.contentsOf(file).kind === 'too-large')
      source.parseErrors.push({
        message: `the file is larger than the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MB.`,
        span: { file, start: 0, end: 0 },
      })
    this.sources.set(file, source)
    return source
  }

  isPrivate(holder: Holder): boolean {
    return isPrivate(this, holder)
  }
}
