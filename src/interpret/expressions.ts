import type { CallExpression, Node } from 'oxc-parser'
import type { Placed } from '../model/types/span.ts'
import type { FunctionNode, NodeOf } from '../syntax/script/tree.ts'
import type { Call } from './call.ts'
import type { Machine } from './machine.ts'
import type { Scope } from './scope.ts'
import type { Accessor, Member, Reference, Term } from './term.ts'
import { originOf } from '../syntax/script/origin.ts'
import { isName } from '../syntax/script/scopes.ts'
import { parentOf, unwrap } from '../syntax/script/tree.ts'
import { typeOfGlobal } from './builtins/environment.ts'
import { invoke, perform } from './call.ts'
import { oneOfAll, opaqueFrom } from './choice.ts'
import { callSuper, evaluateClass, superMethods } from './classes.ts'
import { deferValue } from './defer.ts'
import { forEachAtom, optionsWith } from './fork.ts'
import { ALWAYS } from './guard.ts'
import { deleteMember, getComputed, getMember, getMethod, iterated, keyIn, setMember } from './members.ts'
import { loadModule, readImport } from './modules.ts'
import { asMembers, define, newList, newObject, open, override, PRIVATE, propertyWith, spread } from './objects.ts'
import { binary, unary } from './operators.ts'
import { bindPattern } from './patterns.ts'
import { awaited } from './promises.ts'
import { choose, step } from './steps.ts'
import { FALSY, isNullish, knownAt, NOTHING, NULLISH, opaque, sharedIn, textIn, TRUTHY, withVia } from './term.ts'
import { joinTexts } from './text.ts'
import { assign, readName, readThis } from './variables.ts'

/** The outcomes of the left side for which the right side runs. */
const GOES_ON: Record<string, number | undefined> = { '&&': TRUTHY, '||': FALSY, '??': NULLISH }

export function evaluate(machine: Machine, scope: Scope, expression: Node): Term {
  const node = unwrap(expression)
  if (node.type !== 'Literal') return step(machine, scope, node, evaluateNode)
  const at = scope.at(node)
  if ('regex' in node)
    return newObject(machine, at, { kind: 'pattern', source: node.regex.pattern, flags: node.regex.flags })
  return 'bigint' in node ? opaque(at) : { kind: 'known', value: node.value, span: at.span, written: 'script' }
}

export function closureOf(machine: Machine, scope: Scope, node: FunctionNode): Reference {
  return newObject(machine, scope.at(node), { kind: 'function', node, scope })
}

