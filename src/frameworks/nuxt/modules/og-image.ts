import type { Span } from '../../../model/types/span.ts'
import type { Tag } from '../../../model/types/tag.ts'
import type { Page } from '../../framework.ts'
import type { Effects, NuxtModule, Setting } from './module.ts'
import { once } from '../../../model/utils/remembered.ts'
import { ruleFor } from '../route-rules.ts'
import { withAbsoluteImages } from './site.ts'
import { explained, sourceOf, TagMaker } from './tags.ts'

export const OG_IMAGE_CALLS = ['', 'Component', 'Screenshot', 'Static', 'Dynamic'].map(kind => `defineOgImage${kind}`)

const KEYS = ['og:image', 'og:image:type', 'og:image:width', 'og:image:height', 'twitter:image']
// `<OgImage />` or `<OgImageScreenshot>`, but not a template such as `<OgImageBlog>`.
const OG_IMAGE_ELEMENT = /<OgImage(?:Screenshot|Static|Dynamic|Cached|WithoutCache)?[\s/>]/

function imageTags(span: Span): Tag[] {
  const make = new TagMaker(span, 'high')
  return [...KEYS.map(key => make.meta(key, null)), make.meta('twitter:card', 'summary_large_image')]
}

function effects(module: Setting): Effects {
  const rule = (page: Page): unknown => ruleFor(module.nuxt, page, 'ogImage')
  const hasElement = once(() => module.app.anyFileMatches(OG_IMAGE_ELEMENT))
  return {
    tags: page => (rule(page) ? imageTags(module.span) : []),
    doubts: () => (hasElement() ? ['og:image*', 'twitter:*'] : []),
    explain(entry, page) {
      if (!OG_IMAGE_CALLS.includes(entry.api)) return undefined
      const isOff = rule(page) === false || sourceOf(module, entry.span).endsWith('(false)')
      return explained(entry, module, isOff ? [] : imageTags(entry.span))
    },
    finish: head => withAbsoluteImages(head, module.nuxt),
  }
}

export const ogImage: NuxtModule = {
  names: ['nuxt-og-image'],
  configKey: 'ogImage',
  fillsParams: true,
  resolvesImages: () => true,
  effects,
}
