import type { UrlFault } from '../../src/model/queries/url-faults.ts'
import type { TagContext } from '../../src/model/types/rule.ts'
import type { Outline } from '../../src/model/types/value.ts'
import { absenceAt, realPages } from '../../src/model/queries/site.ts'
import { aliasFault, joinFault, pathFault, urlOf } from '../../src/model/queries/url-faults.ts'
import { unsafeFix } from '../../src/model/types/fix.ts'
import { defineRule, quote } from '../../src/model/types/rule.ts'
import { outlinesOf } from '../../src/model/types/value.ts'

const nuxt = (config: string): { files: Record<string, string>; dependencies: Record<string, string> } => ({
  dependencies: { nuxt: '^4.1.0' },
  files: { 'nuxt.config.ts': `export default defineNuxtConfig({\n  app: ${config},\n})`, 'public/icon.svg': '<svg />' },
})

function faultIn(
  { text, value }: Outline,
  isChoice: boolean,
  { stack, isTemplate, dialect }: TagContext,
): UrlFault | undefined {
  // In `isAbsolute(url) ? url : base + url`, the branch that would join two hosts never runs.
  const mayNotRun = isChoice && !(value.kind === 'known' && value.written)
  const joined = mayNotRun ? undefined : joinFault(text)
  // A bundler resolves the paths in its HTML template.
  if (joined || isTemplate) return joined
  const publicFiles = dialect === stack?.dialectApart ? undefined : stack?.publicFiles
  return aliasFault(text) ?? (publicFiles && pathFault(text, publicFiles))
}

export default defineRule({
  id: 'broken-head-url',
  severity: 'warning',
  summary: 'A URL that leads to no file or page',
  reason:
    'A string in head input is served as it is written. So `~/`, `@/`, `./src/` and `/public/` lead nowhere, and ' +
    'nor does a file that is not in the public folder, or a path that lacks the base which the app is served under. ' +
    'A badly joined URL has its host twice, or `//` after it. Quiet about a missing file when the app has no public ' +
    'folder, when git ignores the file, or when a server route, a proxy or a module may supply it. ' +
    'In a whole site, it also finds the canonical URLs, translations, preview images and icons that are not there.',
  fix: 'Writes the URL that was meant, where the text shows it. Unsafe: a host may serve the old address too.',
  examples: {
    bad: [
      `useHead({ link: [{ rel: 'stylesheet', href: '~/assets/print.css' }] })`,
      "const site = 'https://tea.example/'\nuseSeoMeta({ ogImage: `${site}/card.png` })",
      nuxt(`{ baseURL: '/shop/', head: { link: [{ rel: 'icon', href: '/icon.svg' }] } }`),
    ],
    good: [
      `import print from '~/assets/print.css?url'\nuseHead({ link: [{ rel: 'stylesheet', href: print }] })`,
      `useSeoMeta({ ogImage: 'https://img.example/fit?src=https://tea.example/card.png' })`,
      nuxt(`{ baseURL: '/shop/', head: { link: [{ rel: 'icon', href: '/shop/icon.svg' }] } }`),
    ],
  },
  *tag(tag, context) {
    const url = urlOf(tag)
    for (const outline of outlinesOf(url)) {
      const fault = faultIn(outline, url?.kind === 'choice', context)
      if (!fault) continue
      const { text, value } = outline
      const { problem, repaired: to } = fault
      const canFix = to !== undefined && value.kind === 'known' && value.written
      yield {
        span: value.span,
        message: `${quote(text)} ${problem}`,
        fixes: canFix ? [unsafeFix(`Change to ${quote(to)}`, { op: 'set-value', value, to })] : [],
      }
    }
  },
  *site(site) {
    for (const { canonical, alternates, images, icons } of realPages(site)) {
      for (const at of [...(canonical ? [canonical] : []), ...alternates, ...images, ...icons]) {
        const absence = absenceAt(site, at.text)
        if (absence)
          yield { at, message: `${quote(at.text)} ${absence}, so it leads nowhere. Add it or correct the URL.` }
      }
    }
  },
})