function evaluateNode(machine: Machine, scope: Scope, node: Node): Term {
  const at = scope.at(node)
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return readName(machine, scope, node, at)
    case 'MemberExpression':
      return evaluateMember(machine, scope, node, at)
    case 'JSXMemberExpression':
      return getMember(machine, evaluate(machine, scope, node.object), node.property.name, at)
    case 'CallExpression':
    case 'NewExpression':
      return evaluateCall(machine, scope, node, at)
    case 'ObjectExpression':
      return evaluateObject(machine, scope, node, at)
    case 'ArrayExpression':
      return newList(machine, evaluateMembers(machine, scope, node.elements, at), at)
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return closureOf(machine, scope, node)
    case 'ClassExpression':
    case 'ClassDeclaration':
      return evaluateClass(machine, scope, node)
    case 'TemplateLiteral':
      return evaluateTemplate(machine, scope, node, at)
    case 'JSXElement':
    case 'JSXFragment':
      return newObject(machine, at, { kind: 'element', node, scope, state: machine.save() })
    case 'ConditionalExpression': {
      const test = { term: evaluate(machine, scope, node.test), outcomes: TRUTHY }
      const arm = (inner: Node) => (): Term => evaluate(machine, scope, inner)
      return choose(machine, scope, node, test, [arm(node.consequent), arm(node.alternate)])
    }
    case 'LogicalExpression': {
      const left = evaluate(machine, scope, node.left)
      return shortCircuit(machine, scope, node, left, () => evaluate(machine, scope, node.right))
    }
    case 'BinaryExpression':
      return binary(
        machine,
        node.operator,
        evaluate(machine, scope, node.left),
        evaluate(machine, scope, node.right),
        at,
      )
    case 'UnaryExpression':
      return evaluateUnary(machine, scope, node, at)
    case 'AssignmentExpression':
    case 'UpdateExpression':
      return evaluateAssignment(machine, scope, node, at)
    case 'AwaitExpression':
      return awaited(machine, evaluate(machine, scope, node.argument), at)
    case 'SequenceExpression':
      return node.expressions.map(inner => evaluate(machine, scope, inner)).at(-1) ?? NOTHING
    case 'ThisExpression':
      return readThis(machine, scope, at)
    case 'Super':
      return superMethods(scope, node, at)
    case 'MetaProperty':
      return readImport(machine, scope, { name: `${node.meta.name}.${node.property.name}`, binding: 'auto' }, at)
    case 'ImportExpression':
      return loadModule(machine, scope, evaluate(machine, scope, node.source), at)
    case 'TaggedTemplateExpression': {
      const tag = evaluate(machine, scope, node.tag)
      const texts = newList(machine, asMembers(node.quasi.quasis.map(({ value }) => knownAt(value.cooked, at))), at)
      const values = node.quasi.expressions.map(inner => evaluate(machine, scope, inner))
      define(machine, texts, 'raw', propertyWith(opaque(at), at), at)
      return invoke(machine, tag, [texts, ...values], at)
    }
    default:
      return opaque(at)
  }
}

function shortCircuit(
  machine: Machine,
  scope: Scope,
  node: NodeOf<'LogicalExpression' | 'AssignmentExpression'>,
  left: Term,
  right: () => Term,
): Term {
  const test = { term: left, outcomes: GOES_ON[node.operator.slice(0, 2)] ?? TRUTHY }
  const kept = (): Term => {
    const options = left.kind === 'one-of' ? optionsWith(machine, left, ~test.outcomes) : []
    return options.length > 0 ? oneOfAll(options, left) : left
  }
  return choose(machine, scope, node, test, [right, kept])
}

function evaluateTemplate(machine: Machine, scope: Scope, node: NodeOf<'TemplateLiteral'>, at: Placed): Term {
  const texts = node.quasis.map(quasi => knownAt(quasi.value.cooked, at))
  if (texts.length === 1 && texts[0]) return { ...texts[0], written: 'script' }
  const pieces = texts.flatMap((text, index) => {
    const expression = node.expressions[index]
    return expression ? [text, evaluate(machine, scope, expression)] : [text]
  })
  return joinTexts(machine, pieces, at)
}

/** The members that the elements of a list, or the arguments of a call, amount to. */
export function evaluateMembers(
  machine: Machine,
  scope: Scope,
  elements: readonly (Node | null)[],
  at: Placed,
): Member[] {
  return elements.flatMap((element): Member | Member[] => {
    if (!element) return { term: knownAt(undefined, at), isHole: true }
    if (element.type !== 'SpreadElement') return { term: evaluate(machine, scope, element) }
    return iterated(machine, evaluate(machine, scope, element.argument), scope.at(element))
  })
}

type Keyed = NodeOf<'Property' | 'MemberExpression'> | { key: Node; computed: boolean; type: string }

export function evaluateKey(machine: Machine, scope: Scope, node: Keyed): Term {
  const key = 'key' in node ? node.key : node.property
  if (key.type === 'PrivateIdentifier') return knownAt(PRIVATE + key.name, scope.at(key))
  if (key.type === 'Identifier' && !node.computed) return knownAt(key.name, scope.at(key))
  return evaluate(machine, scope, key)
}

