import type { PublicFiles } from '../../model/types/public-files.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import { statOf } from '../../files/paths.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import { readStaticValue } from '../../project/apps/static-config.ts'
import { findAll, keyOf } from '../../syntax/script/tree.ts'
import { publicFilesOf } from '../public-files.ts'
import { routerFolder, SCRIPT_ENDINGS } from './folders.ts'

const INTERCEPTORS = ['middleware', 'proxy'].flatMap(name => [`${name}.ts`, `${name}.js`])

/** A setting of `next.config`. Plugins mostly wrap the config, so it is found by its key wherever that stands. */
export function settingOf(app: AppFolder, name: string): unknown {
  const file = app.configFile('next.config')
  if (!file) return undefined
  const [property] = app.modules
    .at(file)
    .programs.flatMap(program => findAll(program, node => node.type === 'Property' && keyOf(node) === name, true))
  return property?.type === 'Property' ? readStaticValue(property.value, file, app.modules) : undefined
}

/** The longest first, so that `page.tsx` is taken off before `tsx` is. */
export function pageEndingsOf(app: AppFolder): string[] {
  const setting = settingOf(app, 'pageExtensions')
  // Nextra adds Markdown to the list by itself.
  const added = app.packages.has('nextra') ? ['md', 'mdx'] : []
  if (setting === undefined) return [...SCRIPT_ENDINGS, ...added]
  const isRead = Array.isArray(setting) && setting.every(ending => typeof ending === 'string')
  return isRead ? [...setting, ...added].sort((a, b) => b.length - a.length) : [...SCRIPT_ENDINGS, 'md', 'mdx']
}

export const nextPublicFiles = rememberedWeakly((app: AppFolder): PublicFiles => {
  const { root } = app
  const reroutes =
    ['rewrites', 'redirects'].some(name => settingOf(app, name) !== undefined) ||
    INTERCEPTORS.some(name => statOf(`${root}/${name}`) ?? statOf(`${root}/src/${name}`))
  const appFolder = routerFolder(root, 'app')
  return publicFilesOf(app, {
    folders: [`${root}/public`],
    base: settingOf(app, 'basePath') || '/',
    routeFolders: [appFolder ?? [], routerFolder(root, 'pages') ?? []].flat(),
    // `app/icon.tsx` answers `/icon`, and `app/manifest.ts` answers `/manifest.webmanifest`.
    mayServe: segment => reroutes || (appFolder !== undefined && segment.startsWith('manifest.')),
  })
})
