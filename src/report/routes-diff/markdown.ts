import type { TagChange } from '../../jobs/routes/diff/types.ts'
import type { Caption } from './words.ts'
import { plural, printable } from '../terminal.ts'
import { exampleOf, headline, placeText, routesText } from './words.ts'

/** GitHub refuses a comment of more than 65,536 characters. This leaves room for the lines around the list. */
const LIST_BYTES = 60_000

/**
 * A code span is the one place where GitHub and GitLab see no markup, link, emoji or mention. It ends only at a run of
 * as many backticks as it starts with, and drops one space at each end: spec.commonmark.org/0.31.2/#code-spans
 */
function code(text: string): string {
  if (text.trim() === '') return '(empty)'
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map(run => run.length))
  const fence = '`'.repeat(longestRun + 1)
  const padding = longestRun > 0 ? ' ' : ''
  return `${fence}${padding}${printable(text)}${padding}${fence}`
}

/** A list, not a table: there a pipe would end the cell, even within a code span. */
function item(change: TagChange, oldSide: string): string {
  const { before, after, route } = exampleOf(change)
  const where = route === undefined ? '' : ` on ${code(route)}`
  return [
    `- ${change.harm ? '❌ ' : ''}${headline(change, code)} on ${routesText(change, code)}`,
    ...(before === null ? [] : [`  - Before${where}: ${code(before)}`]),
    ...(after === null ? [] : [`  - After${where}: ${code(after)}`]),
    `  - From ${placeText(change, oldSide, code)}`,
  ].join('\n')
}

function fitting(items: string[]): string[] {
  let bytes = 0
  return items.filter(text => (bytes += Buffer.byteLength(text) + 1) <= LIST_BYTES)
}

/** A comment for a pull request. */
export function diffMarkdown(changes: TagChange[], { oldSide, summary, harm, command }: Caption): string {
  const items = fitting(changes.map(change => item(change, oldSide)))
  const leftOut = changes.length - items.length
  const blocks = [
    '### Changes to the head',
    ...summary(code),
    harm && `❌ **${harm}**`,
    items.join('\n'),
    leftOut > 0 && `${plural(leftOut, 'more change')} did not fit. ${code(command)} lists them all.`,
  ]
  return `${blocks.filter(Boolean).join('\n\n')}\n`
}
