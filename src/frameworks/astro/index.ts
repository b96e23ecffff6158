import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { settingAt } from '../../project/apps/static-config.ts'
import { aliasesIn, fromRoot } from '../../project/graph/aliases.ts'
import { configOf } from './config.ts'
import { astroRouter } from './router.ts'
import { HEAD_MARKUP, headSites } from './sites.ts'
import { astroModels } from './values.ts'

function titleTemplateHint({ template }: { template: string }): string {
  const title = JSON.stringify(template.replace('%s', '{title}'))
  return `Build the title in the layout, as ${title}, and pass each page's part to it.`
}

export const astro: Framework = {
  name: 'astro',
  packages: ['astro'],
  detect: app => declares(app, 'astro'),
  vocabulary: {
    opaquePackages: ['astro-seo', 'astro-seo-meta', 'astro-seo-plugin', '@astrolib/seo'],
  },
  readsAnyApp: true,
  mayHaveSites: (path, text) => path.endsWith('.astro') && HEAD_MARKUP.test(text),
  sites: headSites,
  models: astroModels,
  facts: (_, unhead) => (unhead ? {} : { titleTemplateHint }),
  aliases: app => aliasesIn(settingAt(configOf(app), 'vite', 'resolve', 'alias'), fromRoot(app.root)),
  router: astroRouter,
}
