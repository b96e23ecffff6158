import type { TagChange } from '../../jobs/routes/diff/types.ts'
import type { Colors } from '../terminal.ts'
import type { Caption } from './words.ts'
import { printable } from '../terminal.ts'
import { exampleOf, headline, placeText, routesText } from './words.ts'

function entry(change: TagChange, oldSide: string, colors: Colors): string[] {
  const { before, after, route } = exampleOf(change)
  const title = colors.bold(headline(change, printable))
  const example = route === undefined ? '' : colors.dim(`  (on ${printable(route)})`)
  const values = [
    ...(before === null ? [] : [colors.red(`  - ${printable(before) || '(empty)'}`)]),
    ...(after === null ? [] : [colors.green(`  + ${printable(after) || '(empty)'}`)]),
  ]
  return [
    `${change.harm ? colors.red(`✖ ${title}`) : title}  ${colors.dim(placeText(change, oldSide, printable))}`,
    `  ${routesText(change, printable)}`,
    ...values.map((line, index) => (index === 0 ? line + example : line)),
    '',
  ]
}

export function diffText(changes: TagChange[], { oldSide, summary, harm }: Caption, colors: Colors): string {
  return [
    ...changes.flatMap(change => entry(change, oldSide, colors)),
    ...summary(printable),
    ...(harm ? [colors.red(`✖ ${harm}`)] : []),
    '',
  ].join('\n')
}
