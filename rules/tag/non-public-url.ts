import type { TagContext } from '../../src/model/types/rule.ts'
import type { Tag } from '../../src/model/types/tag.ts'
import { isPlaceholderUrl, isSampleUrl, privateHostOf } from '../../src/model/facts/hosts.ts'
import { holdsUrl } from '../../src/model/facts/meta-names.ts'
import { realPages } from '../../src/model/queries/site.ts'
import { HTML } from '../../src/model/types/dialect.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { attributeOf, hasRel, metaKeyOf, payloadOf } from '../../src/model/types/tag.ts'
import { outlinesOf } from '../../src/model/types/value.ts'

// A built page does not tell the version, and version 3 stops the build on the older option.
const KIT_REMEDY = "In SvelteKit's options set paths.origin, or prerender.origin before version 3."
const REMEDY = "Use the site's public address."
const ON_PLACEHOLDER = `on the placeholder host of a starter, so it leads away from the site. ${REMEDY}`

function faultOf(url: string): string | undefined {
  const host = privateHostOf(url)
  if (host) return `on a host that no crawler can reach. ${host === 'sveltekit-prerender' ? KIT_REMEDY : REMEDY}`
  return isPlaceholderUrl(url) ? ON_PLACEHOLDER : undefined
}

function nameOf(tag: Tag): string | undefined {
  if (hasRel(tag, 'canonical')) return 'The canonical URL'
  if (hasRel(tag, 'alternate') && attributeOf(tag, 'hreflang')) return 'The hreflang URL'
  const key = metaKeyOf(tag)
  return key && holdsUrl(key) ? key : undefined
}

function reachesProduction(tag: Tag, { entry, dialect }: TagContext): boolean {
  // The runtime plugin is for development. The file of a fetched page is its URL.
  if (!entry) return dialect === HTML && !privateHostOf(tag.span.file)
  const isCertain = entry.certain && tag.certain && tag.attributes.every(attribute => attribute.certain)
  return isCertain && !entry.isForDevelopment
}

export default defineRule({
  id: 'non-public-url',
  severity: 'warning',
  summary: 'A canonical, preview or hreflang URL on a host such as localhost or yourdomain.com',
  reason:
    'No crawler can reach `localhost`, a loopback address, a `.local` name or the `sveltekit-prerender` placeholder. ' +
    "A starter's placeholder, such as `your-docusaurus-test-site.com`, is someone else's site. So is `example.com`, " +
    'which is reported only in a whole site that has another address. ' +
    'Quiet for a branch or a fallback in source, for a page fetched from such a host, and at run time.',
  examples: {
    bad: [`useHead({ link: [{ rel: 'canonical', href: 'http://localhost:3000/tea' }] })`],
    good: [`const site = process.env.SITE_URL || 'http://localhost:3000'\nuseSeoMeta({ ogUrl: site + '/tea' })`],
  },
  *tag(tag, context) {
    const url = tag.name === 'meta' || tag.name === 'link' ? payloadOf(tag) : undefined
    if (url?.kind === 'choice') return
    for (const { text, value } of outlinesOf(url)) {
      const fault = faultOf(text)
      const name = fault && nameOf(tag)
      if (name && reachesProduction(tag, context))
        yield { span: value.span, message: `${name} is ${quote(text)}, ${fault}` }
    }
  },
  *site(site) {
    for (const { canonical, ogUrl, alternates, images } of realPages(site)) {
      for (const at of [canonical ?? ogUrl ?? [], alternates, images].flat())
        if (isSampleUrl(at.text) && !isSampleUrl(site.url))
          yield { at, message: `${quote(at.text)} is ${ON_PLACEHOLDER}` }
    }
  },
})
