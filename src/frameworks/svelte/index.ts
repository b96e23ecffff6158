import type { Major, Stack } from '../../model/types/stack.ts'
import type { Alias, AppFolder } from '../../project/apps/app.ts'
import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { readStaticConfig, settingAt } from '../../project/apps/static-config.ts'
import { aliasesIn, fromRoot } from '../../project/graph/aliases.ts'
import { headSites } from './head.ts'

function titleTemplateHint({ template }: { template: string }): string {
  const title = JSON.stringify(template.replace('%s', '{title}'))
  return `Build the title in one component, as ${title}, and pass each page's part to it.`
}

export function svelteFacts(_: AppFolder, unhead: Major | undefined): Partial<Stack> {
  return unhead ? {} : { titleTemplateHint }
}

/** Apps without SvelteKit have taken `$lib` over. */
export function libraryPaths(source: string, _: string, { root }: AppFolder): string[] {
  return /^\$lib(?:\/|$)/.test(source) ? [source.replace('$lib', () => `${root}/src/lib`)] : []
}

export function configAliases({ root, configFile, modules }: AppFolder): Alias[] {
  const file = configFile('svelte.config')
  return file ? aliasesIn(settingAt(readStaticConfig(file, modules), 'kit', 'alias'), fromRoot(root)) : []
}

export const svelte: Framework = {
  name: 'svelte',
  packages: ['svelte'],
  detect: app => declares(app, 'svelte', '@unhead/svelte'),
  vocabulary: {
    keywords: ['svelte:head'],
    browserTests: ['$app/environment#browser', '$app/env#browser', 'esm-env#BROWSER'],
    browserHooks: ['onMount', 'afterUpdate', 'afterNavigate', '$effect'],
    outlets: [/\{@render\s+(?:\w+\.)?children\b/g],
    opaquePackages: ['svelte-meta-tags', 'svelte-seo'],
    componentPickers: [/<svelte:component\s/],
  },
  readsAnyApp: true,
  sites: headSites,
  facts: svelteFacts,
  pathsFor: libraryPaths,
  aliases: configAliases,
}
