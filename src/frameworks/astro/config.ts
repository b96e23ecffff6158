import type { AppFolder } from '../../project/apps/app.ts'
import { absolute } from '../../files/paths.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import { isUnreadAt, readStaticConfig, settingAt } from '../../project/apps/static-config.ts'

export const configOf = rememberedWeakly((app: AppFolder) => {
  const file = app.configFile('astro.config')
  return file ? readStaticConfig(file, app.modules) : {}
})

export function pagesFolderOf(app: AppFolder): string {
  const source = settingAt(configOf(app), 'srcDir')
  return absolute(app.root, `${typeof source === 'string' ? source : 'src'}/pages`)
}

/** The `site` option, as `Astro.site` prints it. */
export function siteOf(app: AppFolder): string | undefined {
  const site = settingAt(configOf(app), 'site')
  return typeof site === 'string' && URL.canParse(site) ? new URL(site).href : undefined
}

/** Every page is built ahead, at the root of the site, as the index of a folder. */
export function buildsPlainFolders(app: AppFolder): boolean {
  const config = configOf(app)
  const isLeftOut = (...keys: string[]): boolean =>
    settingAt(config, ...keys) === undefined && !isUnreadAt(config, ...keys)
  const isAtRoot = isLeftOut('base') || settingAt(config, 'base') === '/'
  const keepsSlash = isLeftOut('trailingSlash') || settingAt(config, 'trailingSlash') === 'always'
  return isAtRoot && keepsSlash && isLeftOut('adapter') && isLeftOut('build', 'format')
}
