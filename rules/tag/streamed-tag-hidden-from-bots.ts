import type { Tag } from '../../src/model/types/tag.ts'
import { headOnlyName, metaKeysOf } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { hasRel } from '../../src/model/types/tag.ts'

// A browser acts on these just as well when a script adds them.
const FOR_BROWSERS = ['charset', 'viewport', 'theme-color', 'icon', 'manifest']
const CRAWLED_RELS = ['alternate', 'amphtml', 'prev', 'next']
// `article:author` or `keywords`.
const CRAWLED_KEY = /^(?:(?:article|book|profile|product|music|video):|(?:keywords|bingbot)$)/

function crawledName(tag: Tag): string | undefined {
  if (tag.name === 'titleTemplate') return tag.name
  const name = headOnlyName(tag)
  if (name) return FOR_BROWSERS.includes(name) ? undefined : name
  return CRAWLED_RELS.find(rel => hasRel(tag, rel)) ?? metaKeysOf(tag).find(key => CRAWLED_KEY.test(key))
}

const PUSH = `head.push({ title: 'Assam' })`
const SHELL = 'renderSSRHeadShell(head, template)'
const CHUNK = 'renderSSRHeadSuspenseChunk(head)'

export default defineRule({
  id: 'streamed-tag-hidden-from-bots',
  severity: 'warning',
  summary: 'A tag for crawlers that is set after the shell of a streamed page was sent',
  reason:
    'By then `<head>` is closed, so the tag arrives as a script, which a preview crawler does not run. ' +
    'Only the runtime plugin can see this, on unhead 3. Quiet for tags that only a browser needs.',
  examples: { bad: [[SHELL, PUSH, CHUNK].join('\n')], good: [[PUSH, SHELL, CHUNK].join('\n')] },
  *streamed(tag) {
    const name = crawledName(tag)
    if (!name) return
    yield {
      span: tag.span,
      message:
        `${name} is set after the shell was sent, so it arrives as a script, which many crawlers do not run. ` +
        'Set it outside any Suspense boundary, or do not stream to crawlers.',
    }
  },
})
