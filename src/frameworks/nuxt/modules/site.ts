// The `site` of the config, which the modules of Nuxt SEO share.
import type { ComposedHead, ComposedTag } from '../../../model/types/app.ts'
import type { Single } from '../../../model/types/value.ts'
import type { NuxtApp } from '../layers.ts'
import { isImageUrl } from '../../../model/queries/url.ts'
import { concatenate, oneOf, optionsOf } from '../../../model/types/value.ts'
import { textIn } from './tags.ts'

export function siteSetting({ setting }: NuxtApp, key: string): unknown {
  return setting('$production', 'site', key) ?? setting('runtimeConfig', 'public', 'site', key) ?? setting('site', key)
}

/** With its base path. It is that of the request when the config names none. */
export function siteUrl(nuxt: NuxtApp): string | null {
  const url = textIn(siteSetting(nuxt, 'url'))
  const hasBase = (nuxt.setting('app', 'baseURL') ?? '/') !== '/'
  return url?.startsWith('http') && !hasBase ? url.replace(/\/$/, '') : null
}

// `/card.png`, but not `//cdn.example/card.png`.
const FROM_ROOT = /^\/(?!\/)/

export function withAbsoluteImages(head: ComposedHead, nuxt: NuxtApp): ComposedHead {
  const absolute = (url: Single): Single => {
    const parts = url.kind === 'partial' ? url.parts : [url.kind === 'known' ? textIn(url.value) : null]
    return FROM_ROOT.test(parts[0] ?? '') ? concatenate([siteUrl(nuxt), ...parts], url.span) : url
  }
  const repaired = (composed: ComposedTag): ComposedTag => {
    const attributes = composed.tag.attributes.map(attribute => {
      const { name, value } = attribute
      return name === 'content' ? { ...attribute, value: oneOf(optionsOf(value).map(absolute), value.span) } : attribute
    })
    return { ...composed, tag: { ...composed.tag, attributes } }
  }
  return { ...head, tags: head.tags.map(composed => (isImageUrl(composed.tag) ? repaired(composed) : composed)) }
}
