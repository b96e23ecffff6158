import type { Settings } from '../settings.ts'
import type { ValidConfig } from './validate.ts'
import { globMatcher } from '../../files/globs.ts'
import { relativeTo } from '../../files/paths.ts'

// The `!./` and the last `/` of `!./dist/`.
const AROUND_PATH = /^!?(?:\.?\/)?|\/$/g

/** A glob that names a folder covers what is in it. The last one that matches decides, and `!` takes back. */
function matcher(globs: string[], base: string): (file: string) => boolean {
  const tests = globs.map(glob => {
    const pattern = glob.replace(AROUND_PATH, '') || '.'
    const matchers = (pattern === '.' ? ['**'] : [pattern, `${pattern}/**/*`]).map(each => globMatcher(each, base))
    // A plain path may have any character in it.
    const isNamed = (file: string): boolean => `${relativeTo(base, file)}/`.startsWith(`${pattern}/`)
    return {
      wanted: !glob.startsWith('!'),
      test: (file: string) => isNamed(file) || matchers.some(matches => matches(file)),
    }
  })
  return file => tests.findLast(({ test }) => test(file))?.wanted ?? false
}

/** `base` is the folder that the globs start from. */
export function settingsFrom({ rules, ignores, overrides, wrappers, siteUrl }: ValidConfig, base: string): Settings {
  const layers = [
    { rules, covers: () => true },
    ...overrides.map(({ files, rules }) => ({ rules, covers: matcher(files, base) })),
  ]
  return {
    wrappers: () => wrappers,
    siteUrl,
    siteUrlFor: () => siteUrl,
    ignores: matcher(ignores, base),
    ruleFor(ruleId, file) {
      const found = layers.flatMap(({ rules, covers }) =>
        rules.has(ruleId) && covers(file) ? (rules.get(ruleId) ?? []) : [],
      )
      return found.length > 0
        ? found.reduce((earlier, later) => ({ level: later.level, options: { ...earlier.options, ...later.options } }))
        : undefined
    },
  }
}
