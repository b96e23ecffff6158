import type { CallExpression } from 'oxc-parser'
import type { Linker } from '../linker.ts'
import type { Module } from '../module.ts'
import type { Origin } from '../script/origin.ts'
import type { Abstract, Context } from '../value/abstract.ts'
import type { DirectSite, InputSite } from './site.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { comesFromBuild } from '../../model/types/fix.ts'
import { CREATORS, HEAD_CALLS, isOurs, TAG_HELPERS } from '../apis.ts'
import { originOf } from '../script/origin.ts'
import { keyOf, propertyOf, unwrap } from '../script/tree.ts'
import { callBehind, isInstance } from '../usage/instances.ts'
import { either, placed } from '../value/abstract.ts'
import { emptyObject, itemsOf, listOf, setField } from '../value/collections.ts'
import { evaluate } from '../value/evaluate.ts'

/** The unhead export that a name leads to, through the project's own barrels too. */
function headOrigin(module: Module, origin: Origin | undefined, linker: Linker): Origin | undefined {
  if (!origin) return undefined
  const isApi = ({ name }: Origin): boolean => HEAD_CALLS.has(name) || TAG_HELPERS.has(name)
  const { autoImportModules } = module.scopes.vocabulary
  // A composable of the project's own takes the place of the auto-imported one.
  const isOverridden = (): boolean =>
    comesFromBuild(origin.source, autoImportModules) && linker.isAutoImported(module.path, origin.name)
  if (isOurs(origin, module.scopes) && isApi(origin) && !isOverridden()) return origin
  if (!isApi(origin) && !linker.provides(module.path, origin)) return undefined
  const target = linker.resolve(module.path, origin)?.origin
  return isOurs(target, module.scopes) && isApi(target) ? { ...target, binding: 'indirect' } : undefined
}

/** `defineLink(tag)` is read as the input `{ link: [tag] }`. */
function asInput(name: string, tag: Abstract): Abstract {
  const input = emptyObject(tag)
  setField(input, { name, span: tag.span, certain: true, value: () => listOf([{ value: tag, certain: true }], tag) })
  return input
}

function methodSite(module: Module, call: CallExpression): Pick<InputSite, 'api' | 'flat'> | undefined {
  const callee = unwrap(call.callee)
  if (callee.type !== 'MemberExpression') return undefined
  const method = keyOf(callee)
  if (method === 'push') return isInstance(module, callee.object) ? { api: 'head.push' } : undefined
  const maker = method === 'patch' ? callBehind(module, callee.object) : undefined
  return maker && HEAD_CALLS.has(maker) ? { api: 'entry.patch', flat: maker.endsWith('SeoMeta') } : undefined
}

function siteAt(module: Module, call: CallExpression, linker: Linker): DirectSite | undefined {
  const common = { span: module.spanOf(call), node: call }
  const [first] = call.arguments
  const written = originOf(module.scopes, call.callee)
  const origin = headOrigin(module, written, linker)
  if (origin && HEAD_CALLS.has(origin.name)) return { kind: 'call', api: origin.name, origin, ...common }
  if (!first) return undefined
  const input = (context: Context): Abstract => evaluate(first, context)
  const unhead = { kind: 'input', dialect: UNHEAD, ...common } as const
  if (origin)
    return {
      ...unhead,
      api: origin.name,
      form: 'helper',
      input: context => asInput(TAG_HELPERS.get(origin.name) ?? '', evaluate(call, context)),
    }
  const init = isOurs(written, module.scopes) && CREATORS.has(written.name) ? propertyOf(first, 'init') : undefined
  if (init) {
    const anyInput = (context: Context): Abstract => {
      const inputs = itemsOf(evaluate(init.value, context)).map(item => item.value)
      return either(inputs, placed(init, context).span)
    }
    return { ...unhead, api: 'createHead', form: 'init', input: anyInput }
  }
  const method = methodSite(module, call)
  return method && { ...unhead, ...method, form: 'method', input }
}

export function callSites(module: Module, linker: Linker): DirectSite[] {
  return module.scopes.calls.flatMap(call => siteAt(module, call, linker) ?? [])
}
