import type { Rule as Eslint } from 'eslint'
import type { Result } from '../src/engine/result.ts'
import type { SpeltFix } from '../src/fix/spell.ts'
import type { Rule } from '../src/model/types/rule.ts'
import { passFor } from './pass.ts'

const fixerFor =
  ({ edits }: SpeltFix): Eslint.ReportFixer =>
  fixer =>
    edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text))

function report(context: Eslint.RuleContext, { finding, span, fixes }: Result): void {
  const { sourceCode } = context
  const [first] = fixes
  // ESLint fixes one file at a time, so it cannot keep a change that spans files whole.
  const automatic = first?.safe && !first.group ? first : undefined
  context.report({
    loc: { start: sourceCode.getLocFromIndex(span.start), end: sourceCode.getLocFromIndex(span.end) },
    message: finding.message,
    fix: automatic && fixerFor(automatic),
    suggest: fixes.filter(fix => fix !== automatic).map(fix => ({ desc: fix.title, fix: fixerFor(fix) })),
  })
}

/** An ESLint rule that reports the findings of these rules of ours. */
export function eslintRule(rules: readonly Rule[], description: string): Eslint.RuleModule {
  const ids = rules.map(rule => rule.id)
  const canFix = rules.some(rule => rule.fix)
  return {
    meta: {
      type: rules.some(rule => rule.severity === 'error') ? 'problem' : 'suggestion',
      docs: { description, recommended: rules.every(rule => !rule.migrateOnly && rule.severity !== 'off') },
      fixable: canFix ? 'code' : undefined,
      hasSuggestions: canFix,
      schema: [],
    },
    create(context) {
      const pass = passFor(context)
      if (!pass.matters) return {}
      for (const id of ids) pass.ruleIds.add(id)
      return {
        Program() {
          for (const result of pass.results()) if (ids.includes(result.finding.ruleId)) report(context, result)
        },
      }
    },
  }
}
