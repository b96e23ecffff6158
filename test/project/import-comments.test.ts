import { expect, it } from 'vitest'
import { findingsIn, sfc, stacks } from '../support/project.ts'

const SEO = sfc(`import { useHead } from '@unhead/vue'
const props = defineProps(['url'])
useHead({ link: [{ rel: 'canonical', href: props.url }] })`)

it.each([
  `const Seo = defineAsyncComponent(() => import(/* webpackChunkName: "seo" */ './Seo.vue'))`,
  `const Seo = defineAsyncComponent(() => import(\n  // Only shared pages need it.\n  './Seo.vue'\n))`,
  `import Seo from\n  './Seo.vue'`,
])('a component is followed with a comment or a line break before its path: %s', async code => {
  const files = {
    'Seo.vue': SEO,
    'Page.vue': `<script setup>\n${code}\n</script><template><Seo url="/tea" /></template>`,
  }
  expect(await findingsIn(files, stacks.vue)).toEqual([expect.stringMatching(/^non-absolute-canonical: .*\/tea/)])
})
