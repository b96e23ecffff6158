import type { RuleInfo } from '../../report/rules.ts'
import { defineCommand, oneOfFlag } from '../command.ts'
import { idsNamed, suggestRule } from '../../engine/rule-names.ts'
import { Failure } from '../../model/types/failure.ts'
import { quote } from '../../model/types/rule.ts'
import { ruleInfos, ruleList, ruleText } from '../../report/rules.ts'
import { colorsFor, printableJson } from '../../report/terminal.ts'

function ruleNamed(name: string): RuleInfo {
  const ids = idsNamed(name)
  const rules = ruleInfos().filter(({ id }) => ids.includes(id))
  const [rule] = rules
  if (!rule) throw new Failure('bad-rule', `Unknown rule ${quote(name)}.${suggestRule(name)}`)
  if (rules.length === 1) return rule
  const choices = rules.map(({ id }) => id).join(', ')
  throw new Failure('bad-rule', `${quote(name)} stands for ${choices}. Name one of them.`)
}

export default defineCommand({
  operands: '[id]',
  summary: 'List the rules, or explain one.',
  flags: {
    format: { takes: '<name>', help: 'stylish, json. Default: stylish.' },
    json: { help: 'Short for --format json.' },
  },
  run([name, ...others], flags) {
    const json = oneOfFlag('format', flags.format, ['stylish', 'json']) === 'json' || flags.json
    if (others.length > 0) throw new Failure('bad-flag', 'unhead rules takes one rule id at most.')
    const colors = colorsFor(process.stdout)
    if (name === undefined) {
      const rules = ruleInfos()
      process.stdout.write(json ? printableJson(rules) : ruleList(rules, colors))
    } else {
      const rule = ruleNamed(name)
      process.stdout.write(json ? printableJson(rule) : ruleText(rule, colors))
    }
    return 0
  },
})
