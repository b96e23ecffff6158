import type { Severity } from '../model/types/finding.ts'
import type { Example, Rule } from '../model/types/rule.ts'
import type { Colors } from './terminal.ts'
import { compareText } from '../model/types/finding.ts'
import { groupBy } from '../model/utils/group.ts'

/** A rule as `unhead rules --json` prints it. */
export interface RuleInfo {
  id: string
  group: string
  severity: Severity | 'off'
  migrateOnly: boolean
  summary: string
  reason: string
  fix: string | null
  options: Record<string, number>
  examples: Rule['examples']
}

const GROUPS = new Map([
  ['tag', 'Tag rules: every tag, in source, in HTML and at run time'],
  ['usage', 'Usage rules: how source code uses unhead'],
  ['project', 'Project rules: one app as a whole'],
  ['document', 'Document rules: one whole head, of a page, a route or a running app'],
])

/** Every rule, with the folder that it is in as its group. */
export function ruleInfos(): RuleInfo[] {
  const order = [...GROUPS.keys()]
  return Object.entries(import.meta.glob<Rule>('../../rules/*/*.ts', { eager: true, import: 'default' }))
    .map(([path, { id, severity, migrateOnly = false, summary, reason, fix = null, options = {}, examples }]) => ({
      id,
      group: path.split('/').at(-2) ?? '',
      severity,
      migrateOnly,
      summary,
      reason,
      fix,
      options,
      examples,
    }))
    .sort((a, b) => order.indexOf(a.group) - order.indexOf(b.group) || compareText(a.id, b.id))
}

export function ruleList(rules: readonly RuleInfo[], colors: Colors): string {
  const width = Math.max(...rules.map(rule => rule.id.length))
  const row = ({ id, severity, migrateOnly, fix, summary }: RuleInfo): string => {
    const level = (migrateOnly ? 'migrate' : severity).padEnd('warning'.length)
    const traits = `${level}  ${fix ? 'fix' : '   '}`
    return `  ${id.padEnd(width)}  ${colors.dim(traits)}  ${summary}`
  }
  const sections = [...groupBy(rules, rule => rule.group)].flatMap(([group, own]) => [
    colors.bold(GROUPS.get(group) ?? group),
    ...own.map(row),
    '',
  ])
  return [...sections, 'Run "unhead rules <id>" for a rule\'s reason and examples.', ''].join('\n')
}

/** Empty lines stay empty. */
const indented = (text: string): string => text.replace(/^(?=.)/gm, '  ')

function exampleText(example: Example, colors: Colors): string {
  if (typeof example === 'string') return indented(example)
  const files = Object.entries(example.files).map(([name, code]) => `${colors.dim(`${name}:`)}\n${indented(code)}`)
  return indented(files.join('\n'))
}

export function ruleText(
  { id, group, severity, migrateOnly, summary, reason, fix, options, examples }: RuleInfo,
  colors: Colors,
): string {
  const limits = Object.entries(options)
    .map(([name, value]) => `${name} (default ${value})`)
    .join(', ')
  const shown = (title: string, all: Example[]): string =>
    `${colors.bold(title)}\n\n${all.map(example => exampleText(example, colors)).join('\n\n')}`
  const paragraphs = [
    `${colors.bold(id)}  ${colors.dim(`${group} rule, ${severity}${migrateOnly ? ', in migrate only' : ''}`)}`,
    `${summary}. ${reason}`,
    fix && `Fix: ${fix}`,
    limits && `Options: ${limits}`,
    shown('Reported:', examples.bad),
    shown('Fine:', examples.good),
  ]
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`
}
