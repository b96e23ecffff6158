import { createRequire } from 'node:module'
import Ajv from 'ajv'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { rules } from '../../rules/index.ts'
import { validateConfig } from '../../src/engine/config/validate.ts'

const schema = createRequire(import.meta.url)('unhead-lint/config.schema.json')
const fitsSchema = new Ajv({ strictTuples: false }).compile(schema)

function isValid(config) {
  try {
    return Boolean(validateConfig(config))
  } catch {
    return false
  }
}

const verdicts = config => [fitsSchema(config), isValid(config)]

it('has every rule with its options', () => {
  const all = Object.fromEntries(rules.map(({ id, options = {} }) => [id, ['warn', options]]))
  expect(verdicts({ rules: all, overrides: [{ files: 'a', rules: all }] })).toEqual([true, true])
})

it('has the keys that the validator takes', () => {
  const keys = Object.keys(schema.properties).sort()
  const listsKeys = ({ message }) => String(/It takes (.*)\.$/.exec(message)[1].split(', ').sort()) === String(keys)
  expect(() => validateConfig({ qqqqqqqq: 1 })).toThrow(expect.toSatisfy(listsKeys))
})

it('agrees with the validator', () => {
  const odd = fc.constantFrom(null, 1, true, '', '!', [], {}, [1])
  const mostly = good => fc.oneof({ arbitrary: good, weight: 6 }, { arbitrary: odd, weight: 1 })
  const some = item => mostly(fc.array(item, { maxLength: 2 }))
  const level = mostly(fc.constantFrom('off', 'info', 'warn', 'error', 'warning'))
  const options = mostly(fc.constantFrom({}, { max: 0 }, { max: 1.5 }, { max: -1 }, { max: '1' }, { most: 1 }))
  const setting = fc.oneof(level, fc.tuple(level), fc.tuple(level, options), fc.tuple(level, options, options))
  const ids = fc.constantFrom('too-many-preloads', 'html-in-title', 'no-such-rule')
  const table = mostly(fc.dictionary(ids, setting, { maxKeys: 1 }))
  const glob = mostly(fc.constantFrom('a/**', '!(b)'))
  const byKey = {
    $schema: mostly(fc.constant('./schema.json')),
    rules: table,
    ignores: some(glob),
    overrides: some(fc.record({ files: fc.oneof(glob, some(glob)), rules: table }, { requiredKeys: [] })),
    wrappers: some(mostly(fc.constantFrom('usePageSeo', '$seo', 'useThé', '@shop/seo', '1st'))),
    siteUrl: mostly(fc.constantFrom('https://a.example/b', 'a.example', 'https://a.example/?b', 'ftp://a.example')),
    other: odd,
  }
  const configs = fc.oneof(...Object.entries(byKey).map(([key, value]) => fc.record({ [key]: value })))
  const samples = fc.sample(configs, { seed: 1, numRuns: 2000 })
  expect(samples.filter(config => fitsSchema(config) !== isValid(config))).toEqual([])
  expect(samples.filter(isValid).length).toBeGreaterThan(400)
})
