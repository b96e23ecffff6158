import type { Stack } from '../../model/types/stack.ts'
import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { whyUnservedInReact } from '../react/server.ts'
import { nextPublicFiles } from './config.ts'
import { layoutsAround, mayBeSpecial, routerFolder } from './folders.ts'
import { componentSites, documentSites } from './markup.ts'
import { metadataSites } from './metadata/sites.ts'
import { nextModels } from './models.ts'
import { nextRouter } from './router/router.ts'

const HEAD_IMPORT = /['"]next\/(?:head|document)\b/
const SPECIAL_CODE = /[mM]etadata|[vV]iewport|<html|<head|export \*/

const metadataHint: Stack['titleTemplateHint'] = ({ template }) =>
  `In the metadata of the root layout, set title: { template: ${JSON.stringify(template)}, default: … }.`
const componentHint: Stack['titleTemplateHint'] = () => 'Build the title in one component that every page renders.'

/** Next.js, with the App Router and the Pages Router. */
export const next: Framework = {
  name: 'next',
  title: 'Next.js',
  packages: ['next'],
  detect: app => declares(app, 'next'),
  vocabulary: {
    configNames: ['next.config'],
    opaquePackages: ['next-seo', 'next-seo/pages'],
    // `<Component {...pageProps} />` in `_app`.
    outletProps: [{ component: 'Component', props: 'pageProps' }],
  },
  mayHaveSites: (path, text) => HEAD_IMPORT.test(text) || (mayBeSpecial(path) && SPECIAL_CODE.test(text)),
  sites(module, linker) {
    const layouts = layoutsAround(module.path)
    const components = componentSites(module, layouts !== undefined)
    return layouts ? [...metadataSites(module, layouts, linker), ...documentSites(module), ...components] : components
  },
  facts: app => ({
    titleTemplateHint: wanted => (routerFolder(app.root, 'app') ? metadataHint : componentHint)(wanted),
    showsAllOfLang: true,
    publicFiles: () => nextPublicFiles(app),
  }),
  provides: feature => (feature === 'server-rendering' ? true : undefined),
  whyUnserved: whyUnservedInReact,
  models: nextModels,
  router: nextRouter,
}
