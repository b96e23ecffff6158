import type { AppFolder } from '../../project/apps/app.ts'
import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { readStaticConfig, settingAt } from '../../project/apps/static-config.ts'
import { aliasesIn, fromRoot } from '../../project/graph/aliases.ts'
import { shows } from '../signs.ts'
import { vueRouter } from '../vue/router/both.ts'
import { PLUGIN as AUTO_IMPORT } from './auto-import-options.ts'
import { autoImportFacts, autoImportFolders } from './auto-imports.ts'
import { vitePublicFiles } from './public-files.ts'

const SERVER_TEST = 'import.meta.env.SSR'
const PACKAGES = ['vite', AUTO_IMPORT, 'vite-plugin-pages']
// `build: { lib: { … } }`.
const LIBRARY_OPTION = /\blib\s*[:,]/

function aliasesOf({ root, configFile, modules }: AppFolder): ReturnType<typeof aliasesIn> {
  const file = configFile('vite.config')
  return file ? aliasesIn(settingAt(readStaticConfig(file, modules), 'resolve', 'alias'), fromRoot(root)) : []
}

/** A library build settles the test once, for every app that uses the result. */
function serverTestOf(app: AppFolder): string | undefined {
  const config = app.configFile('vite.config')
  const buildsLibrary = config !== undefined && app.modules.matches(config, LIBRARY_OPTION)
  return declares(app, 'vite') && !buildsLibrary ? SERVER_TEST : undefined
}

/** Vite, with the plugins that supply names and routes. */
export const vite: Framework = {
  name: 'vite',
  isLibrary: true,
  detect: app => PACKAGES.some(name => app.packages.has(name)) || app.configFile('vite.config') !== undefined,
  vocabulary: {
    serverTests: [SERVER_TEST],
    serverFiles: [/\/entry-server\.\w+$/],
    browserFiles: [/\/entry-client\.\w+$/],
  },
  facts: app => ({
    ...autoImportFacts(app),
    serverTest: () => serverTestOf(app),
    publicFiles: () => vitePublicFiles(app),
  }),
  provides: (feature, app) => (feature === 'template-as-entry' ? shows(app, ['transformHtmlTemplate']) : undefined),
  htmlTemplates: ({ root }) => [`${root}/index.html`],
  aliases: aliasesOf,
  autoImports: app => ({ folders: autoImportFolders(app) }),
  router: (project, app) => (app.packages.has('vite-plugin-pages') ? vueRouter(project, app) : undefined),
}
