import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { helmet } from '../helmet/index.ts'
import { webpackAliases } from './aliases.ts'
import { headSites, MAY_EXPORT_HEAD } from './head.ts'
import { htmlTemplateSites, isHtmlTemplate } from './html-template.ts'
import { gatsbyRouter } from './router.ts'

function titleTemplateHint({ template }: { template: string }): string {
  const title = JSON.stringify(template.replace('%s', '{title}'))
  return `Build the title in one component, as ${title}, and render that in the Head of each page.`
}

/** Gatsby, which renders the pages of a React app at build time. */
export const gatsby: Framework = {
  name: 'gatsby',
  isLibrary: true,
  detect: app => declares(app, 'gatsby'),
  mayHaveSites: (path, text) => isHtmlTemplate(path) || MAY_EXPORT_HEAD.test(text),
  sites: (module, linker) => [...headSites(module, linker), ...htmlTemplateSites(module)],
  facts: (app, unhead) => (unhead || helmet.detect(app) ? {} : { titleTemplateHint }),
  aliases: webpackAliases,
  router: gatsbyRouter,
}
