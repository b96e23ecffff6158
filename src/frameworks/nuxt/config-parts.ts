import type { Unknown } from '../../model/types/value.ts'
import type { Abstract } from '../../read/seen/abstract.ts'
import type { Context } from '../../read/seen/context.ts'
import { alternatives } from '../../read/seen/abstract.ts'
import { withDefaults } from '../../read/seen/defu.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { configValue, fieldsAt, gapsAt } from '../../read/sites/config.ts'
import { unwrap } from '../../syntax/script/tree.ts'

/** One `app.head` of a config, and whether it is in the build that is deployed. */
export interface AppHead {
  path: string[]
  ships: 'always' | 'maybe' | 'never'
}

const APP_HEAD = ['app', 'head']
const ENVIRONMENTS = new Map<string, AppHead['ships']>([
  ['production', 'always'],
  ['development', 'never'],
  ['test', 'never'],
])

/** The config. What is handed to the helper of a package is taken to come out again, with whatever that adds. */
export function likelyConfig(context: Context): Abstract {
  const config = configValue(context)
  const exported = context.module.exports.named.get('default')
  const call = exported && 'node' in exported ? unwrap(exported.node) : undefined
  if (config.kind !== 'unknown' || call?.type !== 'CallExpression') return config
  const given = call.arguments.map(argument => evaluate(argument, context)).find(({ kind }) => kind === 'object')
  return given ? withDefaults(config, given) : config
}

/** The plain one, then those of environments: `$production` and its like, and any name under `$env`. */
export function appHeadsOf(config: Abstract): AppHead[] {
  const underEnv = fieldsAt(config, ['$env'])
    .flatMap(field => alternatives(field.value()))
    .flatMap(value => (value.kind === 'object' ? value.fields.map(({ name }) => name) : []))
  return [
    { path: APP_HEAD, ships: 'always' },
    ...[...ENVIRONMENTS].map(([name, ships]) => ({ path: [`$${name}`, ...APP_HEAD], ships })),
    ...[...new Set(underEnv)].map(name => ({
      path: ['$env', name, ...APP_HEAD],
      ships: ENVIRONMENTS.get(name) ?? 'maybe',
    })),
  ]
}

/** The parts that were not read and may hold one of these heads. */
export function configGaps(config: Abstract, paths: string[][]): Unknown[] {
  const environments = fieldsAt(config, ['$env']).flatMap(field => gapsAt(field.value(), ['any name']))
  // An environment counts only where the config has it, or every spread would cast doubt on a head that is written.
  const gaps = paths.flatMap(([key = '', ...rest]) =>
    key.startsWith('$')
      ? fieldsAt(config, [key]).flatMap(field => gapsAt(field.value(), rest))
      : gapsAt(config, [key, ...rest]),
  )
  return [...gaps, ...environments].map(gap => ({
    ...gap,
    reason: gap.reason ?? 'this part of the config is not known before it runs, and may set head tags',
  }))
}
