import type { Node } from 'oxc-parser'
import type { InstanceMaker } from '../../model/types/stack.ts'
import type { AppFolder } from './app.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { propertyOf, unwrap } from '../../syntax/script/tree.ts'
import { declares } from './app.ts'
import { readStaticValue } from './static-config.ts'
import { isAtLeast, mayReach, versionOf } from './versions.ts'

const VITE_SSG = 'vite-ssg'

/** The file that calls `ViteSSG`, unless its option `useHead` is false. */
function fileMakingHead(app: AppFolder): string | undefined {
  return app.filesWorthParsing(/ViteSSG/).find(file => {
    const { scopes } = app.modules.at(file)
    const turnsHeadOff = (options: Node): boolean => {
      const setting = propertyOf(unwrap(options), 'useHead')?.value
      return setting !== undefined && readStaticValue(setting, file, app.modules) === false
    }
    return scopes.calls.some(
      call => originOf(scopes, call.callee)?.name === 'ViteSSG' && !call.arguments.some(turnsHeadOff),
    )
  })
}

/**
 * vite-ssg makes the instance with a library of its own: `@vueuse/head` until 0.22, unhead 1 until 25, then unhead 2.
 * From 26.1 its build takes the server's `createHead`, which has defaults.
 * https://github.com/antfu-collective/vite-ssg/blob/v28.1.0/src/client/index.ts
 */
export function viteSsgInstance(app: AppFolder): InstanceMaker | undefined {
  const version = declares(app, VITE_SSG) ? versionOf(VITE_SSG, app.dependencies) : undefined
  const file = version && fileMakingHead(app)
  if (!version || !file) return undefined
  return {
    name: VITE_SSG,
    file,
    unhead: version.major < 26 ? 1 : 2,
    isOnVueuseHead: !isAtLeast(version, 0, 23),
    hasDefaults: mayReach(version, [26, 1, 0]),
    latest: { range: '^28.0.0', unhead: 2 },
  }
}
