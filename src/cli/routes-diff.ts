import type { ConfigChoice } from '../engine/config/config.ts'
import type { OutputFlags } from './output.ts'
import { runRoutesDiff } from '../jobs/routes/diff/run.ts'
import { Failure } from '../model/types/failure.ts'
import { diffMarkdown } from '../report/routes-diff/markdown.ts'
import { diffText } from '../report/routes-diff/text.ts'
import { harmText } from '../report/routes-diff/words.ts'
import { colorsFor, printableJson } from '../report/terminal.ts'
import { oneOfFlag } from './command.ts'
import { writeOutputFile } from './output-file.ts'

const FORMATS = ['stylish', 'markdown', 'json'] as const
/** A diff has no findings, and no page of its own. */
const NOT_WITH_DIFF = ['html', 'quiet', 'max-warnings'] as const

type DiffFlags = OutputFlags & { config?: ConfigChoice; check?: boolean; html?: string }

/** `routes --diff <ref>`. Returns the exit code. */
export async function diffRoutes(ref: string, names: string[], flags: DiffFlags): Promise<number> {
  const stray = NOT_WITH_DIFF.find(name => flags[name] !== undefined)
  if (stray) throw new Failure('bad-flag', `--${stray} does not work with --diff.`)
  const format = oneOfFlag('format', flags.format, FORMATS) ?? (flags.json ? 'json' : 'stylish')
  if (flags.json && format !== 'json')
    throw new Failure('bad-flag', `--json and --format ${format} contradict each other.`)

  const { diff, failure } = await runRoutesDiff({ cwd: flags.cwd, config: flags.config, names }, ref)
  const file = flags['output-file']
  const text = {
    stylish: () => diffText(diff, colorsFor(file === undefined ? process.stdout : undefined)),
    markdown: () => diffMarkdown(diff),
    json: () => printableJson(diff),
  }[format]()
  if (file === undefined) process.stdout.write(text)
  else writeOutputFile(flags.cwd ?? '.', file, text)
  if (failure) throw failure

  if (!flags.check || diff.summary.harmed === 0) return 0
  if (file !== undefined && format !== 'json') process.stderr.write(`unhead: ${harmText(diff)}\n`)
  return 1
}
