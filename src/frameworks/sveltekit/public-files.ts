import type { PublicFiles } from '../../model/types/public-files.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import { publicFilesOf } from '../public-files.ts'
import { isKitOptionUnread, kitOption, kitPaths } from '../svelte/options.ts'

export const kitPublicFiles = rememberedWeakly((app: AppFolder): PublicFiles | undefined => {
  if (['src', 'routes', 'assets'].some(key => isKitOptionUnread(app, 'files', key))) return undefined
  const { assets, routes } = kitPaths(app)
  return publicFilesOf(app, {
    folders: [assets],
    base: isKitOptionUnread(app, 'paths', 'base') ? undefined : kitOption(app, 'paths', 'base') || '/',
    routeFolders: [routes],
    mayServe: () => false,
  })
})
