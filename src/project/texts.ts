import type { Contents } from '../files/read.ts'
import { noteLook } from '../files/looks.ts'
import { MAX_SOURCE_BYTES, readBatch, readSource } from '../files/read.ts'

// The search for providers goes over every text a few times. Past this many characters, a text is read again instead.
const KEPT_LENGTH = 24_000_000

/**
 * The contents of the project's files. Unsaved texts stand in for what is on disk.
 * A text depends on its own path alone, so noting that path at each use does the work of a memo.
 */
export class Texts {
  private readonly kept: Map<string, Contents>
  private keptLength = 0
  readonly unsaved: ReadonlyMap<string, string>

  /** `kept` has what earlier looks at the project read, and gets what this one reads. */
  constructor(unsaved: ReadonlyMap<string, string> = new Map(), kept = new Map<string, Contents>()) {
    this.kept = kept
    this.unsaved = unsaved
  }

  /** `keep` is for files that findings will point into: their text must not change under the positions. */
  contentsOf(path: string, keep = false): Contents {
    noteLook(path)
    const text = this.unsaved.get(path)
    if (text !== undefined) return text.length > MAX_SOURCE_BYTES ? { kind: 'too-large' } : { kind: 'text', text }
    let contents = this.kept.get(path)
    if (contents) return contents
    contents = readSource(path)
    this.remember(path, contents, keep)
    return contents
  }

  /** Goes over many files, which is quicker than asking for each. */
  forEach(paths: readonly string[], visit: (path: string, contents: Contents, index: number) => void): void {
    const unread = paths.filter(path => !this.kept.has(path) && !this.unsaved.has(path))
    let batch: Contents[] = []
    let taken = 0
    for (const [index, path] of paths.entries()) {
      if (unread[taken] === path && batch.length === 0) batch = readBatch(unread, taken).reverse()
      const fresh = unread[taken] === path ? batch.pop() : undefined
      if (fresh) taken++
      if (fresh && !this.kept.has(path)) this.remember(path, fresh, false)
      visit(path, fresh && !this.kept.has(path) ? fresh : this.contentsOf(path), index)
    }
  }

  /** Why a file that was asked for could not be read. */
  faultOf(path: string): string | undefined {
    noteLook(path)
    const contents = this.kept.get(path)
    return contents?.kind === 'unreadable' ? contents.cause : undefined
  }

  /** Empty when the file is not text. */
  textOf(path: string, keep = false): string {
    const contents = this.contentsOf(path, keep)
    return contents.kind === 'text' ? contents.text : ''
  }

  /** The text for a search for ASCII, which need not be decoded. */
  searchableOf(path: string): string {
    const contents = this.contentsOf(path)
    return contents.kind === 'text' ? (contents.undecoded ?? contents.text) : ''
  }

  private remember(path: string, contents: Contents, keep: boolean): void {
    if (!keep && contents.kind === 'text' && this.keptLength > KEPT_LENGTH) return
    this.kept.set(path, contents)
    if (contents.kind === 'text') this.keptLength += (contents.undecoded ?? contents.text).length
  }
}
