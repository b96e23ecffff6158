import type { SourceFile } from '../model/types/source.ts'
import type { Holder } from '../model/types/span.ts'
import type { Stack } from '../model/types/stack.ts'
import type { Module, ModuleOptions } from '../syntax/module.ts'
import type { Origin } from '../syntax/script/origin.ts'
import type { Language } from '../syntax/script/parse.ts'
import type { AppSupport } from './apps/app.ts'
import type { SearchOptions } from './fixpoint.ts'
import { MAX_SOURCE_BYTES } from '../files/read.ts'
import { rememberedWithCycles } from '../model/utils/remembered.ts'
import { kindOf } from '../syntax/module.ts'
import { readSourceFile } from '../read/source.ts'
import { matchesAny, vocabularyOf } from '../syntax/vocabulary.ts'
import { Workspace } from './apps/workspace.ts'
import { ProviderSearch } from './fixpoint.ts'
import { ModuleGraph } from './graph/graph.ts'
import { isPrivate } from './graph/privacy.ts'
import { HeadLinker } from './linker.ts'
import { Memory } from './memory.ts'
import { Modules } from './modules.ts'
import { Texts } from './texts.ts'

export interface ProjectOptions extends SearchOptions {
  /** Absolute, with no symbolic link in it. */
  root: string
  /** Texts that stand in for files on disk. */
  unsaved?: ReadonlyMap<string, string>
  /** An unsaved text that is one script block of its file. */
  scriptOnly?: { file: string; language: Language }
  /** What earlier looks at the project have read. Its owner makes it forget what changes. */
  memory?: Memory
}

// More than a commit usually has.
const FEW_FILES = 50
// An export that is neither the component, a prop nor a type; or an import of a page.
const REACHES_FURTHER = /\bexport\s+(?!default|let|type|interface)|pages\//

/** One look at a project. Make a new one when a file changes. */
export class Project {
  readonly root: string
  readonly texts: Texts
  readonly modules: Modules
  readonly workspace: Workspace
  readonly graph: ModuleGraph
  readonly linker: HeadLinker
  private readonly search: ProviderSearch
  private readonly exhaustive: boolean
  private readonly sourceOf = rememberedWithCycles((file: string) => this.readAnew(file))

  constructor(options: ProjectOptions, frameworks: readonly AppSupport[]) {
    const { root, unsaved, scriptOnly, exhaustive = false, wrappers = () => [], memory = new Memory() } = options
    const vocabulary = vocabularyOf(frameworks)
    this.root = root
    this.exhaustive = exhaustive
    this.texts = new Texts(unsaved, memory.contents)
    const optionsFor = (path: string): ModuleOptions => ({
      thorough: exhaustive,
      scriptOnly: path === scriptOnly?.file ? scriptOnly.language : undefined,
    })
    this.modules = new Modules(this.texts, vocabulary, optionsFor, memory.modules)
    this.workspace = new Workspace(root, this.texts, this.modules, frameworks, memory)
    this.graph = new ModuleGraph(this.workspace, this.texts, this.modules)
    this.linker = new HeadLinker(this.graph, frameworks, wrappers)
    this.search = new ProviderSearch(this.graph, this.linker, options)
  }

  /** Finds what provides head, and returns the files that have or use any. */
  link(targets: readonly string[]): string[] {
    this.search.run(this.filesWith(targets))
    return [...this.search.relevant].sort()
  }

  /** True for a few components that have and use no head code, as in most commits. No page is parsed to tell that. */
  areHeadless(targets: readonly string[]): boolean {
    if (this.exhaustive || targets.length > FEW_FILES) return false
    if (!targets.every(file => this.isPlainComponent(file))) return false
    this.search.run(this.filesWith(targets).filter(file => !this.isPageComponent(file)))
    if (!targets.some(file => this.isRelevant(file))) return true
    this.linker.providers.clear()
    return false
  }

  /** Whether `link` found head code, or a use of some, in the file. */
  isRelevant(file: string): boolean {
    return this.search.relevant.has(file)
  }

  /** Whether `link` would have looked into the file, if it had this text. */
  wouldMatter(file: string, text: string): boolean {
    return this.linker.couldMatter(file, text) || this.search.isMentionedIn(file, text)
  }

  /** Whether `link` found that using the export sets head tags. `*` stands for any export. */
  providesHead(file: string, name = 'default'): boolean {
    return this.linker.providers.has(file, name)
  }

  /** The components with head that the file's template names, as `link` found them. */
  shownBy(file: string): Origin[] {
    return this.search.shownBy.get(file) ?? []
  }

  stackOf(file: string): Stack {
    return this.workspace.appOf(file).stack
  }

  /** Reads one file into the model. Without `link`, it follows the wrappers of that file alone. */
  read(file: string): SourceFile {
    return this.sourceOf(file) ?? this.readAnew(file)
  }

  isPrivate(holder: Holder): boolean {
    return isPrivate(this.graph, holder)
  }

  private readAnew(file: string): SourceFile {
    const source = readSourceFile(this.modules.at(file), this.linker, component => this.usesProps(component))
    if (this.texts.contentsOf(file).kind === 'too-large') {
      const message = `the file is larger than the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MB.`
      source.parseErrors.push({ message, span: { file, start: 0, end: 0 } })
    }
    return source
  }

  /** A component that renders itself is being read already, and has no result yet. */
  private usesProps({ path }: Module): boolean {
    return this.sourceOf(path)?.usesProps ?? false
  }

  private filesWith(targets: readonly string[]): string[] {
    return [...new Set([...this.workspace.listing().files, ...targets])]
  }

  private isPageComponent(file: string): boolean {
    return kindOf(file) !== 'script' && matchesAny(this.modules.vocabulary.pageFiles, file)
  }

  private isPlainComponent(file: string): boolean {
    if (!file.includes('/components/') || kindOf(file) === 'script') return false
    const text = this.texts.textOf(file)
    return !REACHES_FURTHER.test(text) && !this.linker.couldMatter(file, text)
  }
}
