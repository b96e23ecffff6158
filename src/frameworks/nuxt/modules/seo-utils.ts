import type { TagKey } from '../../../model/types/app.ts'
import type { Tag } from '../../../model/types/tag.ts'
import type { Page } from '../../framework.ts'
import type { Effects, Installed, NuxtModule, Setting } from './module.ts'
import { folderOf } from '../../../files/paths.ts'
import { isRecord } from '../../../project/apps/manifests.ts'
import { isUnreadAt } from '../../../project/apps/static-config.ts'
import { filesMatching, textsMatching } from './data-files.ts'
import { fallbackTitle } from './fallback-title.ts'
import { withFollowingUrl, withInferredTags } from './inferred.ts'
import { I18N_NAMES } from './locales.ts'
import { ruleFor } from '../route-rules.ts'
import { siteSetting, siteUrl, withAbsoluteImages } from './site.ts'
import { addressOf, TagMaker, textIn } from './tags.ts'

// The priority that the module gives its fallback title, so that `app.head` wins.
const FALLBACK_PRIORITY = 101
const MESSAGE_FILES = { paths: ['i18n', 'locales', 'lang', 'i18n.config.ts'], name: /\.(?:json5?|ya?ml|[jt]s)$/ }
const IMAGE_FILES = { paths: ['public', 'pages'], name: /\/(?:og|opengraph)-image\.(?:png|jpe?g|gif)$/ }
// `"pages": {` or `"pages.about.title"` in messages.
const PAGE_MESSAGES = /\bpages["']?\s*[:.]/
// Code that changes the site's name or description at run time.
const CHANGES_SITE = /\bupdateSiteConfig\(|site-config:init|\bdefineSiteConfig\(/
/** The keys of `useSeoMeta` that are shown with their value. */
const FLAT_KEYS = new Map([
  ['description', 'description'],
  ['ogTitle', 'og:title'],
  ['ogDescription', 'og:description'],
  ['ogImage', 'og:image'],
  ['robots', 'robots'],
])

class SeoUtils {
  private readonly module: Setting
  private readonly messages: string[]
  private readonly images: string[]
  private readonly hasI18n: boolean
  /** The name and description in the config may not be the ones that are served. */
  private readonly isSiteChanged: boolean
  private readonly mayBeDescribed: boolean

  constructor(module: Setting) {
    const { nuxt, app, option } = module
    this.module = module
    this.hasI18n = nuxt.modules.some(name => I18N_NAMES.includes(name) || name === 'nuxt-i18n-micro')
    this.messages = this.hasI18n ? textsMatching(module, MESSAGE_FILES) : []
    this.images = option('metaDataFiles') === false ? [] : filesMatching(nuxt, IMAGE_FILES)
    this.isSiteChanged = this.messages.some(text => text.includes('nuxtSiteConfig')) || app.anyFileMatches(CHANGES_SITE)
    // A site with no name in the config is set up through the environment, or in old versions by its manifest.
    this.mayBeDescribed =
      this.isSiteChanged ||
      this.site('name') === undefined ||
      nuxt.layers.some(({ config }) => isUnreadAt(config, 'site', 'description')) ||
      (this.readsManifest() &&
        textsMatching(module, { paths: ['package.json'] }).some(text => /"description"/.test(text)))
  }

  tags(page: Page): Tag[] {
    const { option, span } = this.module
    const make = new TagMaker(span, 'low')
    const description = this.site('description')
    return [
      make.meta('og:type', 'website'),
      this.params(make),
      ...(option('automaticDefaults') === false ? [] : this.defaults(page, make)),
      ...(description ? [make.meta('description', this.siteText('description'))] : []),
      ...this.title(page),
      ...(this.hasImageFile(page) ? [make.meta('og:image', null)] : []),
      ...this.configured(page),
    ]
  }

  doubts(page: Page): TagKey[] {
    const flat = this.flatInputs(page)
    const hasImage = this.hasImageFile(page) || flat.some(input => isRecord(input) && 'ogImage' in input)
    return [
      ...(this.mayBeDescribed && !this.site('description') ? ['description'] : []),
      ...(hasImage ? ['og:image:*'] : []),
      ...(flat.some(input => isUnreadAt(input, 'unwritten')) ? ['<meta>'] : []),
      ...(ruleFor(this.module.nuxt, page, 'head') ? ['title', 'lang', '<meta>', '<link>'] : []),
    ]
  }

  private site(key: string): unknown {
    return siteSetting(this.module.nuxt, key)
  }

  private siteText(key: string): string | null {
    return this.isSiteChanged ? null : textIn(this.site(key))
  }

  private readsManifest(): boolean {
    const { name, major } = this.module
    return (major() ?? 0) < (name === 'nuxt-seo-utils' ? 8 : 5)
  }

  private params(make: TagMaker): Tag {
    const separator = this.site('separator') ?? this.site('titleSeparator')
    return make.tag('templateParams', {
      site: null,
      siteName: this.siteText('name'),
      siteUrl: siteUrl(this.module.nuxt),
      siteDescription: this.siteText('description'),
      ...(separator !== undefined && { separator: textIn(separator) }),
    })
  }

  private defaults(page: Page, make: TagMaker): Tag[] {
    const { nuxt, option } = this.module
    const path = option('canonicalLowercase') === false ? page.path : page.path.toLowerCase()
    const address = addressOf(siteUrl(nuxt), this.site('trailingSlash') ? path.replace(/\/?$/, '/') : path)
    const locale = textIn(this.site('currentLocale') ?? this.site('defaultLocale') ?? 'en')
    return [
      make.tag('titleTemplate', { textContent: '%s %separator %siteName' }),
      make.tag('htmlAttrs', { lang: this.hasI18n ? null : locale && locale.replaceAll('_', '-') }),
      make.canonical(address),
      make.meta('og:url', address),
      ...(this.site('name') ? [make.meta('og:site_name', this.siteText('name'))] : []),
    ]
  }

  private title(page: Page): Tag[] {
    const { module, messages } = this
    if (module.option('fallbackTitle') === false) return []
    const hasTitleMessages = messages.some(text => PAGE_MESSAGES.test(text))
    const textContent = fallbackTitle(module, page, hasTitleMessages)
    // Whoever dislikes this title changes the page.
    const make = new TagMaker({ file: page.file, start: 0, end: 0 }, FALLBACK_PRIORITY)
    return textContent === undefined ? [] : [make.tag('title', { textContent })]
  }

  /** One in `public/` is for every page, and one in `pages/` for its folder. */
  private hasImageFile({ file }: Page): boolean {
    const folders = this.images.map(image => folderOf(image).replace(/\/_dir$/, ''))
    return folders.some(folder => folder.endsWith('/public') || file.startsWith(folder))
  }

  /** Input in the form of `useSeoMeta`, the strongest last. */
  private flatInputs(page: Page): unknown[] {
    const { nuxt, option } = this.module
    return [option('meta'), nuxt.setting('app', 'head', 'seoMeta'), nuxt.setting('app', 'seoMeta')]
      .concat(ruleFor(nuxt, page, 'seoMeta'))
      .filter(Boolean)
  }

  private configured(page: Page): Tag[] {
    const { nuxt, span } = this.module
    const inputs = this.flatInputs(page)
    const ruleAt = ruleFor(nuxt, page, 'seoMeta') ? inputs.length - 1 : -1
    return inputs.flatMap((input, index) => {
      // `app.head` wins over the options, and they over the site's description. A rule is applied like a plugin.
      const make = new TagMaker(span, index === ruleAt ? undefined : FALLBACK_PRIORITY)
      const fields = Object.entries(isRecord(input) ? input : {}).filter(([, value]) => value)
      return fields.flatMap(([name, value]) => {
        if (name === 'title') return new TagMaker(span).tag('title', { textContent: textIn(value) })
        const key = FLAT_KEYS.get(name)
        return key ? make.meta(key, textIn(value)) : []
      })
    })
  }
}

const resolvesImages = ({ option }: Installed): boolean => option('fixRequiredAbsoluteMetaTagsLinks') !== false

function effects(module: Setting): Effects {
  const utils = new SeoUtils(module)
  return {
    tags: page => utils.tags(page),
    doubts: page => utils.doubts(page),
    finish(head) {
      // Its plugins do not run for the shell of a route without server rendering.
      if (!head.params.has('site')) return head
      const repaired = withFollowingUrl(resolvesImages(module) ? withAbsoluteImages(head, module.nuxt) : head)
      return module.option('automaticOgAndTwitterTags') === false ? repaired : withInferredTags(repaired, module)
    },
  }
}

export const seoUtils: NuxtModule = {
  names: ['nuxt-seo-utils'],
  configKey: 'seo',
  fillsParams: true,
  resolvesImages,
  makesTitles: ({ option }) => option('fallbackTitle') !== false,
  effects,
}

/** Its forerunner, which left the template, the canonical and the fallback title to `@nuxtjs/seo`. */
export const seoExperiments: NuxtModule = {
  names: ['nuxt-seo-experiments'],
  configKey: 'seoExperiments',
  fillsParams: true,
  resolvesImages,
  effects: module => ({
    doubts: () => ['title', 'lang', '<meta>'],
    finish: head => withInferredTags(head, module),
  }),
}
