import type { Span } from '../model/span.ts'
import { Lines } from '../model/lines.ts'
import { idsNamed, PLUGIN_PREFIX } from './rule-names.ts'

type Range = Omit<Span, 'file'>

export interface SourceComment extends Range {
  type: 'Line' | 'Block' | 'Markup'
  /** Without its delimiters. */
  value: string
}

/** One rule name of one comment, or the whole comment if it names none. */
export interface Directive extends Range {
  tool: string
  action: string
  name?: string
  /** The rules that the name stands for. */
  ids?: string[]
}

const DIRECTIVE = /^[\s*]*(unhead|eslint)-(disable-next-line|disable-line|disable|enable)(?=\s|$)([^]*)/

/** A cheap test that spares most files the search for comments. */
export function mayHoldDirective(text: string): boolean {
  return text.includes('unhead-disable') || (text.includes('eslint-disable') && text.includes('unhead/'))
}

function directivesIn({ type, value, start, end }: SourceComment): Directive[] {
  const [, tool, action = '', rest = ''] = DIRECTIVE.exec(value) ?? []
  // ESLint takes a range from block comments only.
  if (!tool || (tool === 'eslint' && type === 'Line' && !action.endsWith('line'))) return []
  const names = rest.split(/\s-{2,}(?:\s|$)/, 1).join('').match(/[^\s,'"*]+/g) ?? []
  const directive = { tool, action, start, end }
  if (names.length === 0) return tool === 'unhead' || action === 'enable' ? [directive] : []
  return names.filter(name => tool === 'unhead' || PLUGIN_PREFIX.test(name)).map(name => ({ ...directive, name, ids: idsNamed(name) }))
}

/** The silencing comments of one file. It remembers which of them were of use. */
export class Directives {
  private readonly all: Directive[]
  private readonly used = new Set<Directive>()
  private readonly lines: Lines

  constructor(text: string, comments: readonly SourceComment[]) {
    this.all = comments.flatMap(directivesIn).sort((a, b) => a.start - b.start)
    this.lines = new Lines(this.all.length > 0 ? text : '')
  }

  /** An empty range at 0 stands for the whole file, which has no line to put a comment above. */
  silences(ruleId: string, { start, end }: Range): boolean {
    const relevant = this.all.filter(({ ids }) => ids?.includes(ruleId) ?? true)
    const found = end === 0 ? relevant.find(({ action, name }) => action === 'disable' || (action !== 'enable' && name)) : this.covering(relevant, start)
    if (found) this.used.add(found)
    return found !== undefined
  }

  unused(): Directive[] {
    return this.all.filter(directive => directive.action !== 'enable' && !this.used.has(directive))
  }

  private covering(relevant: Directive[], offset: number): Directive | undefined {
    const lineOf = (at: number): number => this.lines.positionAt(at).line
    const line = lineOf(offset)
    const lastRanges = ['unhead', 'eslint'].map(tool => relevant.findLast(each => each.tool === tool && each.start <= offset && !each.action.endsWith('line')))
    return relevant.find(({ action, start, end }) => action === 'disable-line' ? lineOf(start) === line : action === 'disable-next-line' && lineOf(end) + 1 === line)
      ?? lastRanges.find(range => range?.action === 'disable')
  }
}
