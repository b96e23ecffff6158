import type { Rule as Eslint, SourceCode } from 'eslint'
import type { LintDirective, SourceComment } from '../src/engine/directives.ts'
import type { Result } from '../src/engine/result.ts'
import type { SpeltFix } from '../src/fix/spell.ts'
import type { Rule } from '../src/model/types/rule.ts'
import type { Checked } from './live-project.ts'
import type { Role } from './names.ts'
import { Directives, mayHoldDirective } from '../src/engine/directives.ts'
import { keepTwinsTogether } from '../src/engine/twins.ts'
import { UNHEAD } from '../src/model/types/dialect.ts'
import { isError, isOptional } from './names.ts'

/** A rule that ESLint runs on a text, under one of its names. */
export interface PassMember {
  context: Eslint.RuleContext
  rules: readonly Rule[]
  role: Role
}

const KEPT_COMMENT = 'This comment is for the unhead command. ESLint shows this only when it does not read comments.'

const fixerFor =
  ({ edits }: SpeltFix): Eslint.ReportFixer =>
  fixer =>
    edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text))

function report({ context }: PassMember, { finding, span, fixes }: Result, isWhole: boolean): void {
  const { sourceCode } = context
  const [first] = fixes
  // ESLint fixes one file at a time, so it cannot keep a change that spans files whole.
  const staysWhole = isWhole && !first?.group
  const automatic = staysWhole && first?.safe && !finding.fixedBy ? first : undefined
  context.report({
    loc: { start: sourceCode.getLocFromIndex(span.start), end: sourceCode.getLocFromIndex(span.end) },
    message: finding.message,
    fix: automatic && fixerFor(automatic),
    suggest: fixes.filter(fix => fix !== automatic).map(fix => ({ desc: fix.title, fix: fixerFor(fix) })),
  })
}

/** ESLint counts a comment as used only if it hides a report with the very name that it gives. */
function reportBehind({ context }: PassMember, { action, start, end }: LintDirective, message: string): void {
  const { sourceCode } = context
  const nextLine = { line: sourceCode.getLocFromIndex(end).line + 1, column: 0 }
  context.report({ loc: action === 'disable-next-line' ? nextLine : sourceCode.getLocFromIndex(start), message })
}

function eslintDirectivesIn(sourceCode: SourceCode): Directives {
  const all = mayHoldDirective(sourceCode.text) ? sourceCode.getAllComments() : []
  const comments = all.flatMap(({ type, value, range }): SourceComment[] => {
    const isDirective = (type === 'Line' || type === 'Block') && value.trimStart().startsWith('eslint-')
    return isDirective && range ? [{ type, value, start: range[0], end: range[1] }] : []
  })
  return new Directives(sourceCode.text, comments)
}

/** The one name that shows a finding, if any does. */
function reporterOf({ finding }: Result, members: readonly PassMember[]): PassMember | undefined {
  const named = members.filter(({ rules }) => rules.some(({ id }) => id === finding.ruleId))
  const main = named.find(({ role }) => role === 'all') ?? named.find(({ role }) => role === 'audit')
  const isLowered = main?.role === 'audit' && isError(main.rules) && finding.severity !== 'error'
  if (!isLowered) return main
  // There is none under `--quiet`, which shows no warnings.
  return named.find(({ role, context }) => role === 'spare' && context.id.endsWith(`/${finding.ruleId}`))
}

/** Whether `routes`, `migrate` or a wider look may find what this check did not. */
function mayFindMore({ rules }: PassMember, { stack }: Checked): boolean {
  const hasLibraryToLeave = stack?.dialect !== UNHEAD
  return hasLibraryToLeave || rules.some(rule => isOptional(rule) || rule.document || rule.site)
}

/** Reports each finding once, and keeps ESLint from deleting the comments that the command needs. */
export function reportAll(checked: Checked, members: readonly PassMember[], sourceCode: SourceCode): void {
  const directives = eslintDirectivesIn(sourceCode)
  const namedBy = ({ name }: LintDirective): PassMember | undefined =>
    members.find(({ context }) => context.id === name)
  const shown: { result: Result; member: PassMember }[] = []
  for (const result of checked.results) {
    const directive = directives.silencing(result.finding.ruleId, result.span)
    const member = directive ? namedBy(directive) : reporterOf(result, members)
    if (!member) continue
    if (!directive) shown.push({ result, member })
    else if (result.span.end === 0) reportBehind(member, directive, result.finding.message)
    else report(member, result, false)
  }
  const results = shown.map(({ result }) => result)
  const withTwins = keepTwinsTogether(results, path => path)
  for (const [index, { result, member }] of shown.entries()) report(member, result, withTwins[index] === result)
  for (const directive of directives.unused()) {
    const member = namedBy(directive)
    if (member && mayFindMore(member, checked)) reportBehind(member, directive, KEPT_COMMENT)
  }
}
