import type { Rule } from '../../model/types/rule.ts'
import type { Config } from './config.ts'
import { rules } from '../../../rules/index.ts'
import { IDENTIFIER, LEVEL_NAMES, NAMES_FILES } from './config.ts'

const definition = (name: string): object => ({ $ref: `#/definitions/${name}` })
const listOf = (items: object): object => ({ type: 'array', items })
const objectOf = (properties: object): object => ({ type: 'object', properties, additionalProperties: false })

function ruleSchema({ summary, options = {} }: Rule): object {
  const limits = Object.entries(options).map(([key, value]) => [key, { type: 'number', minimum: 0, default: value }])
  const items = [definition('level'), objectOf(Object.fromEntries(limits))]
  return { description: summary, anyOf: [definition('level'), { type: 'array', items, minItems: 1, maxItems: 2 }] }
}

const keys = {
  $schema: { type: 'string' },
  rules: definition('rules'),
  ignores: {
    description: 'Globs of files and folders that are not reported on or fixed, relative to the config file.',
    ...listOf(definition('glob')),
  },
  overrides: {
    description: 'Other settings for some files. A later one wins.',
    ...listOf({
      ...objectOf({ files: { anyOf: [definition('glob'), listOf(definition('glob'))] }, rules: definition('rules') }),
      required: ['files', 'rules'],
    }),
  },
  wrappers: {
    description: 'Functions and components from other packages that set head tags.',
    ...listOf({ type: 'string', pattern: IDENTIFIER.source }),
  },
  siteUrl: {
    description: 'Where the built site is served, with its base path. The default of --site-url.',
    type: 'string',
    // `https://shop.example/docs/`, with no query or fragment.
    pattern: '^[Hh][Tt][Tt][Pp][Ss]?://[^?#]+$',
  },
} satisfies Record<keyof Config, object>

/** The build writes this to `config.schema.json`. Draft 7 is the latest that every editor knows. */
export default {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'unhead-lint config',
  ...objectOf(keys),
  definitions: {
    level: { enum: LEVEL_NAMES },
    glob: { type: 'string', pattern: NAMES_FILES.source },
    rules: {
      description: 'By rule id: a level, or a level and the options of the rule.',
      ...objectOf(Object.fromEntries(rules.map(rule => [rule.id, ruleSchema(rule)]))),
    },
  },
}
