import type { Dialect } from '../../model/types/dialect.ts'
import type { Feature, Major, Release, Rendering, Stack } from '../../model/types/stack.ts'
import type { AppFolder, AppSupport } from './app.ts'
import type { Manifest } from './manifests.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { once, remembered } from '../../model/utils/remembered.ts'
import { installs } from './plugins.ts'
import { declaredUnhead, declaredUnheadVersion, mayReach, versionOf } from './versions.ts'
import { viteSsgInstance } from './vite-ssg.ts'
import { runsOnVueuseHead, runsOnVueuseHead0 } from './vueuse-head.ts'

const UNHEAD_PACKAGE = /^(?:unhead|@unhead\/.*|@vueuse\/head)$/

/** What an app's own code spells when it has the set-up. */
const SIGNS: Partial<Record<Feature, RegExp[]>> = {
  'head-mixin': [/VueHeadMixin|UnheadPlugin\b|unhead\/vue\/vue2/],
  'server-rendering': [
    /createSSRApp|renderToString|renderTo\w*Stream|ViteSSG/,
    /renderSSRHead|renderHeadToString|createServerHead|transformHtmlTemplate/,
  ],
}
const BUILT_INTO_1: Feature[] = ['template-params', 'old-props']

/** Whether the manifest tells what its apps are built on. */
export function declaresStack({ dependencies }: Manifest, known: readonly AppSupport[]): boolean {
  const isKnown = (name: string): boolean => known.some(framework => framework.packages?.includes(name))
  return [...dependencies.keys()].some(name => UNHEAD_PACKAGE.test(name) || isKnown(name))
}

/** The app's one framework, then its libraries. */
export function detectFrameworks(app: AppFolder, known: readonly AppSupport[]): AppSupport[] {
  const main = known.find(framework => !framework.isLibrary && framework.detect(app))
  const libraries = known.filter(framework => framework.isLibrary && framework.detect(app))
  return main ? [main, ...libraries] : libraries
}

function managesHead({ packages }: AppFolder, known: readonly AppSupport[]): boolean {
  const managers = known.flatMap(framework => (framework.managesHead ? (framework.packages ?? []) : []))
  return [...packages].some(name => UNHEAD_PACKAGE.test(name) || managers.includes(name))
}

function hasFeature(feature: Feature, app: AppFolder, frameworks: readonly AppSupport[], unhead?: Major): boolean {
  if (unhead === 1 && BUILT_INTO_1.includes(feature)) return true
  const provided = frameworks.map(framework => framework.provides?.(feature, app)).find(each => each !== undefined)
  return provided ?? installs(app, feature) ?? SIGNS[feature]?.some(app.anyFileMatches) ?? false
}

function predatesSeoMeta({ dependencies }: AppFolder): boolean {
  return ['@unhead/vue', '@vueuse/head'].some(name => {
    const version = dependencies.manifest.dependencies.has(name) ? versionOf(name, dependencies) : undefined
    return !mayReach(version, [1, 1, 0])
  })
}

function whyUnserved(dialect: Dialect, app: AppFolder, frameworks: readonly AppSupport[]): Rendering | undefined {
  const causes = frameworks.flatMap(framework => framework.whyUnserved?.(dialect, app) ?? [])
  return causes.find(({ certain }) => certain) ?? causes[0]
}

/** `frameworks` are the app's own, and `known` all that there are. */
export function readStack(app: AppFolder, frameworks: readonly AppSupport[], known: readonly AppSupport[]): Stack {
  const bringer = frameworks.find(framework => framework.unhead)
  const unhead = bringer ? bringer.unhead?.(app) : declaredUnhead(app.dependencies)
  const instanceMaker = once(() => (bringer ? undefined : viteSsgInstance(app)))
  const runningUnhead = once(() => {
    if (bringer || unhead === undefined) return unhead
    return instanceMaker()?.unhead ?? (unhead !== 1 && runsOnVueuseHead(app) ? 1 : unhead)
  })
  const unheadReaches = (release: Release): boolean => {
    const running = runningUnhead()
    if (running !== undefined && (running === 1 || running !== unhead)) return release[0] <= running
    return mayReach(declaredUnheadVersion(app.dependencies), release)
  }
  const uses = remembered((feature: Feature) => hasFeature(feature, app, frameworks, runningUnhead()))
  const plain: Stack = {
    framework: frameworks.find(framework => !framework.isLibrary)?.name,
    unhead,
    runningUnhead,
    instanceMaker,
    unheadReaches,
    dialect: UNHEAD,
    packages: app.packages,
    managesHead: managesHead(app, known),
    bringsUseScript: app.modules.vocabulary.scriptPackages.some(name => app.packages.has(name)),
    titleTemplateHint: ({ keys }) => `In the root component, call useHead({ ${keys} }).`,
    serverTest: () => undefined,
    autoImportSource: () => undefined,
    predatesSeoMeta: () => predatesSeoMeta(app),
    predatesUnhead: once(() => !bringer && runsOnVueuseHead0(app)),
    keepsOldProps: () => unhead === undefined || uses('old-props'),
    whyUnserved: remembered(dialect => whyUnserved(dialect, app, frameworks)),
    uses,
  }
  return frameworks.reduceRight((stack, framework) => ({ ...stack, ...framework.facts?.(app, unhead) }), plain)
}
