import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { ROUTER_MODELS } from '../react-router/models.ts'
import { MAY_DEFINE_ROUTE, ROUTER_PACKAGES } from './definitions.ts'
import { documentSites, PRINTS_HEAD } from './document.ts'
import { hasServer } from './rendering.ts'
import { tanstackRouter } from './router.ts'
import { headSites } from './sites.ts'

// The option by its name, a spread, or options that are not written in place.
const MAY_HAVE_HEAD = /\bhead\b|\.\.\.|(?:Route|\))\(\s*[a-zA-Z_$]/

function titleTemplateHint({ template }: { template: string }): string {
  const title = JSON.stringify(template.replace('%s', '{title}'))
  return `Build the title in one function, as ${title}, and call that in the head() of each route.`
}

/** TanStack Router, and TanStack Start, which renders it on a server. */
export const tanstack: Framework = {
  name: 'tanstack',
  title: 'TanStack Router',
  isLibrary: true,
  detect: app => declares(app, ...ROUTER_PACKAGES),
  mayHaveSites: (_, text) => PRINTS_HEAD.test(text) || (MAY_DEFINE_ROUTE.test(text) && MAY_HAVE_HEAD.test(text)),
  sites: (module, linker) => [...headSites(module, linker), ...documentSites(module)],
  facts: (_, unhead) => (unhead ? {} : { titleTemplateHint }),
  provides: (feature, app) => (feature === 'browser-only' ? !hasServer(app) : undefined),
  models: () => [ROUTER_MODELS],
  router: tanstackRouter,
}
