import type { CallExpression, Node } from 'oxc-parser'
import type { AppInfo, ValueSources } from '../../project/apps/app.ts'
import type { Abstract, Context, Evaluator } from '../../read/value/abstract.ts'
import type { Framework } from '../framework.ts'
import type { Catalog } from './catalog.ts'
import { concatenate, GAP } from '../../model/types/value.ts'
import { once } from '../../model/utils/remembered.ts'
import { accessOf } from '../../syntax/script/access.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { calleeName, keyOf, propertyOf, stringOf, unwrap } from '../../syntax/script/tree.ts'
import { knownAt, mapAlternatives, placed, unknownAt } from '../../read/value/abstract.ts'
import { unref } from '../../read/value/collections.ts'
import { evaluate } from '../../read/value/evaluate.ts'
import { isNuxt } from '../nuxt/app-support.ts'
import { nuxtAppOf } from '../nuxt/layers.ts'
import { isSupplied } from '../vue/supplied.ts'
import { messageFor, setsAny } from './catalog.ts'
import { render } from './render.ts'
import { NUXT_MODULE, nuxtCatalog, plainCatalog } from './setup.ts'

const I18N_MODULES = ['vue-i18n', '#i18n']
// Options with which the app's own code makes the text.
const CHANGES_TEXT = ['postTranslation', 'messageCompiler', 'messageResolver', 'modifiers', 'escapeParameter']

/** `useI18n()` has the app's messages, unless the component brings its own. */
function usesGlobalScope({ arguments: [argument] }: CallExpression): boolean {
  const options = argument && unwrap(argument)
  if (options?.type !== 'ObjectExpression') return !options
  return options.properties.length === 1 && stringOf(propertyOf(options, 'useScope')?.value) === 'global'
}

/** Whether the expression is what `createI18n` returned, in this file or another. */
function isInstance(node: Node, { module, run }: Context): boolean {
  const origin = originOf(module.scopes, node)
  const target = origin ? run.linker.resolve(module.path, origin) : { module, node }
  const access = target?.node && accessOf(target.module.scopes, target.node)
  return access?.root.type === 'CallExpression' && calleeName(access.root) === 'createI18n'
}

function isTranslator(callee: Node, context: Context): boolean {
  const { root, keys } = accessOf(context.module.scopes, callee)
  const calls = (name: string, sources: string[]): boolean =>
    root.type === 'CallExpression' && isSupplied(root.callee, name, sources, context)
  const isApp = (): boolean => root.type === 'ThisExpression' || calls('useNuxtApp', ['#app', 'nuxt/app'])
  switch (keys.join('.')) {
    case '':
      return isSupplied(root, '$t', [], context)
    case 't':
      if (root.type === 'CallExpression') return calls('useI18n', I18N_MODULES) && usesGlobalScope(root)
      return isSupplied(root, '$i18n', [], context)
    case '$t':
    case '$i18n.t':
      return isApp()
    case 'global.t':
      return isInstance(root, context)
    default:
      return false
  }
}

/** An `<i18n>` block or an `i18n` option gives a component messages of its own. */
function hasOwnMessages({ module }: Context): boolean {
  const exported = module.exports.named.get('default')
  const node = exported && 'node' in exported ? unwrap(exported.node) : undefined
  const options = node?.type === 'CallExpression' ? node.arguments[0] : node
  const hasOption = options?.type === 'ObjectExpression' && options.properties.some(isI18nOption)
  return module.kind === 'vue' && (hasOption || /^<i18n[\s>]/m.test(module.text))
}

const isI18nOption = (node: Node): boolean => node.type === 'Property' && keyOf(node) === 'i18n'

function translated(call: CallExpression, catalog: Catalog, context: Context): Abstract {
  const at = placed(call, context)
  const { visit } = context.run
  const locale = visit?.locale() ?? catalog.mainLocale
  const [keys, second, third] = call.arguments.map(argument => unref(evaluate(argument, context)))
  const isNumber = (value: Abstract): boolean => value.kind === 'known' && typeof value.value === 'number'
  // A default text, or options such as another locale.
  const isUnusual = second?.kind === 'known' ? !isNumber(second) || third : third && !isNumber(third)
  if (!locale || !keys || isUnusual || setsAny(catalog, CHANGES_TEXT)) return unknownAt(at)

  const hasOwnPlurals = setsAny(catalog, ['pluralRules', 'pluralizationRules'])
  const args = second && isNumber(second) ? { count: second } : { values: second, count: third }
  return mapAlternatives(keys, key => {
    if (key.kind !== 'known' || typeof key.value !== 'string' || key.value.includes('[')) return unknownAt(at)
    // A package may bring the message, so `audit` judges no missing key.
    if (messageFor(catalog, locale, key.value) === undefined) return visit ? knownAt(key.value, at) : unknownAt(at)
    const text = render(key.value, name => messageFor(catalog, locale, name), { ...args, hasOwnPlurals })
    if (text === undefined || text === GAP) return unknownAt(at)
    const parts = text.split(GAP).flatMap((part, index) => (index > 0 ? [null, part] : [part]))
    return { ...concatenate(parts, at.span), via: at.via }
  })
}

function messageValues(app: AppInfo, sources: ValueSources): Evaluator {
  let isReadingSetup = false
  const catalogOf = once(() => {
    isReadingSetup = true
    const hasModule = isNuxt(app) && nuxtAppOf(app).modules.includes(NUXT_MODULE)
    const catalog = hasModule ? nuxtCatalog(app, sources) : plainCatalog(app, sources)
    isReadingSetup = false
    return catalog
  })
  return (node, context) => {
    // A test on a message would be decided for one language, and hold back the tags of the others.
    const { wantsText, isDeciding, visit } = context.run
    if (node.type !== 'CallExpression' || !wantsText || (isDeciding && !visit) || isReadingSetup) return undefined
    const catalog = isTranslator(node.callee, context) && !hasOwnMessages(context) ? catalogOf() : undefined
    return catalog && translated(node, catalog, context)
  }
}

/** It sets no head, but much of a head's text is in its messages. */
export const vueI18n: Framework = {
  name: 'vue-i18n',
  isLibrary: true,
  detect: app => app.packages.has('vue-i18n') || app.packages.has(NUXT_MODULE),
  vocabulary: { identityFunctions: ['defineI18nConfig', 'defineI18nLocale'] },
  values: messageValues,
}
