import type { AppFolder } from '../../project/apps/app.ts'
import { absolute } from '../../files/paths.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import {
  isUnreadAt,
  optionsPassedTo,
  readStaticConfig,
  readStaticValue,
  settingAt,
} from '../../project/apps/static-config.ts'
import { versionOf } from '../../project/apps/versions.ts'

// https://svelte.dev/docs/kit/configuration

/** What is passed to `sveltekit()` in vite.config, if anything is. */
function pluginOptions({ configFile, modules }: AppFolder): unknown {
  const file = configFile('vite.config')
  if (!file) return undefined
  const [options] = optionsPassedTo(modules.at(file), 'sveltekit', '@sveltejs/kit/vite')
  return options && readStaticValue(options, file, modules)
}

/** In the shape of svelte.config. Options in vite.config replace that file from 2.62 on; version 3 never reads it. */
const configOf = rememberedWeakly((app: AppFolder): object => {
  const kit = pluginOptions(app)
  if (kit !== undefined) return { kit }
  const file = app.configFile('svelte.config')
  const isRead = file !== undefined && (versionOf('@sveltejs/kit', app.dependencies)?.major ?? 2) < 3
  return isRead ? readStaticConfig(file, app.modules) : {}
})

/** One option of SvelteKit, wherever the app keeps them. */
export const kitOption = (app: AppFolder, ...path: string[]): unknown => settingAt(configOf(app), 'kit', ...path)

export const isKitOptionUnread = (app: AppFolder, ...path: string[]): boolean =>
  isUnreadAt(configOf(app), 'kit', ...path)

export const kitPaths = rememberedWeakly((app: AppFolder) => {
  const pathOf = (key: string, usual: string): string => {
    const option = kitOption(app, 'files', key)
    return absolute(app.root, typeof option === 'string' ? option : usual)
  }
  const src = pathOf('src', 'src')
  return {
    routes: pathOf('routes', `${src}/routes`),
    lib: pathOf('lib', `${src}/lib`),
    template: pathOf('appTemplate', `${src}/app.html`),
    assets: pathOf('assets', 'static'),
  }
})
