import { KNOWN_META_NAMES, KNOWN_META_PROPERTIES } from 'unhead/validate'
import { describe, expect, it } from 'vitest'
import { FLAT_KEYS, metaForKey } from '../../../src/model/facts/flat-meta.ts'
import { COMMON_META_NAMES, OTHER_REAL_NAMES } from '../../../src/model/facts/meta-names.ts'
import { migrate, RANGES, render, typeErrors } from './oracle.ts'

const names = new Set([
  ...KNOWN_META_NAMES,
  ...KNOWN_META_PROPERTIES,
  ...COMMON_META_NAMES,
  ...OTHER_REAL_NAMES,
  ...[...FLAT_KEYS].map(key => metaForKey(key).name),
])
const WORDS = {
  'og:type': 'article',
  'twitter:card': 'summary',
  'og:image:type': 'image/png',
  referrer: 'origin',
  'x-ua-compatible': 'IE=edge',
}
const IMPORT = `import { useHead } from '@unhead/vue'`
const call = (attribute, name, content) => `useHead({ meta: [{ '${attribute}': '${name}', content: ${content} }] })`
const calls = [
  ...[...names].flatMap(name =>
    ['name', 'property', 'http-equiv'].map(attribute => call(attribute, name, `'${WORDS[name] ?? 'Tea'}'`)),
  ),
  ...['description', 'theme-color', 'og:image', 'og:image:width'].flatMap(name =>
    [`''`, `'true'`, 'true', 'false', '0', '7', 'null', 'undefined', `['a', 'b']`, `() => 'a'`].map(content =>
      call(name.startsWith('og') ? 'property' : 'name', name, content),
    ),
  ),
]

describe.each([1, 2, 3])('on unhead %i', version => {
  it('renders every known meta name the same after the move to useSeoMeta', async () => {
    const { after } = migrate(
      { 'a.ts': [IMPORT, ...calls].join('\n') },
      { '@unhead/vue': RANGES[version] },
      '--rule',
      'prefer-use-seo-meta',
    )
    const [imports, ...results] = after['a.ts'].split('\n')
    const converted = results
      .map((result, index) => ({ result, before: calls[index] }))
      .filter(({ result, before }) => result !== before)
    expect(converted.length).toBeGreaterThan(70)
    for (const { result, before } of converted)
      expect(await render(`${imports}\n${result}`, version), result).toEqual(
        await render(`${IMPORT}\n${before}`, version),
      )
    if (version === 3)
      expect(typeErrors({ 'a.ts': [imports, ...converted.map(({ result }) => result)].join('\n') })).toEqual({
        'a.ts': [],
      })
  })
})