/** A getter or a setter, beside the other of the two if the object has that already. */
export function accessorFor(kind: 'get' | 'set', code: Term, other: Term | Accessor | undefined): Accessor {
  const base: Accessor =
    other?.kind === 'accessor' ? other : { kind: 'accessor', get: (_, at) => knownAt(undefined, at) }
  if (kind === 'get') return { ...base, get: (machine, at, self) => invoke(machine, code, [], at, self) }
  return { ...base, set: (machine, value, at, self) => void invoke(machine, code, [value], at, self) }
}

function evaluateObject(machine: Machine, scope: Scope, node: NodeOf<'ObjectExpression'>, at: Placed): Term {
  const object = newObject(machine, at)
  object.target.literal = node
  for (const property of node.properties) {
    const { span } = scope.at(property)
    if (property.type === 'SpreadElement') {
      spread(machine, object, evaluate(machine, scope, property.argument), { span })
      continue
    }
    const key = evaluateKey(machine, scope, property)
    const lazy = deferValue(machine, scope, property.value)
    const term = lazy ? NOTHING : evaluate(machine, scope, property.value)
    forEachAtom(machine, key, at, atom => {
      const name = keyIn(machine, atom, at)
      if (name === undefined || name === '__proto__') {
        open(machine.edit(object.target), opaqueFrom([atom], { span }))
        return NOTHING
      }
      const { module } = scope
      const written = property.computed
        ? undefined
        : {
            syntax: 'object' as const,
            name,
            nameSpan: module.spanOf(property.key),
            valueSpan: module.spanOf(property.value),
          }
      const other = machine.read(object.target).properties.get(name)?.definitions[0]?.value
      const value = property.kind === 'init' ? (lazy ?? term) : accessorFor(property.kind, term, other)
      override(machine, object, name, { definitions: [{ span, value, written, when: ALWAYS }] }, at)
      return NOTHING
    })
  }
  return object
}

/** Whether a `?.` stands in the chain, at this link or before it. */
function isOptional(link: Node): boolean {
  if (link.type === 'TSNonNullExpression') return isOptional(link.expression)
  if (link.type === 'MemberExpression') return link.optional || isOptional(link.object)
  return link.type === 'CallExpression' && (link.optional || isOptional(link.callee))
}

/** Goes on with the term, unless it is nothing and the chain ends there. An unknown term is not taken for nothing. */
function ifPresent(machine: Machine, link: Node, term: Term, at: Placed, work: (term: Term) => Term): Term {
  const mayBeNothing = term.kind === 'one-of' || isNullish(term)
  if (!mayBeNothing || !isOptional(link)) return work(term)
  return forEachAtom(machine, term, at, atom => (isNullish(atom) ? knownAt(undefined, at) : work(atom)))
}

/** `seo.title` of `import * as seo`, which is read without making the whole namespace. */
function importedMember(
  machine: Machine,
  scope: Scope,
  node: NodeOf<'MemberExpression'>,
  at: Placed,
): Term | undefined {
  const { scopes } = scope.module
  const binding = isName(node.object) ? scopes.topLevel.get(node.object.name) : undefined
  const origin = binding?.declaration.type === 'ImportNamespaceSpecifier' ? originOf(scopes, node) : undefined
  return origin && readImport(machine, scope, origin, at)
}

function evaluateMember(machine: Machine, scope: Scope, node: NodeOf<'MemberExpression'>, at: Placed): Term {
  return (
    importedMember(machine, scope, node, at) ??
    ifPresent(machine, node, evaluate(machine, scope, node.object), at, object =>
      getComputed(machine, object, evaluateKey(machine, scope, node), at),
    )
  )
}

/** A function or an unknown value that is made of a component remembers that, since it most likely renders it. */
function rememberingCall(result: Term, call: Call): Term {
  const isWrapper = result.kind === 'unknown' || (result.kind === 'object' && result.target.trait?.kind === 'function')
  return isWrapper ? { ...result, madeBy: call } : result
}

