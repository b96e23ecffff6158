import type { Problem } from '../model/types/rule.ts'
import type { LintDirective, Directives } from './directives.ts'
import { rulesById } from '../../rules/index.ts'
import { quote } from '../model/types/rule.ts'
import { suggestRule } from './rule-names.ts'

export const UNUSED_DIRECTIVE = 'unused-directive'

function messageFor({ tool, action, name }: LintDirective, namesRule: boolean): string {
  const comment = `This ${tool}-${action} comment`
  if (name === undefined) return `${comment} silences nothing. Remove it.`
  if (namesRule) return `${comment} silences no finding of ${quote(name)}. Remove that from it.`
  return `There is no rule ${quote(name)}.${suggestRule(name)}`
}

/** The comments that silenced nothing. */
export function unusedDirectives(file: string, directives: Directives | undefined): Problem[] {
  return (directives?.unused() ?? []).flatMap(directive => {
    const { ids = [], start, end } = directive
    const rules = ids.flatMap(id => rulesById.get(id) ?? [])
    // One for a rule that only `migrate` or `routes` runs is not for `audit` to judge.
    if (rules.some(rule => rule.migrateOnly || rule.document)) return []
    return { span: { file, start, end }, message: messageFor(directive, rules.length > 0) }
  })
}
