import type { Contents } from '../files/read.ts'
import { MAX_SOURCE_BYTES, readSource } from '../files/read.ts'

// The search for providers goes over every text a few times. Past this many characters, a text is read again instead.
const KEPT_LENGTH = 48_000_000

/** The contents of the project's files. Unsaved texts stand in for what is on disk. */
export class Texts {
  private readonly kept = new Map<string, Contents>()
  private keptLength = 0
  readonly unsaved: ReadonlyMap<string, string>

  constructor(unsaved: ReadonlyMap<string, string> = new Map()) {
    this.unsaved = unsaved
  }

  /** `keep` is for files that findings will point into: their text must not change under the positions. */
  contentsOf(path: string, keep = false): Contents {
    const text = this.unsaved.get(path)
    if (text !== undefined) return text.length > MAX_SOURCE_BYTES ? { kind: 'too-large' } : { kind: 'text', text }
    let contents = this.kept.get(path)
    if (contents) return contents
    contents = readSource(path)
    const length = contents.kind === 'text' ? contents.text.length : 0
    if (keep || this.keptLength + length <= KEPT_LENGTH) {
      this.kept.set(path, contents)
      this.keptLength += length
    }
    return contents
  }

  /** Why a file that was asked for could not be read. */
  faultOf(path: string): string | undefined {
    const contents = this.kept.get(path)
    return contents?.kind === 'unreadable' ? contents.cause : undefined
  }

  /** Empty when the file is not text. */
  textOf(path: string, keep = false): string {
    const contents = this.contentsOf(path, keep)
    return contents.kind === 'text' ? contents.text : ''
  }
}
