import type { Contents } from '../files/read.ts'
import type { Origin } from '../syntax/script/origin.ts'
import type { ModuleGraph } from './graph/graph.ts'
import type { HeadLinker } from './linker.ts'
import { kindOf } from '../syntax/module.ts'
import { withoutData } from '../syntax/script/without-data.ts'
import { Mentions } from './graph/mentions.ts'
import { handleExports, providedExports } from './graph/providers.ts'

export interface SearchOptions {
  /** Parse every file, with the framework's own compiler. */
  exhaustive?: boolean
  /** Functions and components from other packages that set head tags, by the config of the file that uses them. */
  wrappers?: (file: string) => readonly string[]
  onProgress?: (done: number, total: number) => void
}

/** Whether a search of a file's text holds, and not only for the strings of a generated script. */
function holdsInCode(file: string, text: string, search: (text: string) => boolean): boolean {
  if (!search(text)) return false
  const code = kindOf(file) === 'script' ? withoutData(text) : text
  return code.length === text.length || search(code)
}

/**
 * Finds what provides head, to a fixpoint. It parses the files that name a head API, then those that mention a
 * provider found in the round before.
 */
export class ProviderSearch {
  /** The files that have head code, or use some. */
  readonly relevant = new Set<string>()
  /** The components with head that each file's template names. */
  readonly shownBy = new Map<string, Origin[]>()
  /** What each round looked for. */
  private readonly sought: Mentions[] = []
  private readonly graph: ModuleGraph
  private readonly linker: HeadLinker
  private readonly options: SearchOptions

  constructor(graph: ModuleGraph, linker: HeadLinker, options: SearchOptions) {
    this.graph = graph
    this.linker = linker
    this.options = options
  }

  run(files: readonly string[]): void {
    const foreign = new Mentions(this.graph)
    for (const name of this.linker.learnWrappers(files)) foreign.addForeign(name)
    let found = this.round(files, foreign, true)
    while (!found.isEmpty) found = this.round(files, found, false)
  }

  /** Whether a text in place of the file's own may use one of the providers that were found. */
  isMentionedIn(file: string, text: string): boolean {
    const { imports, boundaries } = this.graph
    // Both remember what they saw in a file's text, and this is another.
    for (const each of [imports, boundaries]) each.forget(file)
    return this.sought.some(mentions => !mentions.isEmpty && mentions.isIn(file, text))
  }

  /** Returns the providers that are new. */
  private round(files: readonly string[], sought: Mentions, isFirst: boolean): Mentions {
    const { exhaustive, onProgress } = this.options
    const found = new Mentions(this.graph)
    const matters = (file: string, contents: Extract<Contents, { kind: 'text' }>): boolean => {
      const searchable = contents.undecoded ?? contents.text
      if (isFirst && holdsInCode(file, searchable, text => this.linker.couldMatter(file, text))) return true
      if (sought.isEmpty) return false
      return holdsInCode(file, sought.isAscii ? searchable : contents.text, text => sought.isIn(file, text))
    }
    this.sought.push(sought)
    this.linker.refreshWrapperNames()
    this.graph.texts.forEach(files, (file, contents, index) => {
      onProgress?.(index + 1, files.length)
      if (contents.kind === 'too-large') this.relevant.add(file)
      if (contents.kind !== 'text') return
      const isSought = matters(file, contents)
      if (!isSought && !exhaustive) return
      for (const name of this.visit(file, isSought)) found.addExport(file, name)
    })
    return found
  }

  /** Looks at a file with what is known so far, and returns the exports that turn out to provide head. */
  private visit(file: string, isSought: boolean): string[] {
    const { linker } = this
    const module = this.graph.modules.at(file)
    const sites = linker.findSitesAnew(module)
    const shown = sites.flatMap(site => (site.kind === 'component' ? (site.origin ?? []) : []))
    if (shown.length > 0) this.shownBy.set(file, shown)
    const isBroken = module.errors.length > 0
    if (sites.length > 0 || isBroken || linker.couldMatter(file, module.text)) this.relevant.add(file)
    if (isBroken && !isSought) return []
    return [
      ...providedExports(module, sites, linker).filter(name => linker.providers.add(file, name)),
      ...handleExports(module, linker).filter(name => linker.handles.add(file, name)),
    ]
  }
}
