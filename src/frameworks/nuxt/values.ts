import type { Model, Visit } from '../../interpret/host.ts'
import type { Placed } from '../../model/types/span.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Abstract } from '../../read/seen/abstract.ts'
import type { Run } from '../../read/seen/context.ts'
import type { Models } from '../../read/seen/models.ts'
import type { NuxtLayer } from './layers.ts'
import { giving } from '../../interpret/builtins/globals.ts'
import { readImport } from '../../interpret/modules.ts'
import { unknownPromise } from '../../interpret/promises.ts'
import { harmless } from '../../interpret/term.ts'
import { once } from '../../model/utils/remembered.ts'
import { sourceAt } from '../../project/apps/static-config.ts'
import { isNullish, unknownAt } from '../../read/seen/abstract.ts'
import { borrowed, objectOf } from '../../read/seen/borrowed.ts'
import { memberOf } from '../../read/seen/collections.ts'
import { newContext } from '../../read/seen/context.ts'
import { allAs, callable, fromView, returning, unknownFrom } from '../../read/seen/models.ts'
import { configValue } from '../../read/sites/config.ts'
import { nuxtAppOf } from './layers.ts'

// https://nuxt.com/docs/4.x/api/composables
const NUXT_MODULES = /^(?:#app|nuxt\/app)$/
const FETCHES = 'useFetch useLazyFetch useAsyncData useLazyAsyncData useNuxtData useState'
const READS_REQUEST = 'useCookie useRequestURL useRequestHeaders useRequestHeader useRequestEvent useError'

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

const exportOf = (file: string, { host }: Run): Abstract => configValue(newContext(host.moduleAt(file), host))

/** A layer that is not read may outrank any but the app itself. */
function rankedLayers(app: AppInfo): NuxtLayer[] {
  const { layers, remoteLayers } = nuxtAppOf(app)
  return remoteLayers.length > 0 ? layers.slice(0, 1) : layers
}

/** What each layer's `nuxt.config` says for a key. Its `$production` comes first. */
function settings(app: AppInfo, key: string, at: Placed, run: Run): Abstract[] {
  const configs = rankedLayers(app).flatMap(({ configFile }) => (configFile ? exportOf(configFile, run) : []))
  const hasProduction = (config: Abstract): boolean =>
    config.kind === 'object' && config.fields.some(({ name }) => name === '$production')
  return configs
    .flatMap(config => (hasProduction(config) ? [memberOf(config, '$production', at), config] : config))
    .map(config => memberOf(config, key, at))
}

/** A default of the runtime config is there only in the reading that shows defaults. */
function replaceable(value: Abstract, at: Placed, visit: Visit): Abstract {
  const unknown = unknownAt(at, 'environment')
  if (value.kind !== 'object') {
    const isText =
      value.kind === 'partial' || (value.kind === 'known' && typeof value.value === 'string' && value.value !== '')
    return isText && visit.showsDefaults() ? borrowed(value, at) : unknown
  }
  const members = value.fields.map(({ name, value: read }): [string, (use: Placed) => Abstract] => [
    name,
    use => replaceable(read(), use, visit),
  ])
  return { ...objectOf(members, at), gaps: [unknown] }
}

/** `useAppConfig()`, `useRuntimeConfig()`, and what only a request or a fetch gives. */
export function nuxtModels(app: AppInfo): Models[] {
  const appConfigFiles = once(() => rankedLayers(app).flatMap(({ srcDir }) => sourceAt(`${srcDir}/app.config`) ?? []))
  const isUpdated = once(() => app.anyFileMatches(/\bupdateAppConfig\(/))
  const appConfig = fromView((at, run) => {
    if (isUpdated()) return unknownAt(at)
    const files = appConfigFiles().map(file => exportOf(file, run))
    const inline = nuxtAppOf(app).remoteLayers.length > 0 ? [] : settings(app, 'appConfig', at, run)
    // A theme leaves a text empty for the app that extends it to fill.
    return borrowed(withDefaults([...files, ...inline], at), at, value => value !== '')
  })
  const runtimeConfig = fromView((at, run) =>
    run.visit
      ? replaceable(withDefaults(settings(app, 'runtimeConfig', at, run), at), at, run.visit)
      : unknownAt(at, 'environment'),
  )
  // `$t` and the like, which plugins give the app and every component.
  const nuxtApp: Model = ({ span }, _, scope) => ({
    kind: 'native',
    span,
    member: (name, use, machine) =>
      name.startsWith('$') ? readImport(machine, scope, { name, binding: 'auto' }, use) : harmless(use),
  })
  const names = {
    useAppConfig: returning(appConfig),
    useRuntimeConfig: returning(runtimeConfig),
    $config: runtimeConfig,
    useNuxtApp: returning(nuxtApp),
    $fetch: callable(call => unknownPromise(giving('data')(call))),
    ...allAs(FETCHES, unknownFrom('data')),
    ...allAs(READS_REQUEST, unknownFrom('request')),
  }
  return [{ from: NUXT_MODULES, areGlobal: true, names }]
}
