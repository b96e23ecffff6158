import type { Placed } from '../../model/types/span.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Abstract, Context, Evaluator } from '../../read/value/abstract.ts'
import type { NuxtLayer } from './layers.ts'
import { sourceAt } from '../../project/apps/static-config.ts'
import { once } from '../../model/utils/remembered.ts'
import { configValue } from '../../read/sites/config.ts'
import { isNullish, placed, unknownAt } from '../../read/value/abstract.ts'
import { borrowed, mayBorrow, objectOf } from '../../read/value/borrowed.ts'
import { memberOf } from '../../read/value/collections.ts'
import { routeValues } from '../vue/route-values.ts'
import { isGlobalProperty, isSupplied } from '../vue/supplied.ts'
import { nuxtAppOf } from './layers.ts'

const NUXT_MODULES = ['#app', 'nuxt/app']

/** As defu merges them: the first that says anything wins, and objects are merged. Modules may add any key. */
function withDefaults(values: Abstract[], at: Placed): Abstract {
  const given = values.filter(value => value.kind === 'choice' || !isNullish(value))
  const [first] = given
  if (first?.kind === 'known' || first?.kind === 'partial') return first
  if (first?.kind === 'list' && given.length === 1) return first
  if (first?.kind !== 'object') return unknownAt(at)
  const names = new Set(given.flatMap(value => (value.kind === 'object' ? value.fields.map(({ name }) => name) : [])))
  const member = (name: string): Abstract =>
    withDefaults(
      given.map(value => memberOf(value, name, at)),
      at,
    )
  return objectOf(
    [...names].map(name => [name, () => member(name)]),
    at,
    true,
  )
}

function exportOf(file: string, { run }: Context): Abstract {
  return configValue({ module: run.linker.moduleAt(file), run, frame: undefined, via: [] })
}

/** A layer that is not read may outrank any but the app itself. */
function rankedLayers(app: AppInfo): NuxtLayer[] {
  const { layers, remoteLayers } = nuxtAppOf(app)
  return remoteLayers.length > 0 ? layers.slice(0, 1) : layers
}

/** What each layer's `nuxt.config` says for a key. Its `$production` comes first. */
function settings(app: AppInfo, key: string, at: Placed, context: Context): Abstract[] {
  const configs = rankedLayers(app).flatMap(({ configFile }) => (configFile ? exportOf(configFile, context) : []))
  const hasProduction = (config: Abstract): boolean =>
    config.kind === 'object' && config.fields.some(({ name }) => name === '$production')
  return configs
    .flatMap(config => (hasProduction(config) ? [memberOf(config, '$production', at), config] : config))
    .map(config => memberOf(config, key, at))
}

/** `useAppConfig()`, `useRuntimeConfig()` and the current route. */
export function nuxtValues(app: AppInfo): Evaluator {
  const route = routeValues(app)
  const appConfigFiles = once(() => rankedLayers(app).flatMap(({ srcDir }) => sourceAt(`${srcDir}/app.config`) ?? []))
  const isUpdated = once(() => app.anyFileMatches(/\bupdateAppConfig\(/))

  function appConfig(at: Placed, context: Context): Abstract {
    if (!mayBorrow(context) || isUpdated()) return unknownAt(at)
    const files = appConfigFiles().map(file => exportOf(file, context))
    const inline = nuxtAppOf(app).remoteLayers.length > 0 ? [] : settings(app, 'appConfig', at, context)
    // A theme leaves a text empty for the app that extends it to fill.
    return borrowed(withDefaults([...files, ...inline], at), at, value => value !== '')
  }

  function runtimeConfig(at: Placed, context: Context): Abstract {
    const { visit, isDeciding } = context.run
    if (isDeciding || !visit?.showsDefaults()) return unknownAt(at)
    const isText = (value: unknown): boolean => typeof value === 'string' && value !== ''
    return borrowed(withDefaults(settings(app, 'runtimeConfig', at, context), at), at, isText)
  }

  return (node, context) => {
    const calls = (name: string): boolean =>
      node.type === 'CallExpression' && isSupplied(node.callee, name, NUXT_MODULES, context)
    if (calls('useAppConfig')) return appConfig(placed(node, context), context)
    const isRuntimeConfig = calls('useRuntimeConfig') || isGlobalProperty(node, '$config', context)
    return isRuntimeConfig ? runtimeConfig(placed(node, context), context) : route(node, context)
  }
}
