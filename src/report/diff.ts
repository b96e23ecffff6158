import type { Colors } from './terminal.ts'
import { printable } from './terminal.ts'

/** Tabs and line ends stay, so that the output is still a patch. Other control characters are shown as escapes. */
export function diffLines(diff: string, colors: Colors): string[] {
  return diff
    .replace(/\n$/, '')
    .split('\n')
    .map((line, index) => {
      const text = line.replace(/\r$/, '').split('\t').map(printable).join('\t')
      const paint = index < 2 ? colors.bold : { '+': colors.green, '-': colors.red, '@': colors.cyan }[line[0] ?? '']
      return (paint?.(text) ?? text) + (line.endsWith('\r') ? '\r' : '')
    })
}
