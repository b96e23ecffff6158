import type { Stack } from '../../model/types/stack.ts'
import type { Framework } from '../framework.ts'
import { declares } from '../../project/apps/app.ts'
import { VUE_META } from '../vue/options.ts'
import { departure, replaced } from './departure.ts'
import { inheritedOptions } from './mixins.ts'
import { readOptions } from './readers.ts'
import { vueMetaSites } from './sites.ts'

const titleTemplateHint: Stack['titleTemplateHint'] = ({ keys }) => `In the root component, set metaInfo: { ${keys} }.`

export const vueMeta: Framework = {
  name: 'vue-meta',
  isLibrary: true,
  packages: ['vue-meta'],
  managesHead: true,
  detect: app => declares(app, 'vue-meta'),
  vocabulary: {
    keywords: ['useMeta', 'vue-meta', '$meta('],
    harmlessCalls: ['useMeta'],
    typeModules: [/^vue-meta$/],
    replaced: [replaced],
  },
  readsAnyApp: true,
  sites: vueMetaSites,
  inheritedOptions: (project, app) => [...inheritedOptions(project, app), ...readOptions(project, app)],
  departure,
  facts: (_, unhead) => ({ dialect: VUE_META, ...(unhead ? {} : { titleTemplateHint }) }),
}
