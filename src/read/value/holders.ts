import type { Node } from 'oxc-parser'
import type { Holder } from '../../model/types/span.ts'
import type { Linker } from '../linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { Binding, Name } from '../../syntax/script/scopes.ts'
import { isAppConfig } from '../../syntax/vocabulary.ts'
import { HEAD_KEYS } from '../../model/types/entry.ts'
import { groupBy } from '../../model/utils/group.ts'
import { HEAD_CALLS, ourName, TAG_HELPERS } from '../apis.ts'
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
import { frameworkFunction } from './framework.ts'

/** Functions that hand their argument on as it is. */
export const PASSES_ON = new Set([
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

// Part of a longer name, a tag, a member or the name of an attribute is not a use of the variable.
// For `title`: `subtitle`, `<title`, `</title`, `page.title`; then `titles`, `title-bar`, `title="…"`.
const NOT_A_USE_AFTER = /(?:[\w$<-]|<\/|[\w$)\]]\.)$/
const NOT_A_USE_BEFORE = /^(?:[\w$-]|=["'{])/

type Export = [name: string, node: Node]
type ExportIndex = Map<Binding | Node | undefined, Export[]>

const exportIndexes = new WeakMap<Module, ExportIndex>()
const holders = new WeakMap<Binding, Holder>()
const feeding = new WeakMap<Binding, boolean>()

export function templateMentions(module: Module, binding: Binding): number {
  if (!binding.topLevel || !module.templateText.includes(binding.name)) return 0
  const { templateText: text } = module
  let count = 0
  for (let at = text.indexOf(binding.name); at >= 0; at = text.indexOf(binding.name, at + 1)) {
    const end = at + binding.name.length
    const before = text.slice(Math.max(0, at - 2), at)
    const after = text.slice(end, end + 2)
    if (!NOT_A_USE_AFTER.test(before) && !NOT_A_USE_BEFORE.test(after)) count++
  }
  return count
}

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
function exportIndexOf(module: Module): ExportIndex {
  const known = exportIndexes.get(module)
  if (known) return known
  const own = [...module.exports.named].flatMap(([name, entry]): Export[] =>
    'node' in entry ? [[name, entry.node]] : [],
  )
  const index = groupBy(own, ([, node]) => (isName(node) ? module.scopes.bindingOf(node) : node))
  exportIndexes.set(module, index)
  return index
}

function exportsOf(module: Module, binding: Binding): Export[] {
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
function lazyHolder(linker: Linker, file: string, name: string, start: number, exportedAs: string[]): Holder {
  let headOnly: boolean | undefined
  return {
    file,
    exportedAs,
    get headOnly() {
      return (headOnly ??= isHeadOnly(linker.moduleAt(file), name, start))
    },
  }
}

/** Stands for other code of the file that reads the input too, which makes a fix to it unsafe. */
export function sharedIn({ path }: Module): Holder {
  return { file: path, headOnly: false, exportedAs: [] }
}

export function holderOf(module: Module, binding: Binding, linker: Linker): Holder {
  const known = holders.get(binding)
  if (known) return known
  const exportedAs = exportsOf(module, binding).map(([name]) => name)
  const holder = lazyHolder(linker, module.path, binding.name, binding.id.start, exportedAs)
  holders.set(binding, holder)
  return holder
}
