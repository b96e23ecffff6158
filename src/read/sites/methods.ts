import type { CallExpression, Node } from 'oxc-parser'
import type { Linker } from '../linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { InputSite } from './site.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { HEAD_CALLS } from '../apis.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { isName } from '../../syntax/script/scopes.ts'
import { calleeName, callOf, findAll, isFunction, keyOf, memberOn, parentOf, unwrap } from '../../syntax/script/tree.ts'
import { CALL, handlesOf, MAX_TRACED, trace } from '../usage/trace.ts'
import { evaluate } from '../seen/evaluate.ts'
import { isMocked, isOnlyTested, unreadSite } from './unread.ts'

const METHODS = ['push', 'patch']
// `entry.patch` with no call after it, as in `watch(seo, entry.patch)`.
const UNCALLED_METHOD = /\.(?:push|patch)\b(?!\s*\()/
// `= useHead(`, `? useSeoMeta(`, `createHead(`: without one, the file makes no instance and keeps no entry.
const KEEPS_HANDLE = /(?:[=?:(,&|]|return)\s*use\w*(?:Head|SeoMeta)|(?:create\w*|inject|Active)Head|useUnhead/

type Method = Pick<InputSite, 'api' | 'flat'> & { isGuess?: boolean; isCutOff?: boolean }

/** The methods that take input which the expression may be. */
function methodsOf(module: Module, node: Node, linker: Linker): Method[] {
  const { handles, isCutOff } = trace(module, node, linker)
  const methods = handles.flatMap(({ maker, path, isGuess }): Method[] => {
    const steps = path.join('.')
    if (HEAD_CALLS.has(maker))
      return steps === 'patch' ? [{ api: 'entry.patch', flat: maker.endsWith('SeoMeta'), isGuess }] : []
    if (steps === 'push') return [{ api: 'head.push', isGuess }]
    return steps === `push.${CALL}.patch` ? [{ api: 'entry.patch', isGuess }] : []
  })
  return methods.length === 0 && isCutOff ? [{ api: 'head.push', isCutOff }] : methods
}

/** The name of the method, also where `const { patch: update } = entry` has given it another. */
function methodName({ scopes }: Module, call: CallExpression): string | undefined {
  const callee = unwrap(call.callee)
  const holder = isName(callee) ? scopes.bindingOf(callee)?.id.parent : undefined
  return holder?.type === 'Property' ? keyOf(holder) : calleeName(call)
}

/** `head.push(input)` and `entry.patch(input)`. */
export function methodSite(module: Module, call: CallExpression, linker: Linker): InputSite | undefined {
  const [first] = call.arguments
  if (!first || !METHODS.includes(methodName(module, call) ?? '')) return undefined
  const [method, ...others] = methodsOf(module, call.callee, linker)
  if (!method) return undefined
  if (method.isCutOff)
    return unreadSite(module, call, method.api, `whether this is a head is past the limit of ${MAX_TRACED} steps`)
  if ([method, ...others].every(each => each.isGuess))
    return unreadSite(module, call, method.api, 'the head or entry comes through a function that is not read')
  if (others.some(other => Boolean(other.flat) !== Boolean(method.flat)))
    return unreadSite(module, call, method.api, 'the entry may be that of useHead or of useSeoMeta')
  const common = { kind: 'input', dialect: UNHEAD, form: 'method', span: module.spanOf(call), node: call } as const
  return { ...common, api: method.api, flat: method.flat, input: context => evaluate(first, context) }
}

function uncalledMethods(module: Module, linker: Linker): InputSite[] {
  if (!UNCALLED_METHOD.test(module.text)) return []
  const isUncalled = (node: Node): boolean =>
    node.type === 'MemberExpression' && METHODS.includes(keyOf(node) ?? '') && !callOf(node)
  const isHandedOn = (node: Node): boolean => !isOnlyTested(node) && !isMocked(module, node)
  return module.programs
    .flatMap(program => findAll(program, isUncalled, true))
    .filter(isHandedOn)
    .flatMap(node => {
      const [method] = methodsOf(module, node, linker)
      return method ? unreadSite(module, node, method.api, `${method.api} is passed on, not called here`) : []
    })
}

/** Whether the project's function gives input to this argument, with nothing there to show what it is. */
function feedsArgument(module: Module, call: CallExpression, index: number, linker: Linker): boolean {
  const origin = originOf(module.scopes, call.callee)
  const target = origin ? linker.resolve(module.path, origin) : { module, node: unwrap(call.callee) }
  if (!target?.module) return false
  const { module: home, node } = target
  const declared = isName(node) ? home.scopes.bindingOf(node)?.declaration : node
  const fn = declared?.type === 'VariableDeclarator' ? declared.init : declared
  const parameter = isFunction(fn) ? fn.params[index] : undefined
  const binding = isName(parameter) ? home.scopes.bindingOf(parameter) : undefined
  if (!binding) return false
  return home.scopes.referencesTo(binding).some(use => {
    const member = memberOn(use)
    if (member) return METHODS.includes(keyOf(member) ?? '') && handlesOf(home, use).length === 0
    // An entry has little else to be handed further for.
    return parentOf(use)?.type === 'CallExpression' && /\bpatch\b/.test(home.code)
  })
}

function handedHandles(module: Module, linker: Linker): InputSite[] {
  if (!KEEPS_HANDLE.test(module.text)) return []
  return module.scopes.calls.flatMap(call =>
    call.arguments.flatMap((argument, index) => {
      const { handles, isCutOff } = trace(module, argument, linker)
      const isHandle = isCutOff || handles.some(({ path, isGuess }) => path.length === 0 && !isGuess)
      if (!isHandle || !feedsArgument(module, call, index, linker)) return []
      const api = calleeName(call) ?? 'a function'
      return unreadSite(module, argument, api, `${api} adds input to the head or entry that it is given`)
    }),
  )
}

/** Where an instance, an entry or one of their methods goes to code that gives it input unseen. */
export function strayMethodSites(module: Module, linker: Linker): InputSite[] {
  return [...uncalledMethods(module, linker), ...handedHandles(module, linker)]
}
