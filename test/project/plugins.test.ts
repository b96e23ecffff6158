import { CanonicalPlugin as plugin3 } from 'unhead/plugins'
import { createHead as head3 } from 'unhead/server'
import { CanonicalPlugin as plugin2 } from 'unhead-v2/plugins'
import { createHead as head2, renderSSRHead } from 'unhead-v2/server'
import { expect, it } from 'vitest'
import { findingsIn, ids, script, stacks } from '../support/project.ts'

const IMPORT = `import { CanonicalPlugin } from '@unhead/vue/plugins'\n`
const RELATIVE = script(`useHead({ link: [{ rel: 'canonical', href: '/tea' }] })`)

it.each([
  [`${IMPORT}// head.use(CanonicalPlugin({}))`, false],
  [`${IMPORT}CanonicalPlugin({})`, false],
  [`${IMPORT}const plugin = CanonicalPlugin({})\nconst plugins = [plugin]`, false],
  [`${IMPORT}type Plugin = typeof CanonicalPlugin`, false],
  [`${IMPORT}const plugin = CanonicalPlugin({})\nhead.use(plugin)`, true],
  [`${IMPORT}export const plugins = [CanonicalPlugin({})]`, true],
  [`import { CanonicalPlugin as Urls } from 'unhead/plugins'\ncreateHead({ plugins: [Urls({})] })`, true],
  [`import * as all from 'unhead/plugins'\nhead.use(all.CanonicalPlugin({}))`, true],
  [`const { CanonicalPlugin } = await import('unhead/plugins')\nhead.use(CanonicalPlugin({}))`, true],
])('%s installs the plugin: %s', async (code, isInstalled) => {
  expect(ids(await findingsIn({ ...RELATIVE, 'main.ts': code }))).toEqual(isInstalled ? [] : ['non-absolute-canonical'])
})

const options = { canonicalHost: 'https://tea.example' }
const KEYS = `og:url og:image og:image:url og:image:secure_url og:video og:video:url og:video:secure_url og:audio
  og:audio:url og:audio:secure_url twitter:image twitter:image:src twitter:player twitter:player:stream
  payment:success_url`.split(/\s+/)
const meta = KEYS.map(key => ({ [key.startsWith('twitter') ? 'name' : 'property']: key, content: `/${key}` }))

it.each([
  [2, stacks.vueOnV2, () => renderSSRHead(head2({ init: [{ meta }], plugins: [plugin2(options)] }))],
  [3, stacks.vue, () => head3({ init: [{ meta }], plugins: [plugin3(options)] }).render()],
])('reports the URLs that the real plugin of unhead %i leaves relative', async (_, stack, render) => {
  const { headTags } = await render()
  const left = KEYS.filter(key => headTags.includes(`content="/${key}"`))
  const files = { ...script(`useHead(${JSON.stringify({ meta })})`), 'b.ts': `${IMPORT}head.use(CanonicalPlugin({}))` }
  const findings = (await findingsIn(files, stack)).filter(finding => finding.startsWith('non-absolute'))
  expect(findings).toEqual(left.map(key => `non-absolute-og-url: "/${key}"`))
})
