import type { Range } from '../fix/layout.ts'
import { Lines } from '../model/utils/lines.ts'
import { idsNamed, PLUGIN_PREFIX } from './rule-names.ts'

export interface SourceComment extends Range {
  type: 'Line' | 'Block' | 'Markup'
  /** Without its delimiters. */
  value: string
}

/** One rule name of one comment, or the whole comment if it names none. */
export interface LintDirective extends Range {
  tool: string
  action: string
  name?: string
  /** The rules that the name stands for. */
  ids?: string[]
}

// The tool, the action and the rest of ` unhead-disable-next-line empty-title -- why`.
const DIRECTIVE = /^[\s*]*(unhead|eslint)-(disable-next-line|disable-line|disable|enable)(?=\s|$)([^]*)/
// The ` -- ` between the names and the reason.
const REASON_START = /\s-{2,}(?:\s|$)/
// Each name of `empty-title, 'unhead/no-html-in-title'`, without the stars of a block comment.
const RULE_NAME = /[^\s,'"*]+/g

/** Whether the action is about one line, and not the start or end of a range. */
const isForLine = (action: string): boolean => action.endsWith('line')

/** A cheap test that spares most files the search for comments. */
export function mayHoldDirective(text: string): boolean {
  return text.includes('unhead-disable') || (text.includes('eslint-disable') && text.includes('unhead/'))
}

function directivesIn({ type, value, start, end }: SourceComment): LintDirective[] {
  const [, tool, action = '', rest = ''] = DIRECTIVE.exec(value) ?? []
  if (!tool) return []
  // ESLint takes a range from block comments only.
  if (tool === 'eslint' && type === 'Line' && !isForLine(action)) return []
  const [listed = ''] = rest.split(REASON_START, 1)
  const names = listed.match(RULE_NAME) ?? []
  const directive = { tool, action, start, end }
  if (names.length === 0) return tool === 'unhead' || action === 'enable' ? [directive] : []
  return names
    .filter(name => tool === 'unhead' || PLUGIN_PREFIX.test(name))
    .map(name => ({ ...directive, name, ids: idsNamed(name) }))
}

const appliesTo = ({ ids }: LintDirective, ruleId: string): boolean => ids?.includes(ruleId) ?? true

/** A `disable` anywhere does, and so does a comment for one line that names its rule. */
function reachesWholeFile({ action, name }: LintDirective): boolean {
  return action === 'disable' || (isForLine(action) && name !== undefined)
}

/** The silencing comments of one file. It remembers which of them were of use. */
export class Directives {
  private readonly all: LintDirective[]
  /** Those that open or close a range. */
  private readonly ranges: LintDirective[] = []
  /** The others, by the line that they silence. */
  private readonly byLine = new Map<number, LintDirective[]>()
  private readonly used = new Set<LintDirective>()
  private readonly lines: Lines

  constructor(text: string, comments: readonly SourceComment[]) {
    this.all = comments.flatMap(directivesIn).sort((a, b) => a.start - b.start)
    this.lines = new Lines(this.all.length > 0 ? text : '')
    for (const directive of this.all) {
      const { action, start, end } = directive
      const line = action === 'disable-line' ? this.lineOf(start) : this.lineOf(end) + 1
      if (isForLine(action)) this.byLine.set(line, [...(this.byLine.get(line) ?? []), directive])
      else this.ranges.push(directive)
    }
  }

  silences(ruleId: string, range: Range): boolean {
    return this.silencing(ruleId, range) !== undefined
  }

  /** An empty range at 0 stands for the whole file, which has no line to put a comment above. */
  silencing(ruleId: string, { start, end }: Range): LintDirective | undefined {
    const found = end === 0 ? this.forFile(ruleId) : (this.forLine(ruleId, start) ?? this.openRange(ruleId, start))
    if (found) this.used.add(found)
    return found
  }

  unused(): LintDirective[] {
    return this.all.filter(directive => directive.action !== 'enable' && !this.used.has(directive))
  }

  private lineOf(offset: number): number {
    return this.lines.positionAt(offset).line
  }

  private forFile(ruleId: string): LintDirective | undefined {
    return this.all.find(each => appliesTo(each, ruleId) && reachesWholeFile(each))
  }

  private forLine(ruleId: string, offset: number): LintDirective | undefined {
    return this.byLine.get(this.lineOf(offset))?.find(each => appliesTo(each, ruleId))
  }

  /** A range ends only at an `enable` comment of its own tool. */
  private openRange(ruleId: string, offset: number): LintDirective | undefined {
    return ['unhead', 'eslint']
      .map(tool => this.ranges.findLast(each => each.start <= offset && each.tool === tool && appliesTo(each, ruleId)))
      .find(last => last?.action === 'disable')
  }
}
