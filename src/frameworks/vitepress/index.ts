import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Framework } from '../framework.ts'
import { absolute, isInside } from '../../files/paths.ts'
import { filesEndingIn } from '../../files/folder.ts'
import { readStaticConfig } from '../../project/apps/static-config.ts'
import { configSites, isConfig } from './config.ts'
import { frontMatterHead } from './front-matter.ts'
import { VITEPRESS } from './tags.ts'

/** The folder with the pages of the site that this file configures. */
function sourceFolderOf(config: string, app: AppInfo): string {
  const root = config.slice(0, config.lastIndexOf('/.vitepress/'))
  const { srcDir } = readStaticConfig(config, app.modules)
  return typeof srcDir === 'string' ? absolute(root, srcDir) : root
}

function pagesOf({ workspace, root }: Project, app: AppInfo): string[] {
  const sources = workspace
    .filesOf(app)
    .filter(isConfig)
    .map(config => sourceFolderOf(config, app))
  const { folders, unreadable } = workspace.listing()
  return [...new Set([root, app.root, ...folders])]
    .filter(folder => !unreadable.some(({ path }) => path === folder))
    .filter(folder => !folder.includes('/.vitepress') && sources.some(source => isInside(source, folder)))
    .flatMap(folder => filesEndingIn(folder, '.md', app.root))
}

/** VitePress, which often documents the app or library whose package it shares. */
export const vitepress: Framework = {
  name: 'vitepress',
  isLibrary: true,
  detect: app => app.packages.has('vitepress'),
  vocabulary: {
    runtimeModules: [/^vitepress$/],
    identityFunctions: ['defineConfig', 'defineConfigWithTheme', 'defineAdditionalConfig'],
  },
  mayHaveSites: isConfig,
  sites: configSites,
  facts: () => ({ dialectApart: VITEPRESS }),
  contentPages: { filesOf: pagesOf, headOf: frontMatterHead },
}
