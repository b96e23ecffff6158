import type { Stack } from '../../model/types/stack.ts'
import type { Framework } from '../framework.ts'
import { ROUTER_MODELS } from '../react-router/models.ts'
import { remixRouter } from './router.ts'
import { MAY_HAVE_SITES, routeModuleSites } from './sites.ts'
import { tableModels } from './table.ts'

const PACKAGES = ['@react-router/dev', '@remix-run/react']

const titleTemplateHint: Stack['titleTemplateHint'] = () =>
  'Build the title in one function, and call that from the meta export of each route.'

/** Remix, and its successor, the framework mode of React Router. Both take tags from the exports of route modules. */
export const remix: Framework = {
  name: 'remix',
  isLibrary: true,
  detect: app => PACKAGES.some(name => app.ownPackages.has(name)),
  mayHaveSites: (_, text) => MAY_HAVE_SITES.test(text),
  sites: routeModuleSites,
  facts: (_, unhead) => (unhead ? {} : { titleTemplateHint }),
  models: () => [...tableModels(), ROUTER_MODELS],
  router: remixRouter,
}
