import type { AppInfo } from '../../project/apps/app.ts'
import type { Rendering } from '../framework.ts'
import { absolute } from '../../files/paths.ts'
import { isUnreadAt, listAt, readStaticConfig, readStaticValue, settingAt } from '../../project/apps/static-config.ts'
import { originOf } from '../../read/script/origin.ts'

export interface Settings {
  appFolder: string
  ignored: string[]
  /** The config adds routes of its own, as that of Remix may. */
  addsRoutes: boolean
  rendering?: Rendering
}

/** The options of the Vite plugin of Remix. */
function pluginOptions({ configFile, modules }: AppInfo): unknown {
  const file = configFile('vite.config')
  if (!file) return undefined
  const { scopes } = modules.at(file)
  const plugin = scopes.calls.find(({ callee }) => {
    const origin = originOf(scopes, callee)
    return origin?.source === '@remix-run/dev' && origin.name === 'vitePlugin'
  })
  const options = plugin?.arguments[0]
  return options && readStaticValue(options, file, modules)
}

function renderingOf(config: unknown): Rendering | undefined {
  if (settingAt(config, 'ssr') !== false)
    return isUnreadAt(config, 'ssr') ? { reason: 'ssr may be off', certain: false } : undefined
  // The build may render the page all the same.
  return { reason: 'ssr is off', certain: !settingAt(config, 'prerender') }
}

export function settingsOf(app: AppInfo): Settings {
  const file = app.configFile('react-router.config') ?? app.configFile('remix.config')
  const config = file ? readStaticConfig(file, app.modules) : pluginOptions(app)
  const folder = settingAt(config, 'appDirectory')
  return {
    appFolder: absolute(app.root, typeof folder === 'string' ? folder : 'app'),
    ignored: listAt(config, 'ignoredRouteFiles').filter(pattern => typeof pattern === 'string'),
    addsRoutes: settingAt(config, 'routes') !== undefined,
    rendering: renderingOf(config),
  }
}
