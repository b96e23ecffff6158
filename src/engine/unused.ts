import type { Problem } from '../model/types/rule.ts'
import type { Directives } from './directives.ts'
import { rulesById } from '../../rules/index.ts'
import { quote } from '../model/types/rule.ts'
import { suggestRule } from './rule-names.ts'

export const UNUSED_DIRECTIVE = 'unused-directive'

/** The comments that silenced nothing. One for a rule that only `migrate` or `routes` runs is not for `audit` to judge. */
export function unusedDirectives(file: string, directives: Directives | undefined): Problem[] {
  return (directives?.unused() ?? []).flatMap(({ tool, action, name, ids = [], start, end }) => {
    const rules = ids.flatMap(id => rulesById.get(id) ?? [])
    if (rules.some(rule => rule.migrateOnly || rule.document)) return []
    const message =
      name === undefined
        ? `This ${tool}-${action} comment silences nothing. Remove it.`
        : rules.length > 0
          ? `This ${tool}-${action} comment silences no finding of ${quote(name)}. Remove that from it.`
          : `There is no rule ${quote(name)}.${suggestRule(name)}`
    return { span: { file, start, end }, message }
  })
}
