import type { Comment, Program } from 'oxc-parser'
import type { Language, ScriptError } from './parse.ts'
import type { Scopes } from './scopes.ts'
import type { Range } from './statements.ts'
import { contains } from '../../model/span.ts'
import { parseScript } from './parse.ts'
import { Statements } from './statements.ts'

/** Where a block puts what it has parsed. */
export interface BlockOwner {
  text: string
  scopes: Scopes
  programs: Program[]
  comments: Comment[]
  fail: (error: ScriptError) => void
}

/** One script of a file, parsed at once or a few statements at a time. */
export class Block {
  private readonly owner: BlockOwner
  private readonly range: Range
  private readonly language: Language
  private readonly statements?: Statements
  private program?: Program

  constructor(owner: BlockOwner, range: Range, language: Language, inPieces: boolean) {
    this.owner = owner
    this.range = range
    this.language = language
    if (inPieces) this.statements = new Statements(owner.text.slice(range.start, range.end), range.start)
    else this.parse([range])
  }

  load(choose: (statements: Statements) => Range[]): void {
    const ranges = this.statements ? choose(this.statements) : []
    if (ranges.length > 0) this.parse(ranges)
  }

  private parse(ranges: Range[]): void {
    const { owner, range: whole, statements } = this
    const code = ranges.map(({ start, end }, index) => ' '.repeat(start - (ranges[index - 1]?.end ?? start)) + owner.text.slice(start, end)).join('')
    let parsed = parseScript(code, this.language, ranges[0]?.start)
    // A piece that does not parse may only have been cut in the wrong place.
    if (parsed.error && statements) {
      statements.takeAll()
      parsed = parseScript(owner.text.slice(whole.start, whole.end), this.language, whole.start)
    }
    if (parsed.error) return owner.fail(parsed.error)
    const known = this.program?.body ?? []
    const added = parsed.program.body.filter(statement => !known.some(old => contains(statement, old)))
    if (!this.program) owner.programs.push(this.program = { ...parsed.program, start: whole.start, end: whole.end })
    this.program.body = [...known, ...added].sort((a, b) => a.start - b.start)
    for (const statement of added) owner.scopes.add(statement, this.program)
    for (const comment of parsed.comments) owner.comments.push(comment)
    if (statements) owner.comments.sort((a, b) => a.start - b.start)
  }
}
