import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { configAliases, libraryPaths, svelteFacts } from '../svelte/index.ts'
import { kitPaths } from '../svelte/options.ts'
import { kitPublicFiles } from './public-files.ts'
import { kitRouter } from './router.ts'
import { kitModels } from './values.ts'

export const sveltekit: Framework = {
  name: 'sveltekit',
  title: 'SvelteKit',
  packages: ['@sveltejs/kit'],
  managesHead: true,
  detect: app => declares(app, '@sveltejs/kit'),
  vocabulary: {
    instanceMembers: [/(?:^|\.)locals\.unhead$/],
    pageFiles: [/\/\+page[^/]*$/],
  },
  models: kitModels,
  facts: (app, unhead) => ({ ...svelteFacts(app, unhead), publicFiles: () => kitPublicFiles(app) }),
  pathsFor: libraryPaths,
  aliases: configAliases,
  htmlTemplates: app => [kitPaths(app).template],
  router: kitRouter,
}
