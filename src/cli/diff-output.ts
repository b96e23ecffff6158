import type { Diff } from '../jobs/routes/diff/types.ts'
import type { Caption } from '../report/routes-diff/words.ts'
import type { OutputFlags } from './output.ts'
import { diffMarkdown } from '../report/routes-diff/markdown.ts'
import { diffText } from '../report/routes-diff/text.ts'
import { colorsFor, printableJson } from '../report/terminal.ts'
import { writeOutputFile } from './output-file.ts'
import { formatFrom } from './output.ts'

export const DIFF_FORMATS = ['stylish', 'markdown', 'json'] as const

export type DiffFlags = OutputFlags & { check?: boolean }

/** Prints the changes in the format that the flags ask for, or writes them to `--output-file`. */
export function writeDiff(diff: Diff, caption: Caption, flags: DiffFlags): void {
  const file = flags['output-file']
  const text = {
    stylish: () => diffText(diff.changes, caption, colorsFor(file === undefined ? process.stdout : undefined)),
    markdown: () => diffMarkdown(diff.changes, caption),
    json: () => printableJson(diff),
  }[formatFrom(flags, DIFF_FORMATS)]()
  if (file === undefined) process.stdout.write(text)
  else writeOutputFile(flags.cwd ?? '.', file, text)
}

/** 1 if `--check` fails. Standard error gets the reason when the report went to a file. */
export function diffExitCode({ harm }: Caption, flags: DiffFlags): number {
  if (!flags.check || harm === undefined) return 0
  const isReasonHidden = flags['output-file'] !== undefined && formatFrom(flags, DIFF_FORMATS) !== 'json'
  if (isReasonHidden) process.stderr.write(`unhead: ${harm}\n`)
  return 1
}
