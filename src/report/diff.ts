import type { Colors } from './terminal.ts'
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'
import { printable } from './terminal.ts'

/** In the form that `git apply` and `patch -p1` take. */
export function unifiedDiff({ file, before, after }: { file: string; before: string; after: string }): string {
  return createTwoFilesPatch(`a/${file}`, `b/${file}`, before, after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  })
}

/** Tabs and line ends stay, so that the output is still a patch. Every other control character is shown as an escape. */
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
