import type { PublicFiles } from '../../model/types/public-files.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import { statOf } from '../../files/paths.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import { isUnreadAt, readStaticConfig } from '../../project/apps/static-config.ts'
import { publicFilesOf } from '../public-files.ts'

// `root: 'web'` or `publicDir: 'static'`.
const MOVES_FOLDER = /\b(?:root|publicDir)\s*[:,]/

/** Without an index.html, Vite builds a library or serves another framework, whose folders are not these. */
export const vitePublicFiles = rememberedWeakly((app: AppFolder): PublicFiles | undefined => {
  const file = app.configFile('vite.config')
  const text = file ? app.modules.codeOf(file) : ''
  if (!statOf(`${app.root}/index.html`) || MOVES_FOLDER.test(text)) return undefined
  const config = file && /\bbase\b/.test(text) ? readStaticConfig(file, app.modules) : {}
  return publicFilesOf(app, {
    folders: [`${app.root}/public`],
    base: isUnreadAt(config, 'base') ? undefined : (config.base ?? '/'),
    // As a proxy, or as something that a plugin writes.
    mayServe: segment => text.includes(segment),
  })
})
