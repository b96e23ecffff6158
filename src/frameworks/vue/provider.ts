import type { Node } from 'oxc-parser'
import type { Major, MissingProvider } from '../../model/types/stack.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import type { Module } from '../../syntax/module.ts'
import { contains } from '../../model/types/span.ts'
import { declares } from '../../project/apps/app.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import { calleeName, callTaking, keyOf, memberOn, parentOf } from '../../syntax/script/tree.ts'
import { startsItself } from '../providers.ts'
import { vueServing } from './server.ts'

const ADAPTER = '@unhead/vue'
// Any mention of a way to make or provide an instance, apart from its name in an import list.
const MAKES_HEAD = /\bcreate\w*[hH]ead\b(?![\w\s,]*(?<!\sas\s[\w\s,]*)\}\s*from)|headSymbol|['"]usehead['"]/g
// `@unhead/vue` or `@unhead/vue/client`.
const CREATOR_SOURCE = /^@unhead\/vue(?:\/client)?$/
// Plugins that take no options: `createPinia()`, `pinia` or `router`.
const TAKES_NO_OPTIONS = /^(?:createPinia\(\)|pinia|router)$/
// Members of an instance that work on it, and give it to no app.
const OWN_MEMBERS = ['push', 'use', 'hooks']

/** The head in `.use(router, head)`, where it is only the options of another plugin. */
function isPassedAsOptions({ code }: Module, head: Node): boolean {
  const call = callTaking(head)
  const [plugin] = call?.arguments ?? []
  if (!call || !plugin || calleeName(call) !== 'use' || contains(plugin, head)) return false
  return TAKES_NO_OPTIONS.test(code.slice(plugin.start, plugin.end))
}

function leadsToNoApp(module: Module, head: Node): boolean {
  const member = memberOn(head)
  if (member) return OWN_MEMBERS.includes(keyOf(member) ?? '')
  return parentOf(head)?.type === 'ExpressionStatement' || isPassedAsOptions(module, head)
}

/** Whether the file shows every use of the call's result, and none of them can install it. */
function isNeverInstalled(module: Module, creation: Node): boolean {
  const holder = parentOf(creation)
  if (holder?.type !== 'VariableDeclarator') return leadsToNoApp(module, creation)
  const binding = isName(holder.id) ? module.scopes.bindingOf(holder.id) : undefined
  const isExported = holder.parent?.parent?.type === 'ExportNamedDeclaration'
  if (!binding || isExported || module.kind !== 'script') return false
  return module.scopes.referencesTo(binding).every(use => leadsToNoApp(module, use))
}

function uninstalledHeadsIn(module: Module): Node[] {
  return module.scopes.calls.filter(call => {
    const origin = calleeName(call) === 'createHead' ? originOf(module.scopes, call.callee) : undefined
    return origin !== undefined && CREATOR_SOURCE.test(origin.source ?? ADAPTER) && isNeverInstalled(module, call)
  })
}

export function missingProvider(app: AppFolder, unhead: Major | undefined): MissingProvider | undefined {
  if (!unhead || !declares(app, ADAPTER) || !startsItself(app)) return undefined
  const made = app.countMatches(MAKES_HEAD)
  const uninstalled = (): Node[] =>
    app.filesMatching(MAKES_HEAD).flatMap(file => uninstalledHeadsIn(app.modules.at(file)))
  // unhead 1 falls back on the last instance that was made.
  const isInstalled = made > 0 && (unhead === 1 || made > uninstalled().length)
  if (isInstalled || !vueServing(app).isBrowserOnly()) return undefined
  return {
    source: ADAPTER,
    effect: unhead === 1 ? 'it sets no tags' : 'the first render throws',
    remedy: 'Call app.use(createHead()), with the head as its first argument, before the app is mounted.',
  }
}
