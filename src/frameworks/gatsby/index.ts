import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { webpackAliases } from './aliases.ts'
import { gatsbyRouter } from './router.ts'

/** Gatsby, which renders the pages of a React app at build time. */
export const gatsby: Framework = {
  name: 'gatsby',
  isLibrary: true,
  detect: app => declares(app, 'gatsby'),
  aliases: webpackAliases,
  router: gatsbyRouter,
}
