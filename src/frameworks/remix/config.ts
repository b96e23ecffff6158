import type { Node } from 'oxc-parser'
import type { Rendering } from '../../model/types/stack.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Abstract } from '../../read/seen/abstract.ts'
import { absolute } from '../../files/paths.ts'
import {
  isUnreadAt,
  listAt,
  optionsPassedTo,
  readStaticConfig,
  readStaticValue,
  settingAt,
} from '../../project/apps/static-config.ts'
import { newContext } from '../../read/seen/context.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { configValue, fieldsAt } from '../../read/sites/config.ts'

export interface Settings {
  appFolder: string
  ignored: string[]
  /** The `routes` option of Remix: a function that adds routes. */
  definesRoutes?: Abstract
  renderingOf: (path: string) => Rendering | undefined
}

/** A config file, or the options of the Vite plugin in one. */
interface Config {
  file: string
  options?: Node
}

// What follows the fixed start of a path: `:id` in `/tea/:id`, or `/en?/tea` as a whole.
const OPEN_END = /(?:[:*…]|\/[^/]*\?).*/

function configOf({ configFile, modules }: AppInfo): Config | undefined {
  const own = configFile('react-router.config') ?? configFile('remix.config')
  if (own) return { file: own }
  const file = configFile('vite.config')
  if (!file) return undefined
  const [options] = optionsPassedTo(modules.at(file), 'vitePlugin', '@remix-run/dev')
  return options && { file, options }
}

/**
 * Whether the build renders every address of the route. Undefined when that cannot be told, or holds for some only.
 * https://reactrouter.com/how-to/pre-rendering
 */
function isPrerendered(config: unknown, path: string): boolean | undefined {
  const listed = settingAt(config, 'prerender', 'paths') ?? settingAt(config, 'prerender')
  const fixedStart = path.replace(OPEN_END, '')
  const isFixed = fixedStart === path
  if (!listed) return isUnreadAt(config, 'prerender') ? undefined : false
  if (listed === true) return isFixed || (path.includes('?') ? undefined : false)
  if (!Array.isArray(listed)) return undefined
  if (isFixed && listed.some(each => each === path || each === `${path}/`)) return true
  const mayBeAnAddress = (each: unknown): boolean =>
    typeof each !== 'string' || (!isFixed && each.startsWith(fixedStart))
  return listed.some(mayBeAnAddress) ? undefined : false
}

function renderingOf(config: unknown, path: string): Rendering | undefined {
  const isOff = settingAt(config, 'ssr') === false
  if (!isOff && !isUnreadAt(config, 'ssr')) return undefined
  const prerendered = isPrerendered(config, path)
  if (prerendered) return undefined
  return isOff ? { reason: 'ssr is off', certain: prerendered === false } : { reason: 'ssr may be off', certain: false }
}

function routesOption({ modules, linker }: Project, { file, options }: Config): Abstract | undefined {
  const context = newContext(modules.at(file), linker)
  const value = fieldsAt(options ? evaluate(options, context) : configValue(context), ['routes'])
    .at(-1)
    ?.value()
  return value?.kind === 'known' ? undefined : value
}

function dataOf({ modules }: Project, { file, options }: Config): unknown {
  return options ? readStaticValue(options, file, modules) : readStaticConfig(file, modules)
}

export function settingsOf(project: Project, app: AppInfo): Settings {
  const found = configOf(app)
  const config = found && dataOf(project, found)
  const folder = settingAt(config, 'appDirectory')
  return {
    appFolder: absolute(app.root, typeof folder === 'string' ? folder : 'app'),
    ignored: listAt(config, 'ignoredRouteFiles').filter(pattern => typeof pattern === 'string'),
    definesRoutes: found && routesOption(project, found),
    renderingOf: path => renderingOf(config, path),
  }
}
