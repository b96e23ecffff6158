import type { Rule as Eslint } from 'eslint'
import type { Rule } from '../src/model/types/rule.ts'
import { isError, isOptional, ROLES } from './names.ts'
import { passFor } from './pass.ts'

/** An ESLint rule that reports the findings of these rules of ours. */
export function eslintRule(name: string, rules: readonly Rule[]): Eslint.RuleModule {
  const canFix = rules.some(rule => rule.fix)
  const description =
    rules.find(({ id }) => id === name)?.summary ?? `Another name for ${rules.map(({ id }) => id).join(', ')}`
  return {
    meta: {
      type: isError(rules) ? 'problem' : 'suggestion',
      docs: { description, recommended: !rules.some(isOptional) },
      fixable: canFix ? 'code' : undefined,
      hasSuggestions: canFix,
      schema: [{ enum: [...ROLES] }],
    },
    create(context) {
      const pass = passFor(context)
      pass.members.push({ context, rules, role: context.options[0] ?? 'all' })
      return { Program: () => pass.run() }
    },
  }
}
