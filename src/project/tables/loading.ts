import type { Node } from 'oxc-parser'
import type { Span } from '../../model/types/span.ts'
import type { Abstract, Definite } from '../../read/seen/abstract.ts'
import type { Context } from '../../read/seen/context.ts'
import type { Module } from '../../syntax/module.ts'
import type { Project } from '../project.ts'
import { contains } from '../../model/types/span.ts'
import { mapAlternatives } from '../../read/seen/abstract.ts'
import { memberOf } from '../../read/seen/collections.ts'
import { newContext } from '../../read/seen/context.ts'
import { invoke } from '../../read/seen/functions.ts'
import { callBehind, methodOfClass } from '../../read/seen/wrapped.ts'
import { calleeName, findAll, unwrap } from '../../syntax/script/tree.ts'

// `withRouter(Page)` or `observer(Page)`.
const ADDS_PROPS = /^(?:with[A-Z]\w*|observer|injectIntl|hot)$/
// Wrappers around one component. Real code has two or three.
const MAX_WRAPPERS = 12

export const startOf = (file: string): Span => ({ file, start: 0, end: 0 })

/** A module, or a component that is a whole file, is placed at the start of that file. */
export const isWholeFile = ({ span }: Abstract): boolean => span.end === 0

export const contextAt = ({ modules, linker }: Project, file: string): Context => newContext(modules.at(file), linker)

function exportOf(loaded: Abstract, name: string): Abstract {
  return mapAlternatives(loaded, option => (option.kind === 'object' ? memberOf(option, name, option) : option))
}

/** A class stands for its `render` method, unless it has head code elsewhere too. */
function renderOf({ linker }: Project, value: Definite): Abstract | undefined {
  const render = methodOfClass(value, 'render')
  if (render?.kind !== 'function') return undefined
  const own = linker.sitesOf(render.module).flatMap(({ node }) => (node && contains(value.span, node) ? node : []))
  return own.every(site => contains(render.node, site)) ? render : undefined
}

const importsModule = (value: Abstract): boolean =>
  value.kind === 'function' && findAll(value.node, inner => inner.type === 'ImportExpression').length > 0

const isComponent = (value: Abstract): boolean =>
  value.kind === 'function' ||
  (value.kind === 'unknown' &&
    (isWholeFile(value) || methodOfClass(value, 'render') !== undefined || callBehind(value) !== undefined))

/** Whether the call is taken to render its first argument. One with head code of its own is read as a site. */
function rendersArgument({ linker }: Project, call: Node, module: Module, result: Definite, first: Abstract): boolean {
  if (call.type !== 'CallExpression') return false
  const callee = unwrap(call.callee)
  const isNamedSo = callee.type === 'CallExpression' || ADDS_PROPS.test(calleeName(call) ?? '')
  const isUnreadWrapper = result.kind === 'unknown' && isComponent(first)
  return (isNamedSo || isUnreadWrapper) && !linker.sitesOf(module).some(({ node }) => node === call || node === callee)
}

/** The component behind lazy loading and wrappers. A wrapper from a package is taken to render what it is given. */
export function componentBehind(project: Project, value: Abstract, depth = 0): Abstract {
  return mapAlternatives(value, option => {
    const call = depth < MAX_WRAPPERS ? callBehind(option) : undefined
    const [first, second] = call?.args ?? []
    if (!call || !first) return renderOf(project, option) ?? option
    if (importsModule(first)) {
      // `lazy(() => import('./Page'))` and its like. Some take the export's name, or a function that picks it.
      const loaded = invoke(first, [], option)
      const name = second?.kind === 'known' && typeof second.value === 'string' ? second.value : 'default'
      const picked = second?.kind === 'function' ? invoke(second, [loaded], option) : exportOf(loaded, name)
      return componentBehind(project, picked, depth + 1)
    }
    return rendersArgument(project, call.node, call.module, option, first)
      ? componentBehind(project, first, depth + 1)
      : option
  })
}
