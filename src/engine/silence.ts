import type { Span } from '../model/types/span.ts'
import type { Project } from '../project/project.ts'
import type { Module } from '../syntax/module.ts'
import type { SourceComment } from './directives.ts'
import { remembered } from '../model/utils/remembered.ts'
import { BRACED_COMMENT, MARKUP_COMMENT } from '../syntax/comments.ts'
import { Directives, mayHoldDirective } from './directives.ts'

// Each gives the `why` of `// why` or `/* why */`. One that is never closed runs to the end.
const LINE_COMMENT = /\/\/(.*)/g
const BLOCK_COMMENT = /\/\*([^]*?)(?:\*\/|$)/g
// The start of ` eslint-disable-next-line`.
const ESLINT_DIRECTIVE = /^[\s*]*eslint-/

const isReadByEslint = ({ type, value }: SourceComment): boolean => type !== 'Markup' && ESLINT_DIRECTIVE.test(value)

function commentsMatching(
  pattern: RegExp,
  type: SourceComment['type'],
  text: string,
  from: number,
  to: number,
): SourceComment[] {
  return [...text.slice(from, to).matchAll(pattern)].map(({ 0: whole, 1: value = '', index }) => ({
    type,
    value,
    start: from + index,
    end: from + index + whole.length,
  }))
}

export function markupComments(text: string): SourceComment[] {
  return commentsMatching(MARKUP_COMMENT, 'Markup', text, 0, text.length)
}

function commentsOf({ kind, text, blocks, comments, programs }: Module): SourceComment[] {
  const inMarkup = [...blocks, { start: text.length }].flatMap(({ start }, index) =>
    commentsMatching(MARKUP_COMMENT, 'Markup', text, blocks[index - 1]?.end ?? 0, start),
  )
  const inBraces =
    kind === 'astro' ? commentsMatching(BRACED_COMMENT, 'Block', text, blocks[0]?.end ?? 0, text.length) : []
  // A script that did not parse has no list of comments, and its `parse-error` can be silenced too.
  const inScripts =
    programs.length === blocks.length
      ? comments
      : blocks.flatMap(({ start, end }) => [
          ...commentsMatching(LINE_COMMENT, 'Line', text, start, end),
          ...commentsMatching(BLOCK_COMMENT, 'Block', text, start, end),
        ])
  return [...inMarkup, ...inScripts, ...inBraces]
}

export interface Silencer {
  /** Whether a comment in the file of the span turns the rule off there. */
  silences: (ruleId: string, span: Span) => boolean
  directivesOf: (file: string) => Directives | undefined
}

/** Inside ESLint, the `eslint-disable` comments of scripts are left to it, or it would call them unused. */
export function silencerFor(project: Project, insideEslint = false): Silencer {
  const directivesOf = remembered((file: string) => {
    if (!mayHoldDirective(project.texts.textOf(file))) return undefined
    const module = project.modules.at(file)
    const comments = commentsOf(module).filter(comment => !(insideEslint && isReadByEslint(comment)))
    return new Directives(module.text, comments)
  })
  return { directivesOf, silences: (ruleId, span) => directivesOf(span.file)?.silences(ruleId, span) ?? false }
}
