import type { Change, RoutesDiff } from '../../jobs/routes/diff/types.ts'
import type { Colors } from '../terminal.ts'
import { printable } from '../terminal.ts'
import { exampleOf, harmText, headline, placeText, routesText, summaryText } from './words.ts'

function entry(change: Change, commit: string, colors: Colors): string[] {
  const { before, after, route } = exampleOf(change)
  const title = colors.bold(headline(change, printable))
  const example = route === undefined ? '' : colors.dim(`  (on ${printable(route)})`)
  const values = [
    ...(before === null ? [] : [colors.red(`  - ${printable(before) || '(empty)'}`)]),
    ...(after === null ? [] : [colors.green(`  + ${printable(after) || '(empty)'}`)]),
  ]
  return [
    `${change.harm ? colors.red(`✖ ${title}`) : title}  ${colors.dim(placeText(change, commit, printable))}`,
    `  ${routesText(change, printable)}`,
    ...values.map((line, index) => (index === 0 ? line + example : line)),
    '',
  ]
}

export function diffText(diff: RoutesDiff, colors: Colors): string {
  return [
    ...diff.changes.flatMap(change => entry(change, diff.commit, colors)),
    summaryText(diff, printable),
    ...(diff.summary.harmed > 0 ? [colors.red(`✖ ${harmText(diff)}`)] : []),
    '',
  ].join('\n')
}
