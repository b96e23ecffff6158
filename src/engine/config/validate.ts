import type { Level, RuleSetting } from '../settings.ts'
import type { Rule } from '../../model/types/rule.ts'
import type { ConfigLevel } from './config.ts'
import { rulesById } from '../../../rules/index.ts'
import { suggestRule } from '../rule-names.ts'
import { quote } from '../../model/types/rule.ts'
import { parseSiteUrl, SITE_URL_FORM } from '../../model/utils/site-url.ts'
import { didYouMean } from '../../model/utils/spelling.ts'
import { isRecord } from '../../project/apps/manifests.ts'
import { IDENTIFIER, NAMES_FILES } from './config.ts'

export type RuleSettings = ReadonlyMap<string, RuleSetting>

export interface ValidConfig {
  rules: RuleSettings
  ignores: string[]
  overrides: { files: string[]; rules: RuleSettings }[]
  wrappers: string[]
  siteUrl?: string
}

const LEVELS = new Map<unknown, Level>(
  Object.entries({ off: 'off', info: 'info', warn: 'warning', error: 'error' } satisfies Record<ConfigLevel, Level>),
)

function shown(value: unknown): string {
  if (typeof value === 'string') return quote(value)
  if (Array.isArray(value)) return 'a list'
  if (isRecord(value)) return 'an object'
  return typeof value === 'function' ? 'a function' : String(value)
}

function wrong(place: string, wanted: string, value: unknown): never {
  throw new Error(`${place} must be ${wanted}, not ${shown(value)}.`)
}

function record(value: unknown, place: string, keys?: string[]): Record<string, unknown> {
  if (!isRecord(value)) wrong(place, 'an object', value)
  if (!keys) return value
  const stray = Object.keys(value).find(key => !keys.includes(key))
  if (stray === undefined) return value
  const advice = didYouMean(stray, keys) || ` It takes ${keys.join(', ') || 'none'}.`
  throw new Error(`unknown key ${quote(stray)} in ${place}.${advice}`)
}

function list<Item>(value: unknown, place: string, read: (item: unknown, place: string) => Item): Item[] {
  return Array.isArray(value)
    ? value.map((item, index) => read(item, `${place}[${index}]`))
    : wrong(place, 'a list', value)
}

function glob(value: unknown, place: string): string {
  return typeof value === 'string' && NAMES_FILES.test(value) ? value : wrong(place, 'a glob', value)
}

function wrapperName(value: unknown, place: string): string {
  return typeof value === 'string' && IDENTIFIER.test(value)
    ? value
    : wrong(place, 'the name of a function or component, such as "usePageSeo"', value)
}

function address(value: unknown, place: string): string {
  return (typeof value === 'string' ? parseSiteUrl(value) : undefined) ?? wrong(place, SITE_URL_FORM, value)
}

function limit(value: unknown, place: string): number {
  return typeof value === 'number' && value >= 0 ? value : wrong(place, 'a number from 0 up', value)
}

function ruleSetting(rule: Rule, value: unknown, place: string): RuleSetting {
  const [name, given = {}, ...rest]: unknown[] = Array.isArray(value) ? value : [value]
  if (rest.length > 0) throw new Error(`${place} takes a level and one object of options.`)
  const level = LEVELS.get(name) ?? wrong(place, '"off", "info", "warn" or "error"', name)
  const options = record(given, `the options of ${rule.id}`, Object.keys(rule.options ?? {}))
  const limits = Object.entries(options).map(
    ([key, option]) => [key, limit(option, `the option ${key} of ${rule.id}`)] as const,
  )
  return { level, options: Object.fromEntries(limits) }
}

function ruleSettings(value: unknown, place: string): RuleSettings {
  return new Map(
    Object.entries(record(value, place)).map(([id, setting]) => {
      const rule = rulesById.get(id)
      if (!rule) throw new Error(`unknown rule ${quote(id)} in ${place}.${suggestRule(id)}`)
      return [id, ruleSetting(rule, setting, `${place}.${id}`)]
    }),
  )
}

function override(value: unknown, place: string): ValidConfig['overrides'][number] {
  const { files, rules } = record(value, place, ['files', 'rules'])
  return {
    files: list(typeof files === 'string' ? [files] : files, `${place}.files`, glob),
    rules: ruleSettings(rules, `${place}.rules`),
  }
}

/** Throws an error that names the first thing that is wrong. */
export function validateConfig(value: unknown): ValidConfig {
  const {
    rules = {},
    ignores = [],
    overrides = [],
    wrappers = [],
    siteUrl,
    $schema = '',
  } = record(value, 'the config', ['rules', 'ignores', 'overrides', 'wrappers', 'siteUrl', '$schema'])
  if (typeof $schema !== 'string') wrong('$schema', 'a path or an address', $schema)
  return {
    rules: ruleSettings(rules, 'rules'),
    ignores: list(ignores, 'ignores', glob),
    overrides: list(overrides, 'overrides', override),
    wrappers: list(wrappers, 'wrappers', wrapperName),
    siteUrl: siteUrl === undefined ? undefined : address(siteUrl, 'siteUrl'),
  }
}
