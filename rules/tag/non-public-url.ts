import type { TagContext } from '../../src/model/types/rule.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import { holdsUrl } from '../../src/model/facts/meta-names.ts'
import { HTML } from '../../src/model/types/dialect.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { attributeOf, hasRel, metaKeyOf, payloadOf } from '../../src/model/types/tag.ts'
import { outlinesOf } from '../../src/model/types/value.ts'

// The last is what SvelteKit prerenders with, unless its options name an origin.
const HOSTS = /localhost|[\w.-]+\.local(?:host)?|127(?:\.\d+){3}|0\.0\.0\.0|\[::1?\]|sveltekit-prerender/
// `http://localhost:3000/tea`, but not `https://localhost-teas.example`.
const PRIVATE_URL = new RegExp(`^(?:https?:)?//(${HOSTS.source})(?:[:/?#]|$)`, 'i')
// A built page does not tell the version, and version 3 stops the build on the older option.
const KIT_REMEDY = "In SvelteKit's options set paths.origin, or prerender.origin before version 3."

function nameOf(tag: Tag): string | undefined {
  if (hasRel(tag, 'canonical')) return 'The canonical URL'
  if (hasRel(tag, 'alternate') && attributeOf(tag, 'hreflang')) return 'The hreflang URL'
  const key = metaKeyOf(tag)
  return key && holdsUrl(key) ? key : undefined
}

function reachesProduction(tag: Tag, { entry, dialect }: TagContext): boolean {
  // The runtime plugin is for development. The file of a fetched page is its URL.
  if (!entry) return dialect === HTML && !PRIVATE_URL.test(tag.span.file)
  const isCertain = entry.certain && tag.certain && tag.attributes.every(attribute => attribute.certain)
  return isCertain && !entry.isForDevelopment
}

export default defineRule({
  id: 'non-public-url',
  severity: 'warning',
  summary: 'A canonical, preview or hreflang URL on a host such as localhost',
  reason:
    'No crawler can reach `localhost`, a loopback address, a `.local` name or the `sveltekit-prerender` placeholder. ' +
    'Quiet for a branch or a fallback in source, for a page fetched from such a host, and at run time.',
  examples: {
    bad: [`useHead({ link: [{ rel: 'canonical', href: 'http://localhost:3000/tea' }] })`],
    good: [`const site = process.env.SITE_URL || 'http://localhost:3000'\nuseSeoMeta({ ogUrl: site + '/tea' })`],
  },
  *tag(tag, context) {
    const url = tag.name === 'meta' || tag.name === 'link' ? payloadOf(tag) : undefined
    if (url?.kind === 'choice') return
    for (const { text, value } of outlinesOf(url)) {
      const host = PRIVATE_URL.exec(text)?.[1]
      const name = host && nameOf(tag)
      if (!name || !reachesProduction(tag, context)) continue
      const remedy = host === 'sveltekit-prerender' ? KIT_REMEDY : "Use the site's public address."
      yield { span: value.span, message: `${name} is ${quote(text)}, on a host that no crawler can reach. ${remedy}` }
    }
  },
})
