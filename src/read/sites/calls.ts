import type { CallExpression, Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Linker } from '../linker.ts'
import type { Abstract } from '../seen/abstract.ts'
import type { Context } from '../seen/context.ts'
import type { DirectSite, InputSite } from './site.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { comesFromBuild } from '../../model/types/fix.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { HEAD_CALLS, isOurs, SCRIPT_CALLS, TAG_HELPERS, TAKES_INIT } from '../apis.ts'
import { alternatives, either, isNullish } from '../seen/abstract.ts'
import { itemsOf, memberOf } from '../seen/collections.ts'
import { newContext, placed } from '../seen/context.ts'
import { evaluate } from '../seen/evaluate.ts'
import { methodSite } from './methods.ts'
import { inputOf, schemaInput, scriptInput } from './scripts.ts'

const isApi = ({ name }: Origin): boolean => HEAD_CALLS.has(name) || TAG_HELPERS.has(name) || SCRIPT_CALLS.has(name)

/** The unhead export that a name leads to, through the project's own barrels too. */
export function headOrigin(module: Module, origin: Origin | undefined, linker: Linker): Origin | undefined {
  if (!origin) return undefined
  const { autoImportModules } = module.scopes.vocabulary
  const isSupplied = comesFromBuild(origin.source, autoImportModules)
  // Other packages supply a `useScript` too.
  if (isSupplied && origin.name === 'useScript' && !linker.stackOf(module.path).bringsUseScript) return undefined
  // A composable of the project's own takes the place of the auto-imported one.
  const isOverridden = (): boolean => isSupplied && linker.isAutoImported(module.path, origin.name)
  if (isOurs(origin, module.scopes) && isApi(origin) && !isOverridden()) return origin
  if (!isApi(origin) && !linker.provides(module.path, origin)) return undefined
  const target = linker.resolve(module.path, origin)?.origin
  return isOurs(target, module.scopes) && isApi(target) ? { ...target, binding: 'indirect' } : undefined
}

/** `defineLink(tag)` is read as the input `{ link: [tag] }`, and so are the calls that make a script. */
function helperInput(call: CallExpression, first: Node, origin: Origin): InputSite['input'] {
  if (origin.name === 'useScript') return context => scriptInput(call, origin, context)
  if (origin.name === 'useSchemaOrg')
    return context => schemaInput(call.arguments[isCoreSchema(origin, call) ? 1 : 0] ?? first, context)
  return context => {
    const tag = evaluate(call, context)
    return inputOf(TAG_HELPERS.get(origin.name) ?? '', [tag], tag)
  }
}

/** The framework-free `useSchemaOrg` takes the instance first. */
function isCoreSchema({ source }: Origin, call: CallExpression): boolean {
  return source === '@unhead/schema-org' && call.arguments[0]?.type !== 'ArrayExpression'
}

/** Any of the inputs in the `init` of these options. Undefined where they have none. */
function initInput(module: Module, options: Node, linker: Linker): InputSite['input'] | undefined {
  const initOf = (context: Context): Abstract => memberOf(evaluate(options, context), 'init', placed(options, context))
  if (alternatives(initOf(newContext(module, linker))).every(isNullish)) return undefined
  return context => {
    const init = initOf(context)
    const inputs = itemsOf(init).map(item => item.value)
    return either(inputs, init.span)
  }
}

function siteAt(module: Module, call: CallExpression, linker: Linker): DirectSite | undefined {
  const common = { span: module.spanOf(call), node: call }
  const [first] = call.arguments
  const written = originOf(module.scopes, call.callee)
  const origin = headOrigin(module, written, linker)
  if (origin && HEAD_CALLS.has(origin.name)) return { kind: 'call', api: origin.name, origin, ...common }
  if (!first) return undefined
  const unhead = { kind: 'input', dialect: UNHEAD, ...common } as const
  if (origin) return { ...unhead, api: origin.name, form: 'helper', input: helperInput(call, first, origin) }
  if (!isOurs(written, module.scopes) || !TAKES_INIT.has(written.name)) return methodSite(module, call, linker)
  const input = initInput(module, first, linker)
  return input && { ...unhead, api: 'createHead', form: 'init', input }
}

export function callSites(module: Module, linker: Linker): DirectSite[] {
  return module.scopes.calls.flatMap(call => siteAt(module, call, linker) ?? [])
}
