import type { Settings } from '../settings.ts'
import type { ValidConfig } from './validate.ts'
import { lazyPackage } from '../../files/load.ts'
import { relativeTo } from '../../files/paths.ts'

const picomatch = lazyPackage<typeof import('picomatch')>('picomatch')
// The `!./` and the last `/` of `!./dist/`.
const AROUND_PATH = /^!?(?:\.?\/)?|\/$/g

/** A glob that names a folder covers what is in it. The last one that matches decides, and `!` takes back. */
function matcher(globs: string[], base: string): (file: string) => boolean {
  const tests = globs.map(glob => {
    const pattern = glob.replace(AROUND_PATH, '') || '.'
    const matches = picomatch()(pattern === '.' ? '**' : [pattern, `${pattern}/**/*`], { dot: true })
    // Routes have brackets and parentheses in their names, so a plain path is tried first.
    return {
      wanted: !glob.startsWith('!'),
      test: (path: string) => `${path}/`.startsWith(`${pattern}/`) || matches(path),
    }
  })
  return file => tests.findLast(({ test }) => test(relativeTo(base, file)))?.wanted ?? false
}

/** `base` is the folder that the globs start from. */
export function settingsFrom({ rules, ignores, overrides, wrappers, siteUrl }: ValidConfig, base: string): Settings {
  const layers = [
    { rules, covers: () => true },
    ...overrides.map(({ files, rules }) => ({ rules, covers: matcher(files, base) })),
  ]
  return {
    wrappers,
    siteUrl,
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
