// What the common Nuxt modules do to the head. A module that is not listed is taken to set no tag that is checked.
import type { TagKey } from '../../../model/types/app.ts'
import type { AppFolder } from '../../../project/apps/app.ts'
import type { NuxtApp } from '../layers.ts'
import type { Installed, NuxtModule } from './module.ts'
import { rememberedWeakly } from '../../../model/utils/remembered.ts'
import { listAt, settingAt } from '../../../project/apps/static-config.ts'
import { versionOf } from '../../../project/apps/versions.ts'
import { nuxtAppOf } from '../layers.ts'
import { content } from './content.ts'
import { i18n } from './i18n.ts'
import { ogImage } from './og-image.ts'
import { robots } from './robots.ts'
import { seoExperiments, seoUtils } from './seo-utils.ts'

/** For a module whose values are not worked out. */
const maySet =
  (...keys: TagKey[]): NuxtModule['effects'] =>
  () => ({ doubts: () => keys })

const PWA_KEYS = ['title', 'lang', 'description', 'og:title', 'og:description', 'og:site_name', 'og:type']

const MODULES: NuxtModule[] = [
  {
    names: ['@nuxtjs/seo', '@nuxtseo/module'],
    brings: ['nuxt-seo-utils', '@nuxtjs/robots', '@nuxtjs/sitemap', 'nuxt-og-image', 'nuxt-schema-org'],
  },
  robots,
  i18n,
  content,
  ogImage,
  seoUtils,
  seoExperiments,
  // One JSON-LD script.
  { names: ['nuxt-schema-org'], configKey: 'schemaOrg', fillsParams: true },
  // No tag.
  { names: ['@nuxtjs/sitemap', 'nuxt-simple-sitemap'] },
  // A script, and a class on <html>.
  { names: ['@nuxtjs/color-mode'] },
  // A manifest, icons and a theme colour, where the app places its components.
  { names: ['@vite-pwa/nuxt'] },
  {
    names: ['@nuxtjs/pwa', '@kevinmarrec/nuxt-pwa'],
    configKey: 'pwa',
    effects: ({ option }) => {
      const hasImage = option('meta', 'ogHost') || option('meta', 'ogImage')
      const keys = [...PWA_KEYS, ...(hasImage ? ['og:image*', 'og:url'] : [])]
      return { doubts: () => (option('meta') === false ? [] : keys) }
    },
  },
  { names: ['nuxt-i18n-micro'], effects: maySet('lang', 'canonical', 'alternate', 'og:url', 'og:locale*') },
  { names: ['nuxt-social-meta'], effects: maySet('title', '<meta>') },
  { names: ['nuxt-seo', 'nuxt-seo-meta'], effects: maySet('title', 'lang', '<meta>', '<link>') },
  { names: ['nuxt-seo-kit'], fillsParams: true, resolvesImages: () => true, makesTitles: () => true },
]

/** The options in `['name', options]`. */
function inlineOptions({ layers }: NuxtApp, name: string): unknown {
  const items = layers.flatMap(({ config }) => [...listAt(config, 'modules'), ...listAt(config, 'buildModules')])
  return items.find((item): item is unknown[] => Array.isArray(item) && item[0] === name)?.[1]
}

/** A part of something unread is unread too. */
function optionAt(options: unknown, path: string[]): unknown {
  return path.reduce((value, key) => (typeof value === 'symbol' ? value : settingAt(value, key)), options)
}

function install(app: AppFolder, name: string, { names, configKey = '' }: NuxtModule): Installed {
  const nuxt = nuxtAppOf(app)
  const sources = [
    names.includes(name) ? inlineOptions(nuxt, name) : undefined,
    ...nuxt.layers.flatMap(({ config }) => [settingAt(config, '$production', configKey), config[configKey]]),
  ]
  return {
    name,
    app,
    nuxt,
    major: () => versionOf(name, app.dependencies)?.major,
    option: (...path) => sources.map(options => optionAt(options, path)).find(value => value !== undefined),
  }
}

const rowOf = (name: string): NuxtModule | undefined => MODULES.find(({ names }) => names.includes(name))

/** The modules that the app turns on. A package that it only depends on does nothing. */
export const modulesOf = rememberedWeakly((app: AppFolder): ReadonlyMap<NuxtModule, Installed> => {
  const { modules, remoteLayers } = nuxtAppOf(app)
  const listed = [...modules, ...remoteLayers].map(name => ({ name, row: rowOf(name) }))
  const brought = listed.flatMap(({ name, row }) => row?.brings?.map(other => ({ name, row: rowOf(other) })) ?? [])
  const found = new Map<NuxtModule, Installed>()
  for (const { name, row } of [...listed, ...brought]) {
    if (!row || found.has(row)) continue
    const module = install(app, name, row)
    if (module.option() !== false && module.option('enabled') !== false) found.set(row, module)
  }
  return found
})

export function hasModule(app: AppFolder, test: (row: NuxtModule, module: Installed) => boolean | undefined): boolean {
  return [...modulesOf(app)].some(([row, module]) => test(row, module))
}
