import type { Command } from './command.ts'
import { withNegations } from './command.ts'

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n')
}

export function commandHelp(name: string, { operands, summary, flags, notes }: Command): string {
  const rows = Object.entries(withNegations(flags)).map(([flag, { takes, help }]): [string, string] => [
    `--${flag}${takes ? ` ${takes}` : ''}`,
    help,
  ])
  const sections = [`Usage: unhead ${name} ${operands} [flags]`, summary, `Flags:\n${columns(rows)}`, notes]
  return `${sections.filter(Boolean).join('\n\n')}\n`
}

export function mainHelp(commands: [string, Command][]): string {
  return `Usage: unhead <command> [flags]

Lints and migrates document-head code.

Commands:
${columns(commands.map(([name, { operands, summary }]) => [`${name} ${operands}`, summary]))}

Run "unhead <command> --help" for its flags, or "unhead --version".
Exit codes: 0 nothing blocks, 1 findings block, 2 the tool could not do its job.
`
}
