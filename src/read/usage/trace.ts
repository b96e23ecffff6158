import type { Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import type { Binding, Name } from '../../syntax/script/scopes.ts'
import type { NodeOf } from '../../syntax/script/tree.ts'
import type { Linker } from '../linker.ts'
import { rememberedWeakly } from '../../model/utils/remembered.ts'
import { frameworkFunction } from '../../syntax/script/framework-function.ts'
import { importOrigin, originOf } from '../../syntax/script/origin.ts'
import {
  ancestorsOf,
  callTaking,
  dottedName,
  fieldName,
  findAll,
  isFunction,
  keyOf,
  memberOn,
  propertiesOf,
  returnedBy,
  unwrap,
  withWrappers,
} from '../../syntax/script/tree.ts'
import { matchesAny } from '../../syntax/vocabulary.ts'
import { HEAD_CALLS, INSTANCE_GETTERS, ourName } from '../apis.ts'

/** An instance or an entry, by the unhead function that made it, and the members that are then read from it. */
export interface Handle {
  maker: string
  path: readonly string[]
  /** It went into a function that cannot be read, which may have returned something else. */
  isGuess?: boolean
}

/** A variable, or a field of a class or an object. */
interface Storage {
  holder: Binding | Node
  field?: string
}

/** The step of a path that calls the value. */
export const CALL = '()'
/** The step for a key that is decided at run time. */
const ANY_KEY = '[]'
/** A last step that stands for any number of steps. */
const ANYWHERE = '**'

const TYPE_MAKERS = new Map([
  ['Unhead', 'createHead'],
  ['VueHeadClient', 'createHead'],
  ['ServerUnhead', 'createHead'],
  ['ClientUnhead', 'createHead'],
])
/** Functions that keep their argument, and the path that gives it back. */
const KEEPERS = new Map<string, readonly string[]>([
  ['ref', ['value']],
  ['shallowRef', ['value']],
  ['useRef', ['current']],
  ['reactive', []],
  ['shallowReactive', []],
  ['markRaw', []],
  ['$state', []],
])
// Our own bound, which keeps the stack shallow. Real code takes a handful of steps.
export const MAX_TRACED = 200

const fits = (step: string | undefined, key: string | undefined): boolean =>
  step !== undefined && [key, ANY_KEY, ANYWHERE].includes(step)

const restOf = (path: readonly string[]): readonly string[] => (path[0] === ANYWHERE ? path : path.slice(1))

const startsWith = (path: readonly string[], start: readonly string[]): boolean =>
  start.every((step, index) => fits(path[index], step))

/** The keys that lead from the whole of a pattern to one of its names. */
function pathInPattern(node: Node, root: Node): string[] | undefined {
  if (node === root) return []
  const { parent } = node
  if (parent?.type === 'AssignmentPattern') return pathInPattern(parent, root)
  if (parent?.type !== 'Property' || !parent.parent) return undefined
  const [outer, key] = [pathInPattern(parent.parent, root), keyOf(parent)]
  return outer && key !== undefined ? [...outer, key] : undefined
}

const stepOf = (member: NodeOf<'MemberExpression'>): string =>
  member.property.type === 'PrivateIdentifier' ? `#${member.property.name}` : (keyOf(member) ?? ANY_KEY)

/** Whether the file makes or imports an instance or an entry. Elsewhere a search that is cut off has missed nothing. */
function mayHaveHandle({ scopes, path }: Module, linker: Linker | undefined): boolean {
  const isMaker = (name = ''): boolean => HEAD_CALLS.has(name) || INSTANCE_GETTERS.has(name)
  const isImported = (binding: Binding): boolean =>
    binding.kind === 'import' && (linker?.leadsToHandle(path, importOrigin(binding)) ?? false)
  return (
    scopes.calls.some(({ callee }) => isMaker(ourName(scopes, callee))) ||
    [...scopes.topLevel.values()].some(isImported)
  )
}

/** Follows a value back through variables, fields, refs, conditions and functions to where unhead made it. */
class Trace {
  private readonly linker: Linker | undefined
  private steps = 0
  private readonly entered = new Set<Module>()
  /** The variables and fields that are being followed, from the outside in. */
  private readonly open: Storage[] = []

  constructor(linker: Linker | undefined) {
    this.linker = linker
  }

  get isCutOff(): boolean {
    return this.steps > MAX_TRACED && [...this.entered].some(module => mayHaveHandle(module, this.linker))
  }

  from(module: Module, expression: Node | null | undefined, path: readonly string[]): Handle[] {
    if (!expression || ++this.steps > MAX_TRACED) return []
    this.entered.add(module)
    const node = unwrap(expression)
    const any = (...nodes: Node[]): Handle[] => nodes.flatMap(each => this.from(module, each, path))
    const [step] = path
    const inside = (nodes: (Node | null)[]): Handle[] => nodes.flatMap(each => this.from(module, each, restOf(path)))
    if (isFunction(node)) return fits(step, CALL) ? inside(returnedBy(node)) : []
    switch (node.type) {
      case 'Identifier':
        return this.fromName(module, node, path)
      case 'MemberExpression':
        return this.fromMember(module, node, path)
      case 'ThisExpression':
        return this.fromThis(module, node, path)
      case 'CallExpression':
        return this.fromCall(module, node, path)
      case 'ObjectExpression':
        return inside(propertiesOf(node).flatMap(each => (fits(step, keyOf(each)) ? each.value : [])))
      case 'ArrayExpression':
        return inside(node.elements.filter((_, index) => fits(step, String(index))))
      case 'NewExpression':
        return any(node.callee)
      case 'ClassDeclaration':
      case 'ClassExpression':
        return this.fromOwner(module, node.body, path)
      case 'ConditionalExpression':
        return any(node.consequent, node.alternate)
      case 'LogicalExpression':
        return any(node.left, node.right)
      case 'AssignmentExpression':
        return any(node.right)
      case 'AwaitExpression':
        return any(node.argument)
      default:
        return []
    }
  }

  private fromMember(module: Module, node: NodeOf<'MemberExpression'>, path: readonly string[]): Handle[] {
    const step = stepOf(node)
    const owner = module.text.slice(node.object.start, node.object.end).replace(/[!?]+$/, '')
    if (matchesAny(module.scopes.vocabulary.instanceMembers, `${owner}.${step}`)) return [{ maker: 'createHead', path }]
    return [...this.fromImport(module, node, path), ...this.from(module, node.object, [step, ...path])]
  }

  private fromCall(module: Module, call: NodeOf<'CallExpression'>, path: readonly string[]): Handle[] {
    const maker = ourName(module.scopes, call.callee) ?? ''
    // On a server it returns `{ head, wrapStream }`, and in a browser the instance.
    if (maker === 'createStreamableHead' && path[0] === 'head') return [{ maker, path: path.slice(1) }]
    if (HEAD_CALLS.has(maker) || INSTANCE_GETTERS.has(maker)) return [{ maker, path }]
    const kept = KEEPERS.get(frameworkFunction(module.scopes, call.callee) ?? '')
    if (kept)
      return startsWith(path, kept) ? this.from(module, call.arguments[0], kept.length > 0 ? restOf(path) : path) : []
    const returned = this.from(module, call.callee, [CALL, ...path])
    const isUnheadFunction = originOf(module.scopes, call.callee)?.source !== undefined && maker !== ''
    if (returned.length > 0 || isUnheadFunction) return returned
    return call.arguments.flatMap(each => this.from(module, each, path)).map(handle => ({ ...handle, isGuess: true }))
  }

  private fromImport(module: Module, node: Node, path: readonly string[]): Handle[] {
    const origin = this.linker && originOf(module.scopes, node)
    if (!origin || !this.linker?.leadsToHandle(module.path, origin)) return []
    const target = this.linker.resolve(module.path, origin)
    if (target?.module) return this.from(target.module, target.node, path)
    const isHeadCall = target !== undefined && HEAD_CALLS.has(target.origin.name) && path[0] === CALL
    return isHeadCall ? [{ maker: target.origin.name, path: path.slice(1) }] : []
  }

  private fromName(module: Module, name: Name, path: readonly string[]): Handle[] {
    const binding = module.scopes.bindingOf(name)
    if (!binding || binding.kind === 'import') return this.fromImport(module, name, path)
    return this.fromHolder(
      { holder: binding },
      () => this.fromDeclaration(module, binding, path),
      () => module.scopes.referencesTo(binding).flatMap(use => this.fromAssignment(module, use, path)),
    )
  }

  /** Code such as `node = node.next` leads back to its own variable. Only the first value is followed then, once. */
  private fromHolder(place: Storage, declared: () => Handle[], assigned: () => Handle[]): Handle[] {
    const rounds = this.open.filter(({ holder, field }) => holder === place.holder && field === place.field).length
    if (rounds > 1) return []
    this.open.push(place)
    const handles = [...declared(), ...(rounds === 0 ? assigned() : [])]
    this.open.pop()
    return handles
  }

  private fromDeclaration(module: Module, { id, declaration, kind }: Binding, path: readonly string[]): Handle[] {
    const typed = id.type === 'Identifier' ? typedHandles(module, id.typeAnnotation?.typeAnnotation, path) : []
    if (typed.length > 0) return typed
    if (kind === 'function' || declaration.type === 'ClassDeclaration') return this.from(module, declaration, path)
    if (declaration.type === 'VariableDeclarator') {
      const keys = pathInPattern(id, declaration.id)
      if (!keys || !declaration.init) return []
      const member = [dottedName(declaration.init), ...keys].join('.')
      if (matchesAny(module.scopes.vocabulary.instanceMembers, member)) return [{ maker: 'createHead', path }]
      return this.from(module, declaration.init, [...keys, ...path])
    }
    const call = isFunction(declaration) && declaration.params[0] === id ? callTaking(declaration) : undefined
    const isPluginArgument = call !== undefined && ourName(module.scopes, call.callee) === 'defineHeadPlugin'
    return isPluginArgument ? [{ maker: 'createHead', path }] : []
  }

  /** What `use = …` or `use.member = …` puts on the path. */
  private fromAssignment(module: Module, use: Node, path: readonly string[]): Handle[] {
    const target = withWrappers(use)
    const { parent } = target
    if (parent?.type === 'AssignmentExpression' && parent.left === target) return this.from(module, parent.right, path)
    const member = memberOn(use)
    const isOnPath = member !== undefined && fits(path[0], stepOf(member))
    return isOnPath ? this.fromAssignment(module, member, restOf(path)) : []
  }

  private fromThis(module: Module, node: Node, path: readonly string[]): Handle[] {
    // A component's methods may stand in a group of their own, so the outermost object is its whole.
    const around = [...ancestorsOf(node)]
    const owner =
      around.find(each => each.type === 'ClassBody') ?? around.findLast(each => each.type === 'ObjectExpression')
    return owner ? this.fromOwner(module, owner, path) : []
  }

  /** The fields of a class or an object, as declared and as its methods set them. */
  private fromOwner(module: Module, owner: Node, path: readonly string[]): Handle[] {
    return this.fromHolder(
      { holder: owner, field: path[0] },
      () => this.fromFields(module, owner, path),
      () => usesOfThis(owner).flatMap(use => this.fromAssignment(module, use, path)),
    )
  }

  private fromFields(module: Module, owner: Node, path: readonly string[]): Handle[] {
    const rest = restOf(path)
    return (owner.type === 'ClassBody' ? owner.body : []).flatMap(field => {
      if (field.type !== 'PropertyDefinition' || !fits(path[0], fieldName(field.key))) return []
      const typed = typedHandles(module, field.typeAnnotation?.typeAnnotation, rest)
      return typed.length > 0 ? typed : this.from(module, field.value, rest)
    })
  }
}

const usesOfThis = rememberedWeakly((owner: Node) => findAll(owner, node => node.type === 'ThisExpression', true))

function typedHandles(module: Module, type: Node | undefined, path: readonly string[]): Handle[] {
  if (type?.type === 'TSUnionType') return type.types.flatMap(each => typedHandles(module, each, path))
  const maker = type?.type === 'TSTypeReference' && TYPE_MAKERS.get(ourName(module.scopes, type.typeName) ?? '')
  return maker ? [{ maker, path }] : []
}

/**
 * The instances and entries that the expression may lead to. With a linker, it looks into other files too.
 * A search that is cut off may have missed some.
 */
export function trace(module: Module, node: Node, linker?: Linker): { handles: Handle[]; isCutOff: boolean } {
  const search = new Trace(linker)
  const handles = search.from(module, node, [])
  return { handles, isCutOff: search.isCutOff }
}

export const handlesOf = (module: Module, node: Node): Handle[] => trace(module, node).handles

/** Whether an instance or an entry may be reached from the value, by any members and calls. */
export function givesHandle(module: Module, node: Node, linker: Linker): boolean {
  const search = new Trace(linker)
  const handles = search.from(module, node, [ANYWHERE])
  return search.isCutOff || handles.some(({ path }) => path.every(step => step === ANYWHERE))
}
