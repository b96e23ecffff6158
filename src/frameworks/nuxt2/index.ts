import type { AppFolder } from '../../project/apps/app.ts'
import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { appSupport, isNuxt } from '../nuxt/app-support.ts'
import { configSites, isNuxtConfig } from '../nuxt/config-head.ts'
import { CONFIG_NAME, nuxtAppOf } from '../nuxt/layers.ts'
import { nuxt2PublicFiles } from '../nuxt/public-files.ts'
import { pagesRouter } from '../nuxt/router/router.ts'
import { nuxtVersion } from '../nuxt/versions.ts'
import { MAY_USE_CONFIG_HEAD } from '../vue-meta/departure.ts'
import { withGlobalMixins } from '../vue/mixins.ts'
import { VUE_META } from '../vue/options.ts'

function isNuxt2(app: AppFolder): boolean {
  if (!isNuxt(app)) return false
  const version = nuxtVersion(app.dependencies)
  if (version) return version.major < 3
  const configFile = app.configFile(CONFIG_NAME)
  return configFile !== undefined && !declares(app, 'nuxt') && !app.modules.matches(configFile, 'defineNuxtConfig')
}

/** `_id` is `:id`, and `_` takes the rest. */
const spellSegment = (segment: string): string => (segment === '_' ? '*' : segment.replace(/^_/, ':'))

/** Nuxt 2, whose head goes to vue-meta. */
export const nuxt2: Framework = {
  ...appSupport,
  name: 'nuxt2',
  title: 'Nuxt 2',
  detect: isNuxt2,
  vocabulary: { runtimeModules: [/^@nuxtjs\/composition-api$/] },
  mayHaveSites: (path, text) => isNuxtConfig(path) || MAY_USE_CONFIG_HEAD.test(text),
  sites: (module, linker) => configSites(module, linker),
  htmlTemplates: app => nuxtAppOf(app).layers.map(({ srcDir }) => `${srcDir}/app.html`),
  unhead: () => undefined,
  facts: app => ({
    dialect: VUE_META,
    packages: new Set([...app.packages, 'nuxt']),
    managesHead: true,
    publicFiles: () => nuxt2PublicFiles(app),
    autoImportsAfterUpgrade: true,
    titleTemplateHint: ({ keys }) => `In nuxt.config, set head: { ${keys} }.`,
  }),
  router: (project, app) =>
    withGlobalMixins(
      pagesRouter(project, app, { spellSegment, rootPlacesLayout: false }),
      project,
      app,
      () => VUE_META,
    ),
}
