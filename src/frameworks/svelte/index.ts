import type { Major, Stack } from '../../model/types/stack.ts'
import type { Alias, AppFolder } from '../../project/apps/app.ts'
import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { aliasesIn, fromRoot } from '../../project/graph/aliases.ts'
import { headSites } from './head.ts'
import { SVELTE_MODELS } from './models.ts'
import { kitOption, kitPaths } from './options.ts'

function titleTemplateHint({ template }: { template: string }): string {
  const title = JSON.stringify(template.replace('%s', '{title}'))
  return `Build the title in one component, as ${title}, and pass each page's part to it.`
}

export function svelteFacts(_: AppFolder, unhead: Major | undefined): Partial<Stack> {
  return unhead ? {} : { titleTemplateHint }
}

// `$lib`, or `#lib` from SvelteKit 3 on.
const LIBRARY_ALIAS = /^[$#]lib(?=\/|$)/

/** Apps without SvelteKit have taken the alias over. */
export function libraryPaths(source: string, _: string, app: AppFolder): string[] {
  return LIBRARY_ALIAS.test(source) ? [source.replace(LIBRARY_ALIAS, () => kitPaths(app).lib)] : []
}

export function configAliases(app: AppFolder): Alias[] {
  return aliasesIn(kitOption(app, 'alias'), fromRoot(app.root))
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
  models: () => SVELTE_MODELS,
  sites: headSites,
  facts: svelteFacts,
  pathsFor: libraryPaths,
  aliases: configAliases,
}
