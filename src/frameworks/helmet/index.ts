import type { Stack } from '../../model/types/stack.ts'
import type { Framework } from '../framework.ts'
import { departure, PACKAGES, replaced } from './departure.ts'
import { ASYNC, mayLeaveTagsToReact, missingProvider } from './provider.ts'
import { whyHelmetIsUnserved } from './server.ts'
import { ASYNC_MARKER, helmetSites, isHelmet } from './sites.ts'

const PROVIDERS = /<(?:Helmet|Unhead)Provider\b/g

const titleTemplateHint: Stack['titleTemplateHint'] = ({ template }) =>
  `In the root component, render <Helmet titleTemplate=${JSON.stringify(template)} />.`

/** react-helmet, its forks, and unhead's stand-in for it. */
export const helmet: Framework = {
  name: 'react-helmet',
  isLibrary: true,
  packages: PACKAGES,
  managesHead: true,
  detect: app => PACKAGES.some(name => app.packages.has(name)),
  vocabulary: { keywords: ['react-helmet'], replaced: [replaced], headComponents: [isHelmet] },
  readsAnyApp: true,
  sites: helmetSites,
  provides: (feature, app) => (feature === 'several-providers' ? app.countMatches(PROVIDERS) > 1 : undefined),
  whyUnserved: whyHelmetIsUnserved,
  departure,
  facts: (app, unhead) => ({
    ...(unhead ? {} : { titleTemplateHint }),
    ignoredMarker: app.packages.has(ASYNC) && mayLeaveTagsToReact(app) ? ASYNC_MARKER : undefined,
    missingProvider: () => missingProvider(app),
  }),
}
