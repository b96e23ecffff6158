import type { PublicFiles } from '../../model/types/public-files.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import { isUnreadAt, readStaticConfig, settingAt } from '../../project/apps/static-config.ts'
import { publicFilesOf } from '../public-files.ts'

const BASE = ['kit', 'paths', 'base']

export const kitPublicFiles = rememberedWeakly((app: AppFolder): PublicFiles | undefined => {
  const file = app.configFile('svelte.config')
  const config = file ? readStaticConfig(file, app.modules) : {}
  if (settingAt(config, 'kit', 'files') || isUnreadAt(config, 'kit', 'files')) return undefined
  return publicFilesOf(app, {
    folders: [`${app.root}/static`],
    base: isUnreadAt(config, ...BASE) ? undefined : settingAt(config, ...BASE) || '/',
    routeFolders: [`${app.root}/src/routes`],
    mayServe: () => false,
  })
})
