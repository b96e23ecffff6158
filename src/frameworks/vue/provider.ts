import type { Major, MissingProvider } from '../../model/types/stack.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import { declares } from '../../project/apps/app.ts'
import { startsItself } from '../providers.ts'
import { vueServing } from './server.ts'

const ADAPTER = '@unhead/vue'
// Any mention of a way to make or provide an instance, apart from its name in an import list.
const MAKES_HEAD = /\bcreate\w*[hH]ead\b(?![\w\s,]*(?<!\sas\s[\w\s,]*)\}\s*from)|headSymbol|['"]usehead['"]/g
// `.use(createPinia(), createHead())`, where the head is only the options of a plugin that takes none.
const PASSED_AS_OPTIONS = /\.use\(\s*(?:createPinia\(\)|pinia|router),\s*createHead\(\)/g

export function missingProvider(app: AppFolder, unhead: Major | undefined): MissingProvider | undefined {
  if (!unhead || !declares(app, ADAPTER) || !startsItself(app)) return undefined
  const made = app.countMatches(MAKES_HEAD)
  // unhead 1 falls back on the last instance that was made.
  const isInstalled = made > 0 && (unhead === 1 || made > app.countMatches(PASSED_AS_OPTIONS))
  if (isInstalled || !vueServing(app).isBrowserOnly()) return undefined
  return {
    source: ADAPTER,
    effect: unhead === 1 ? 'it sets no tags' : 'the first render throws',
    remedy: 'Call app.use(createHead()), with the head as its first argument, before the app is mounted.',
  }
}
