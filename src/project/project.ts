import type { SourceFile } from '../model/source.ts'
import type { Holder } from '../model/span.ts'
import type { SiteIndex } from '../read/head/expand.ts'
import type { Module } from '../read/module.ts'
import type { Language } from '../read/script/parse.ts'
import type { Site } from '../read/sites/site.ts'
import type { AppInfo } from './workspace.ts'
import { MAX_SOURCE_BYTES } from '../files/read.ts'
import { couldMatter } from '../read/apis.ts'
import { importOrigin } from '../read/script/origin.ts'
import { findSites } from '../read/sites/find.ts'
import { readSourceFile } from '../read/source.ts'
import { escapeName, onlyFeedHead } from '../read/value/holders.ts'
import { defaultName } from './auto-imports.ts'
import { Links } from './links.ts'
import { Modules } from './modules.ts'
import { mentionsOf, providedExports } from './providers.ts'
import { Texts } from './texts.ts'
import { Workspace } from './workspace.ts'

export interface ProjectOptions {
  /** Absolute, with no symbolic link in it. */
  root: string
  /** Parse every file, with the framework's own compiler. */
  exhaustive?: boolean
  /** Texts that stand in for files on disk. */
  unsaved?: ReadonlyMap<string, string>
  /** An unsaved text that is one script block of its file. */
  scriptOnly?: { file: string, language: Language }
  /** Functions and components from other packages that set head tags. */
  wrappers?: readonly string[]
  onProgress?: (done: number, total: number) => void
}

/** One look at a project. Make a new one when a file changes. */
export class Project extends Links implements SiteIndex {
  readonly root: string
  private readonly options: ProjectOptions
  private readonly relevant = new Set<string>()
  private readonly sites = new WeakMap<Module, Site[]>()
  private readonly sources = new Map<string, SourceFile | undefined>()

  constructor(options: ProjectOptions) {
    const texts = new Texts(options.unsaved)
    const modules = new Modules(texts, path => ({ thorough: options.exhaustive, scriptOnly: path === options.scriptOnly?.file ? options.scriptOnly.language : undefined }))
    super(new Workspace(options.root, texts), texts, modules, options.wrappers ?? [])
    this.root = options.root
    this.options = options
  }

  sitesOf(module: Module): Site[] {
    let sites = this.sites.get(module)
    if (!sites) this.sites.set(module, sites = findSites(module, this))
    return sites
  }

  /**
   * Finds what provides head, to a fixpoint, and returns the files that have or use any.
   * It parses those that name a head API, then those that mention a provider found in the round before.
   */
  link(extraFiles: readonly string[] = []): string[] {
    const { exhaustive, wrappers = [], onProgress } = this.options
    const files = [...new Set([...this.workspace.listing().files, ...extraFiles])]
    const namesWrapper = wrappers.length > 0 ? new RegExp(wrappers.flatMap(name => mentionsOf('', name, []).concat(mentionsOf('.vue', 'default', [name]))).join('|')) : undefined
    const { relevant } = this
    let matters = (file: string, text: string): boolean => couldMatter(file, text) || (namesWrapper?.test(text) ?? false)
    for (let round = 0, mentions = ['']; mentions.length > 0; round++) {
      mentions = []
      for (const [index, file] of files.entries()) {
        if (round === 0) onProgress?.(index + 1, files.length)
        const contents = this.texts.contentsOf(file)
        if (contents.kind === 'too-large') relevant.add(file)
        if (contents.kind !== 'text') continue
        const isMentioned = matters(file, contents.text)
        if (!isMentioned && !exhaustive) continue
        const module = this.modules.at(file)
        const sites = findSites(module, this)
        this.sites.set(module, sites)
        if ((round === 0 && isMentioned) || sites.length > 0 || module.errors.length > 0) relevant.add(file)
        for (const name of isMentioned || module.errors.length === 0 ? providedExports(module, sites, this) : [])
          if (this.providers.add(file, name)) mentions.push(...mentionsOf(file, name, name === 'default' ? this.componentNames(file) : []))
      }
      const pattern = new RegExp([...new Set(mentions)].join('|'))
      matters = (_, text) => pattern.test(text)
    }
    return [...relevant].sort()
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
    source = readSourceFile(this.modules.at(file), this, ({ path }) => (this.sources.has(path) ? this.sources.get(path) : this.read(path))?.usesProps ?? false)
    if (this.texts.contentsOf(file).kind === 'too-large')
      source.parseErrors.push({ message: `the file is larger than the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MB.`, span: { file, start: 0, end: 0 } })
    this.sources.set(file, source)
    return source
  }

  /** Whether nothing but head input, in any file, can see a change to what the variable holds. */
  isPrivate({ file, headOnly, exportedAs }: Holder): boolean {
    return headOnly && exportedAs.every((name) => {
      const pattern = new RegExp(mentionsOf(file, name, []).join('|'))
      return this.workspace.listing().files.every(other => other === file || !pattern.test(this.texts.textOf(other)) || this.onlyFeedsHead(other, file, name))
    })
  }

  private onlyFeedsHead(user: string, file: string, name: string): boolean {
    const module = this.modules.at(user)
    const { scopes, exports, errors, templateText, text } = module
    const local = name === 'default' ? defaultName(file) : name
    const imports = [...scopes.topLevel.values()].filter(binding => binding.kind === 'import' && importOrigin(binding).name === name)
      .filter(binding => this.resolve(user, importOrigin(binding))?.module?.path === file)
    const isRenamed = [...exports.named].some(([exported, entry]) => 'name' in entry && entry.name === name && exported !== name)
    const isReachedOtherwise = new RegExp(`\\.${escapeName(local)}\\b|\\{[^{}]*\\b${escapeName(local)}\\b[^{}]*\\}\\s*=\\s*(?:await|require)`).test(text)
    return errors.length === 0 && !isRenamed && !isReachedOtherwise && ![local, ...imports.map(binding => binding.name)].some(used => templateText.includes(used))
      && onlyFeedHead(module, [...scopes.globalsNamed(local), ...imports.flatMap(binding => scopes.referencesTo(binding))])
  }

  private componentNames(file: string): string[] {
    const own = this.workspace.appOf(file)
    // A layer outside the root lends its components to the app that extends it.
    const apps: AppInfo[] = [own, ...this.workspace.appsExtending(own)]
    return apps.flatMap(app => [...this.componentsOf(app)].flatMap(([name, path]) => path === file ? name : []))
  }
}
