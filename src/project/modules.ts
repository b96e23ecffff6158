import type { ModuleOptions } from '../syntax/module.ts'
import type { Vocabulary } from '../syntax/vocabulary.ts'
import type { Texts } from './texts.ts'
import { mayHaveComments } from '../syntax/comments.ts'
import { Module } from '../syntax/module.ts'

// A syntax tree is some 25 times the size of its code. Past this much code, the oldest trees are dropped.
const KEPT_LENGTH = 3_000_000
// Once trees are dropped, each pass parses every file again anyway,
// and only those that many files use are worth their room.
const KEPT_LENGTH_WHEN_FULL = 1_000_000

/** Parses files on demand and keeps the most recent trees. */
export class Modules {
  readonly vocabulary: Vocabulary
  private readonly kept: Map<string, Module>
  private readonly askedFor = new Set<string>()
  private keptLength = 0
  private limit = KEPT_LENGTH
  private readonly texts: Texts
  private readonly optionsFor: (path: string) => ModuleOptions

  /** `kept` has the trees of earlier looks at the project, and gets those of this one. */
  constructor(
    texts: Texts,
    vocabulary: Vocabulary,
    optionsFor: (path: string) => ModuleOptions,
    kept = new Map<string, Module>(),
  ) {
    for (const [path, { text, errors }] of kept) {
      // An error in a template shows only once somebody asks for the template, and this look may not.
      if (errors.length > 0 || text !== texts.textOf(path, true)) kept.delete(path)
      else this.keptLength += text.length
    }
    this.kept = kept
    this.texts = texts
    this.vocabulary = vocabulary
    this.optionsFor = optionsFor
  }

  wasAskedFor(path: string): boolean {
    return this.askedFor.has(path)
  }

  /** The file's text with spaces in place of its comments. It may parse the file, so use `matches` for many. */
  codeOf(path: string): string {
    const text = this.texts.textOf(path)
    return mayHaveComments(text) ? this.at(path).code : text
  }

  /** Whether a search for ASCII holds in the file's code. A miss in the raw text costs no parse. */
  holds(path: string, search: (code: string) => boolean): boolean {
    return search(this.texts.searchableOf(path)) && search(this.codeOf(path))
  }

  /** Whether the file's code, without its comments, has the pattern or the string. */
  matches(path: string, sought: RegExp | string): boolean {
    return this.holds(path, code => (typeof sought === 'string' ? code.includes(sought) : code.search(sought) >= 0))
  }

  /** The file's code if it has the hint, and else nothing. */
  codeWith(path: string, hint: RegExp | string): string {
    return this.matches(path, hint) ? this.codeOf(path) : ''
  }

  at(path: string): Module {
    this.askedFor.add(path)
    const text = this.texts.textOf(path, true)
    // A later look at the project may have left the tree of an unsaved text.
    const kept = this.kept.get(path)?.text === text ? this.kept.get(path) : undefined
    const module = kept ?? new Module(path, text, { ...this.optionsFor(path), vocabulary: this.vocabulary })
    // Moving a tree to the end takes time in a large map, and the order matters only once room is short.
    if (kept && this.keptLength <= KEPT_LENGTH_WHEN_FULL && this.limit === KEPT_LENGTH) return kept
    this.kept.delete(path)
    this.kept.set(path, module)
    if (!kept) this.keptLength += module.text.length
    for (const [oldest, { text }] of this.kept) {
      if (this.keptLength <= this.limit || oldest === path) break
      this.limit = KEPT_LENGTH_WHEN_FULL
      this.kept.delete(oldest)
      this.keptLength -= text.length
    }
    return module
  }
}
