import type { Node } from 'oxc-parser'
import type { Holder } from '../../model/types/span.ts'
import type { Module } from '../../syntax/module.ts'
import type { Binding, Name } from '../../syntax/script/scopes.ts'
import type { Linker } from '../linker.ts'
import { HEAD_KEYS } from '../../model/types/entry.ts'
import { groupBy } from '../../model/utils/group.ts'
import { remembered, rememberedWeakly } from '../../model/utils/remembered.ts'
import { templateMentions } from '../../syntax/markup/mentions.ts'
import { frameworkFunction } from '../../syntax/script/framework-function.ts'
import { isName } from '../../syntax/script/scopes.ts'
import {
  callOf,
  callTaking,
  dottedName,
  enclosingFunction,
  isFunction,
  keyOf,
  memberOn,
  withWrappers,
} from '../../syntax/script/tree.ts'
import { isAppConfig } from '../../syntax/vocabulary.ts'
import { HEAD_CALLS, ourName, TAG_HELPERS } from '../apis.ts'

/** Functions that hand their argument on as it is. */
const PASSES_ON = new Set([
  'ref',
  'shallowRef',
  'computed',
  'reactive',
  'shallowReactive',
  'readonly',
  'markRaw',
  'toRaw',
  'unref',
  'toValue',
  'useMemo',
  '$state',
  '$derived',
  'Object.freeze',
  'Object.assign',
])
const KEEPS_ITEMS = ['concat', 'slice', 'flat', 'map', 'flatMap']
// `tags.map`, `base.meta.concat`.
const BUILDS_LIST = /\.(?:map|flatMap|concat)$/

// A value that takes more steps than this to reach a head call counts as going elsewhere.
const MAX_HOPS = 64

type NamedExport = [name: string, node: Node]
type ExportIndex = Map<Binding | Node | undefined, NamedExport[]>

const feeding = new WeakMap<Binding, boolean>()

function storedIn(module: Module, id: Node | null, depth: number): boolean {
  const binding = id?.type === 'Identifier' ? module.scopes.bindingOf(id) : undefined
  if (!binding || depth > MAX_HOPS) return false
  if (!feeding.has(binding)) {
    feeding.set(binding, false)
    const references = module.scopes.referencesTo(binding)
    const onlyFeeds =
      references.length > 0 &&
      templateMentions(module, binding) === 0 &&
      references.every(name => feedsHead(module, name, depth + 1) || addsInput(name))
    feeding.set(binding, onlyFeeds)
  }
  return feeding.get(binding) === true
}

/** Whether the value of the node ends up, whole, in the input of a head call and nowhere else. */
export function feedsHead(module: Module, node: Node, depth = 0): boolean {
  const outer = withWrappers(node)
  const { parent } = outer
  const next = (onward: Node | undefined): boolean =>
    onward !== undefined && depth < MAX_HOPS && feedsHead(module, onward, depth + 1)
  switch (parent?.type) {
    case 'Property': {
      if (parent.value !== outer) return false
      const isConfigHead = keyOf(parent) === 'head' && isAppConfig(module.path, module.scopes.vocabulary)
      return isConfigHead || next(parent.parent)
    }
    case 'SpreadElement':
      return next(parent.parent?.type === 'CallExpression' ? parent : parent.parent)
    case 'ArrayExpression':
    case 'LogicalExpression':
    case 'AwaitExpression':
      return next(parent)
    case 'ConditionalExpression':
      return parent.test !== outer && next(parent)
    case 'ArrowFunctionExpression':
      return next(parent)
    case 'ReturnStatement': {
      const fn = enclosingFunction(parent)
      return fn?.type === 'FunctionDeclaration' ? storedIn(module, fn.id, depth) : next(fn)
    }
    case 'VariableDeclarator':
      return storedIn(module, parent.id, depth)
    case 'MemberExpression': {
      if (parent.object !== outer) return false
      const key = keyOf(parent) ?? ''
      if (key === 'value' || HEAD_KEYS.includes(key)) return next(parent)
      const call = callOf(parent)
      const [callback] = call?.arguments ?? []
      // A callback that looks into an item may read the very attribute that a fix would rename.
      const [item] = isFunction(callback) ? callback.params : []
      return KEEPS_ITEMS.includes(key) && (!item || storedIn(module, item, depth)) && next(call)
    }
    case 'CallExpression': {
      if (parent.callee === outer) return next(parent)
      const api = ourName(module.scopes, parent.callee) ?? ''
      if (HEAD_CALLS.has(api)) return true
      const isMethodCallback = isFunction(outer) && parent.callee.type === 'MemberExpression'
      const mapsItems = isMethodCallback || BUILDS_LIST.test(dottedName(parent.callee) ?? '')
      const handsOn =
        TAG_HELPERS.has(api) || mapsItems || PASSES_ON.has(frameworkFunction(module.scopes, parent.callee) ?? '')
      return handsOn && next(parent)
    }
    default:
      return false
  }
}