function evaluateCall(
  machine: Machine,
  scope: Scope,
  node: CallExpression | NodeOf<'NewExpression'>,
  at: Placed,
): Term {
  const callee = unwrap(node.callee)
  const callOn = (self: Term): Call => ({
    machine,
    args: evaluateMembers(machine, scope, node.arguments, at),
    self,
    at,
    written: { node, scope },
    isNew: node.type === 'NewExpression',
    isAwaited: parentOf(node)?.type === 'AwaitExpression',
  })
  const run = (code: Term, self: Term): Term =>
    ifPresent(machine, node, code, at, present => {
      const call = callOn(self)
      return rememberingCall(perform(present, call), call)
    })
  if (callee.type === 'Super') return callSuper(scope, callOn(readThis(machine, scope, at)))
  if (callee.type !== 'MemberExpression') return run(evaluate(machine, scope, callee), knownAt(undefined, at))
  const calleeAt = scope.at(callee)
  const imported = importedMember(machine, scope, callee, calleeAt)
  if (imported) return run(imported, knownAt(undefined, at))
  return ifPresent(machine, callee, evaluate(machine, scope, callee.object), at, receiver => {
    const key = evaluateKey(machine, scope, callee)
    const name = textIn(key)
    const hasOthers = receiver.kind === 'one-of' && !receiver.options.every(({ term }) => isNullish(term))
    return forEachAtom(machine, receiver, at, atom => {
      if (hasOthers && isNullish(atom)) return machine.leave('throw', opaque(at))
      const method =
        name === undefined ? getComputed(machine, atom, key, calleeAt) : getMethod(machine, atom, name, calleeAt)
      return run(method, callee.object.type === 'Super' ? readThis(machine, scope, at) : atom)
    })
  })
}

function evaluateUnary(machine: Machine, scope: Scope, node: NodeOf<'UnaryExpression'>, at: Placed): Term {
  const operand = unwrap(node.argument)
  if (node.operator === 'delete' && operand.type === 'MemberExpression') {
    deleteMember(machine, evaluate(machine, scope, operand.object), evaluateKey(machine, scope, operand), at)
    return knownAt(true, at)
  }
  const isOfGlobal = node.operator === 'typeof' && isName(operand) && !scope.module.scopes.bindingOf(operand)
  return (
    (isOfGlobal && typeOfGlobal(operand.name, at)) ||
    unary(machine, node.operator, evaluate(machine, scope, operand), at)
  )
}

/** A place that can be read and written, with its object and key worked out once. */
function placeOf(
  machine: Machine,
  scope: Scope,
  target: Node,
  at: Placed,
): { read: () => Term; write: (term: Term) => void } {
  if (target.type !== 'MemberExpression')
    return {
      read: () => evaluate(machine, scope, target),
      write: term => bindPattern(machine, scope, target, term, assign),
    }
  const object = evaluate(machine, scope, target.object)
  const key = evaluateKey(machine, scope, target)
  return {
    read: () => getComputed(machine, object, key, scope.at(target)),
    write: term => setMember(machine, object, key, term, at),
  }
}

function evaluateAssignment(
  machine: Machine,
  scope: Scope,
  node: NodeOf<'AssignmentExpression' | 'UpdateExpression'>,
  at: Placed,
): Term {
  const place = placeOf(machine, scope, unwrap(node.type === 'UpdateExpression' ? node.argument : node.left), at)
  const write = (term: Term): Term => {
    if (!machine.isOver) place.write(term)
    // Code that uses the value of an assignment shares it with the place that was assigned to.
    return node.parent?.type === 'ExpressionStatement' ? term : withVia(term, sharedIn(scope.module.path))
  }
  if (node.type === 'UpdateExpression') {
    const old = unary(machine, '+', place.read(), at)
    const updated = write(binary(machine, node.operator.slice(1), old, knownAt(1, at), at))
    return node.prefix ? updated : old
  }
  const right = (): Term => evaluate(machine, scope, node.right)
  const operator = node.operator.slice(0, -1)
  if (operator === '') return write(right())
  if (GOES_ON[operator]) return shortCircuit(machine, scope, node, place.read(), () => write(right()))
  return write(binary(machine, operator, place.read(), right(), at))
}
