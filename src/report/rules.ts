import type { Severity } from '../model/types/finding.ts'
import type { Example, Rule } from '../model/types/rule.ts'
import type { Colors } from './terminal.ts'
import { compareText } from '../model/types/finding.ts'
import { groupBy } from '../model/utils/group.ts'
import { TOPIC_TITLES, topicOf } from './rule-topics.ts'

/** A rule as `unhead rules --json` prints it. */
export interface RuleInfo {
  id: string
  /** What it checks: a tag, usage, a project or a document. */
  group: string
  /** The heading that it is listed under. */
  topic: string
  severity: Severity | 'off'
  migrateOnly: boolean
  summary: string
  reason: string
  fix: string | null
  options: Record<string, number>
  examples: Rule['examples']
}

const GROUPS = ['tag', 'usage', 'project', 'document', 'site']

const groupOf = (path: string): string => path.split('/').at(-2) ?? ''

/** Every rule, with the folder that it is in as its group. */
export function ruleInfos(): RuleInfo[] {
  return Object.entries(import.meta.glob<Rule>('../../rules/*/*.ts', { eager: true, import: 'default' }))
    .map(([path, { id, severity, migrateOnly = false, summary, reason, fix = null, options = {}, examples }]) => ({
      id,
      group: groupOf(path),
      topic: topicOf(id, groupOf(path)),
      severity,
      migrateOnly,
      summary,
      reason,
      fix,
      options,
      examples,
    }))
    .sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group) || compareText(a.id, b.id))
}

/** The topics in their order, each with its rules by id. */
export function byTopic(rules: readonly RuleInfo[]): [string, RuleInfo[]][] {
  const place = ({ topic }: RuleInfo): number => TOPIC_TITLES.indexOf(topic)
  const sorted = rules.toSorted((a, b) => place(a) - place(b) || compareText(a.id, b.id))
  return [...groupBy(sorted, rule => rule.topic)]
}

export function ruleList(rules: readonly RuleInfo[], colors: Colors): string {
  const width = Math.max(...rules.map(rule => rule.id.length))
  const row = ({ id, severity, migrateOnly, fix, summary }: RuleInfo): string => {
    const level = (migrateOnly ? 'migrate' : severity).padEnd('warning'.length)
    const traits = `${level}  ${fix ? 'fix' : '   '}`
    return `  ${id.padEnd(width)}  ${colors.dim(traits)}  ${summary}`
  }
  const sections = byTopic(rules).flatMap(([topic, own]) => [colors.bold(topic), ...own.map(row), ''])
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
