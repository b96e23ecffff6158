import { expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { project, sfc, stacks } from '../support/project.ts'

// Past 100 names or tags, the search for their users works another way.
it.each([2, 150])('finds the users of a wrapper and of a component among %i of each', async count => {
  const providers = Array.from({ length: count }, (_, id) => [
    [`composables/seo${id}.ts`, `export const useSeo${id} = href => useHead({ link: [{ rel: 'canonical', href }] })`],
    [`components/TeaCard${id}.vue`, sfc(`const { url } = defineProps(['url'])\nuseSeoMeta({ ogUrl: url })`)],
  ])
  const users = {
    'pages/call.vue': sfc(`useSeo1('/tea')`),
    'pages/kebab.vue': sfc('', '<lazy-tea-card1 url="/tea" />'),
    'pages/pascal.vue': sfc('', '<TeaCard1\nurl="/tea"/>'),
  }
  const { findings } = await audit({ cwd: project({ ...Object.fromEntries(providers.flat()), ...users }, stacks.nuxt) })
  const relative = findings.filter(({ ruleId }) => ruleId.startsWith('non-absolute'))
  expect(relative.map(({ file }) => file)).toEqual(Object.keys(users))
})