/** `head.meta.push(…)` and `head.title = …` add to the input without looking at it. */
function addsInput(name: Name): boolean {
  let member = memberOn(name)
  while (member && [...HEAD_KEYS, 'value'].includes(keyOf(member) ?? '') && memberOn(member)) member = memberOn(member)
  if (!member) return false
  const key = keyOf(member) ?? ''
  const { parent } = withWrappers(member)
  return parent?.type === 'AssignmentExpression'
    ? parent.left === withWrappers(member) && HEAD_KEYS.includes(key)
    : ['push', 'unshift'].includes(key) && !callTaking(member)
}

/** Whether editing what these names hold can change anything but head input. */
export function onlyFeedHead(module: Module, names: Name[]): boolean {
  return names.every(name => feedsHead(module, name) || addsInput(name))
}

/** A file's exports by the variable or the declaration that each stands for, since a file may have thousands. */
const exportIndexOf = rememberedWeakly((module: Module): ExportIndex => {
  const own = [...module.exports.named].flatMap(([name, entry]): NamedExport[] =>
    'node' in entry ? [[name, entry.node]] : [],
  )
  return groupBy(own, ([, node]) => (isName(node) ? module.scopes.bindingOf(node) : node))
})

function exportsOf(module: Module, binding: Binding): NamedExport[] {
  if (!binding.topLevel) return []
  const index = exportIndexOf(module)
  return [binding, binding.declaration].flatMap(key => index.get(key) ?? [])
}

export function isExported(module: Module, binding: Binding): boolean {
  return exportsOf(module, binding).length > 0
}

function isHeadOnly(module: Module, name: string, start: number): boolean {
  const binding = module.scopes.bindingAt(name, start)
  if (!binding) return false
  const exported = exportsOf(module, binding)
  const uses = module.scopes
    .referencesTo(binding)
    .filter(reference => !exported.some(([, node]) => node === reference) && !addsInput(reference))
  const inTemplate = templateMentions(module, binding)
  // A sole use is the one that the reader came through, unless it came through an export.
  const hasSoleUse = uses.length + inTemplate === 1 && exported.length === 0
  return hasSoleUse || (inTemplate === 0 && onlyFeedHead(module, uses))
}

/** Few holders are ever asked, and the model must keep no syntax tree alive, so it looks its variable up again. */
function lazyHolder(
  linker: Pick<Linker, 'moduleAt'>,
  file: string,
  name: string,
  start: number,
  exportedAs: string[],
): Holder {
  let headOnly: boolean | undefined
  return {
    file,
    exportedAs,
    get headOnly() {
      return (headOnly ??= isHeadOnly(linker.moduleAt(file), name, start))
    },
  }
}

/** What a value remembers of each variable that it passes through. */
export function holdersIn(linker: Pick<Linker, 'moduleAt'>): Linker['holderOf'] {
  const holdersOf = rememberedWeakly((module: Module) =>
    remembered((binding: Binding) => {
      const exportedAs = exportsOf(module, binding).map(([name]) => name)
      return [lazyHolder(linker, module.path, binding.name, binding.id.start, exportedAs)]
    }),
  )
  return (module, binding) => holdersOf(module)(binding)
}
