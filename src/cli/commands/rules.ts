import { defineCommand, oneOfFlag } from '../command.ts'
import { idsNamed, suggestRule } from '../../engine/rule-names.ts'
import { Failure } from '../../model/types/failure.ts'
import { quote } from '../../model/types/rule.ts'
import { ruleInfos, ruleList, ruleText } from '../../report/rules.ts'
import { colorsFor, printableJson } from '../../report/terminal.ts'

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
    const rules = ruleInfos().filter(({ id }) => name === undefined || idsNamed(name).includes(id))
    const colors = colorsFor(process.stdout)
    if (name === undefined) process.stdout.write(json ? printableJson(rules) : ruleList(rules, colors))
    else if (rules.length > 1)
      throw new Failure(
        'bad-rule',
        `${quote(name)} stands for ${rules.map(rule => rule.id).join(', ')}. Name one of them.`,
      )
    else if (rules[0]) process.stdout.write(json ? printableJson(rules[0]) : ruleText(rules[0], colors))
    else throw new Failure('bad-rule', `Unknown rule ${quote(name)}.${suggestRule(name)}`)
    return 0
  },
})
