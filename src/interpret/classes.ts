import type { Class, MethodDefinition, Node } from 'oxc-parser'
import type { Placed } from '../model/types/span.ts'
import type { FunctionNode } from '../syntax/script/tree.ts'
import type { Call } from './call.ts'
import type { Machine } from './machine.ts'
import type { Constructor, Reference, Term } from './term.ts'
import { ancestorsOf } from '../syntax/script/tree.ts'
import { argumentOf, callUnread, runFunction, scopeOfCall } from './call.ts'
import { accessorFor, evaluate, evaluateKey } from './expressions.ts'
import { define, newObject, open, propertyWith } from './objects.ts'
import { Scope } from './scope.ts'
import { execute } from './statements.ts'
import { knownAt, opaque, Slot, textIn, traitOf } from './term.ts'

/** The scope around the members of a class keeps the class under this name, for `super` to find. */
const OWN_CLASS = 'the class'

/** A scope for a field or a static block, which has a `this` as a method does. */
function scopeWithThis(machine: Machine, scope: Scope, around: Node, self: Term): Scope {
  const { start, end } = around
  const node = { type: 'FunctionExpression', params: [], start, end } as unknown as FunctionNode
  return scopeOfCall({ kind: 'function', node, scope }, { machine, args: [], self, at: self })
}

function defineMember(machine: Machine, scope: Scope, holder: Reference, member: Class['body']['body'][number]): void {
  const at = scope.at(member)
  if (member.type === 'StaticBlock') return void execute(machine, scopeWithThis(machine, scope, member, holder), member)
  if (member.type !== 'MethodDefinition' && member.type !== 'PropertyDefinition') return
  if (member.type === 'PropertyDefinition' && member.declare) return
  const key = textIn(evaluateKey(machine, scope, member))
  const inner = member.type === 'PropertyDefinition' ? scopeWithThis(machine, scope, member, holder) : scope
  const term = member.value ? evaluate(machine, inner, member.value) : knownAt(undefined, at)
  // A decorator may put anything in its place.
  if (key === undefined || member.decorators.length > 0) return open(machine.edit(holder.target), opaque(at))
  const kind = member.type === 'MethodDefinition' ? member.kind : undefined
  const other = machine.read(holder.target).properties.get(key)?.definitions[0]?.value
  define(
    machine,
    holder,
    key,
    propertyWith(kind === 'get' || kind === 'set' ? accessorFor(kind, term, other) : term, at),
    at,
  )
}

export function evaluateClass(machine: Machine, outer: Scope, node: Class): Term {
  const at = outer.at(node)
  const scope = new Scope(outer)
  const parent = node.superClass ? evaluate(machine, outer, node.superClass) : undefined
  const methods = newObject(machine, at)
  const made = newObject(machine, at, { kind: 'class', node, scope, parent, methods: methods.target })
  methods.target.prototype = parent && traitOf(parent, 'class')?.methods
  if (parent?.kind === 'object' && methods.target.prototype) made.target.prototype = parent.target
  else if (parent) for (const holder of [methods, made]) holder.target.initial.gaps = [opaque(at)]
  const slot = new Slot({ term: made }, machine.layer)
  const binding = node.id && outer.module.scopes.declaredBy(node.id)
  scope.add(OWN_CLASS, slot)
  if (node.id) scope.add(binding ?? node.id.name, slot)
  for (const member of node.body.body) {
    const isStatic = member.type === 'StaticBlock' || ('static' in member && member.static)
    if (isStatic || member.type === 'MethodDefinition') defineMember(machine, scope, isStatic ? made : methods, member)
  }
  return made
}

function constructorOf({ node }: Constructor): MethodDefinition | undefined {
  const methods = node.body.body.filter(member => 'kind' in member)
  return methods.find(({ kind, value }) => kind === 'constructor' && value.body)
}

function initializeFields(made: Constructor, { machine, self }: Call): void {
  if (self?.kind !== 'object') return
  for (const member of made.node.body.body)
    if (member.type === 'PropertyDefinition' && !member.static) defineMember(machine, made.scope, self, member)
}

function initializeParent(made: Constructor, call: Call): void {
  const parent = made.parent && traitOf(made.parent, 'class')
  if (parent) initialize(parent, call)
  else if (made.parent) callUnread(call, opaque(call.at))
  initializeFields(made, call)
}

function initialize(made: Constructor, call: Call): void {
  const { machine, self, at } = call
  const own = constructorOf(made)?.value
  if (!own || !made.parent) initializeParent(made, call)
  if (!own) return
  // `constructor(private name)` of TypeScript.
  own.params.forEach((parameter, index) => {
    const id = parameter.type === 'TSParameterProperty' ? parameter.parameter : undefined
    if (!id || self?.kind !== 'object') return
    if (id.type === 'Identifier') define(machine, self, id.name, propertyWith(argumentOf(call, index), at), at)
    else open(machine.edit(self.target), opaque(at))
  })
  runFunction({ kind: 'function', node: own, scope: made.scope }, call)
}

/** Does `new Made(…)`. */
export function construct(made: Constructor, call: Call): Term {
  const self = newObject(call.machine, call.at)
  self.target.prototype = made.methods
  initialize(made, { ...call, self })
  return self
}

function classAround(scope: Scope): Constructor | undefined {
  const term = scope.slotOf(OWN_CLASS)?.initial.term
  return term && traitOf(term, 'class')
}

/** Does `super(…)`. */
export function callSuper(scope: Scope, call: Call): Term {
  const made = classAround(scope)
  if (made) initializeParent(made, call)
  return knownAt(undefined, call.at)
}

/** What `super.method` is read from. */
export function superMethods(scope: Scope, node: Node, at: Placed): Term {
  const member = [...ancestorsOf(node)].find(({ type }) => type === 'MethodDefinition' || type === 'Property')
  const isInMethod = member?.type === 'MethodDefinition' && !member.static
  const target = isInMethod ? classAround(scope)?.methods.prototype : undefined
  return target ? { kind: 'object', target, span: at.span } : opaque(at)
}
