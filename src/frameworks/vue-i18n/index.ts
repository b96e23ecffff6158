import type { Node } from 'oxc-parser'
import type { Call } from '../../interpret/call.ts'
import type { Model, Visit } from '../../interpret/host.ts'
import type { Placed } from '../../model/types/span.ts'
import type { AppInfo, ValueSources } from '../../project/apps/app.ts'
import type { Abstract } from '../../read/seen/abstract.ts'
import type { Models } from '../../read/seen/models.ts'
import type { Framework } from '../framework.ts'
import type { Catalog } from './catalog.ts'
import { argumentOf } from '../../interpret/call.ts'
import { getMember } from '../../interpret/members.ts'
import { harmless, native, textIn } from '../../interpret/term.ts'
import { concatenate, GAP } from '../../model/types/value.ts'
import { once } from '../../model/utils/remembered.ts'
import { knownAt, mapAlternatives, unknownAt } from '../../read/seen/abstract.ts'
import { unref } from '../../read/seen/collections.ts'
import { onViews } from '../../read/seen/lift.ts'
import { having, returning } from '../../read/seen/models.ts'
import type { Module } from '../../syntax/module.ts'
import { keyOf, unwrap } from '../../syntax/script/tree.ts'
import { isNuxt } from '../nuxt/app-support.ts'
import { nuxtAppOf } from '../nuxt/layers.ts'
import { messageFor, setsAny } from './catalog.ts'
import { render } from './render.ts'
import { NUXT_MODULE, nuxtCatalog, plainCatalog } from './setup.ts'

// https://vue-i18n.intlify.dev/api/composition.html
const I18N_MODULES = /^(?:vue-i18n|#i18n)$/
// Options with which the app's own code makes the text.
const CHANGES_TEXT = ['postTranslation', 'messageCompiler', 'messageResolver', 'modifiers', 'escapeParameter']

/** `useI18n()` has the app's messages, unless the component brings its own. */
function usesGlobalScope(call: Call): boolean {
  const options = argumentOf(call, 0)
  if (options.kind !== 'object') return call.args.length === 0
  const isOnlyKey = call.machine.read(options.target).properties.size === 1
  return isOnlyKey && textIn(getMember(call.machine, options, 'useScope', call.at)) === 'global'
}

/** An `<i18n>` block or an `i18n` option gives a component messages of its own. */
function hasOwnMessages(module: Module): boolean {
  const exported = module.exports.named.get('default')
  const node = exported && 'node' in exported ? unwrap(exported.node) : undefined
  const options = node?.type === 'CallExpression' ? node.arguments[0] : node
  const hasOption = options?.type === 'ObjectExpression' && options.properties.some(isI18nOption)
  return module.kind === 'vue' && (hasOption || /^<i18n[\s>]/m.test(module.code))
}

const isI18nOption = (node: Node): boolean => node.type === 'Property' && keyOf(node) === 'i18n'

function translated(given: Abstract[], at: Placed, catalog: Catalog, visit: Visit | undefined): Abstract {
  const locale = visit?.locale() ?? catalog.mainLocale
  const [keys, second, third] = given.map(argument => unref(argument))
  const isNumber = (value: Abstract): boolean => value.kind === 'known' && typeof value.value === 'number'
  // A default text, or options such as another locale.
  const isUnusual = second?.kind === 'known' ? !isNumber(second) || third : third && !isNumber(third)
  if (!locale || !keys || isUnusual || setsAny(catalog, CHANGES_TEXT)) return unknownAt(at)

  const hasOwnPlurals = setsAny(catalog, ['pluralRules', 'pluralizationRules'])
  const args = second && isNumber(second) ? { count: second } : { values: second, count: third }
  return mapAlternatives(keys, key => {
    if (key.kind !== 'known' || typeof key.value !== 'string' || key.value.includes('['))
      return { ...unknownAt(key), span: at.span }
    // A package may bring the message, so `audit` judges no missing key.
    if (messageFor(catalog, locale, key.value) === undefined) return visit ? knownAt(key.value, at) : unknownAt(at)
    const text = render(key.value, name => messageFor(catalog, locale, name), { ...args, hasOwnPlurals })
    if (text === undefined || text === GAP) return unknownAt(at)
    const parts = text.split(GAP).flatMap((part, index) => (index > 0 ? [null, part] : [part]))
    return { ...concatenate(parts, at.span), via: at.via }
  })
}

function messageModels(app: AppInfo, sources: ValueSources): Models[] {
  let isReadingSetup = false
  const catalogOf = once(() => {
    isReadingSetup = true
    const hasModule = isNuxt(app) && nuxtAppOf(app).modules.includes(NUXT_MODULE)
    const catalog = hasModule ? nuxtCatalog(app, sources) : plainCatalog(app, sources)
    isReadingSetup = false
    return catalog
  })
  const t: Model = (at, _, { module }) =>
    native(
      onViews((args, use, { run }) => {
        const catalog = isReadingSetup || hasOwnMessages(module) ? undefined : catalogOf()
        return catalog ? translated(args, use, catalog, run.visit) : unknownAt(use)
      }),
      at,
    )
  const composer = having({ t })
  const useI18n: Model = (at, _, scope) =>
    native(call => (usesGlobalScope(call) ? composer(call.at, call.machine, scope) : harmless(call.at)), at)
  const names = { useI18n, $t: t, $i18n: composer, createI18n: returning(having({ global: composer })) }
  return [{ from: I18N_MODULES, areGlobal: true, names }]
}

/** It sets no head, but much of a head's text is in its messages. */
export const vueI18n: Framework = {
  name: 'vue-i18n',
  isLibrary: true,
  detect: app => app.packages.has('vue-i18n') || app.packages.has(NUXT_MODULE),
  vocabulary: { identityFunctions: ['defineI18nConfig', 'defineI18nLocale'] },
  models: messageModels,
}
