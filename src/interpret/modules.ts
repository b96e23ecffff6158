import type { Node } from 'oxc-parser'
import type { Placed } from '../model/types/span.ts'
import type { Module } from '../syntax/module.ts'
import type { Origin } from '../syntax/script/origin.ts'
import type { Cell } from './heap.ts'
import type { Host, Import, Task } from './host.ts'
import type { Accessor, Term } from './term.ts'
import { rememberedWeakly } from '../model/utils/remembered.ts'
import { kindOf } from '../syntax/module.ts'
import { isName } from '../syntax/script/scopes.ts'
import { builtInImport } from './builtins/environment.ts'
import { doubted, opaqueFrom } from './choice.ts'
import { finishComponent, isReactiveStatement } from './components.ts'
import { effectAt } from './effects.ts'
import { release, whenDeclared } from './escape.ts'
import { forEachAtom } from './fork.ts'
import { contentIn, EMPTY_HEAP, Layer, now, writeTo, writtenSince } from './heap.ts'
import { Machine, START } from './machine.ts'
import { objectWith } from './objects.ts'
import { promiseOf } from './promises.ts'
import { Recording } from './recording.ts'
import { Scope } from './scope.ts'
import { execute, hoist } from './statements.ts'
import { givenUp, knownAt, opaque, Slot, textIn, withVia } from './term.ts'
import { readBinding } from './variables.ts'

// Files that are being run because one imports the next. It keeps the interpreter within Node's stack.
const MAX_NESTED_IMPORTS = 40
// `./logo.png` or `./logo.svg?url`, whose address the build decides.
const ASSET = /\.(?:avif|gif|ico|jpe?g|png|svg|webp|woff2?|ttf|mp4|webmanifest|s?css)(?:\?|$)|\?(?:url|raw|inline)\b/

/** A file that has been run for those that import it. All of them share that one run, as they do in the app. */
export interface Loaded {
  scope: Scope
  recording: Recording
  task: Task
  /** What the file has written to the objects and variables of other files, and whether a path has got that yet. */
  effects?: { writes: Map<Cell, unknown>; isApplied: Slot }
}

/** The files that are being run. One that imports such a file in turn finds it as far as it has run. */
const running = new Map<Module, Loaded>()
const loadedBy = rememberedWeakly((host: Host) => rememberedWeakly((module: Module) => runOnce(host, module)))

export const startOfFile = (file: string): Placed => ({ span: { file, start: 0, end: 0 } })

/** `module.exports` is assigned to more than once, and only the last time at the top level is followed. */
function hasRivalExports({ scopes }: Module): boolean {
  const effects = scopes.globalsNamed('module').map(effectAt)
  return effects.filter(({ kind, keys }) => kind === 'assigns' && keys.join() === 'exports').length > 1
}

/** The value of the node that a file exports. */
function exportedAt(
  machine: Machine,
  scope: Scope,
  node: Node,
  recording: Pick<Recording, 'termOf'>,
  at: Placed,
): Term {
  const id = node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration' ? node.id : node
  const binding = isName(id) ? scope.module.scopes.declaredBy(id) : undefined
  // `export default name` exports the value of that moment, and not the variable.
  const isCopy = isName(node) && node.parent?.type === 'ExportDefaultDeclaration'
  const term =
    binding && !isCopy ? readBinding(machine, scope, binding, at) : (recording.termOf(node, scope) ?? opaque(at))
  return hasRivalExports(scope.module) ? doubted(term, opaque(at)) : term
}

/** Runs the top level of a file, in order. Afterwards any other code may use what it exports. */
export function runModule(machine: Machine, scope: Scope, recording: Recording): void {
  const { module } = scope
  const statements = module.programs.flatMap(({ body }) => body)
  hoist(machine, scope, statements)
  for (const statement of statements) {
    const isBareImport = statement.type === 'ImportDeclaration' && statement.specifiers.length === 0
    const file = isBareImport ? machine.task.host.fileFor(module.path, statement.source.value) : undefined
    if (file) applyEffects(machine, load(machine.task.host, machine.task.host.moduleAt(file)))
  }
  for (const statement of statements) if (!isReactiveStatement(module, statement)) execute(machine, scope, statement)
  recording.recover()
  for (const exported of module.exports.named.values()) {
    if (!('node' in exported)) continue
    const { node } = exported
    const binding = isName(node) ? module.scopes.declaredBy(node) : undefined
    const at = scope.at(node)
    if (binding) whenDeclared(machine, scope, binding, (user, slot) => release(user, user.read(slot).term, at))
    else release(machine, exportedAt(machine, scope, node, recording, at), at)
  }
  finishComponent(machine, scope, statements)
}

/** Runs the file once, on a heap and a budget of its own, so that its values do not depend on who imports it first. */
export function load(host: Host, module: Module): Loaded {
  const unfinished = running.get(module)
  return unfinished?.task.host === host ? unfinished : loadedBy(host)(module)
}

function runOnce(host: Host, module: Module): Loaded {
  const task: Task = { host, steps: 0 }
  const base = new Layer(EMPTY_HEAP)
  const machine = new Machine(task, { ...START, layer: base })
  const scope = new Scope({ module })
  const loaded: Loaded = { scope, task, recording: new Recording(machine) }
  const [start, outer] = [now(), running.get(module)]
  running.set(module, loaded)
  try {
    runModule(machine, scope, loaded.recording)
  } finally {
    if (outer) running.set(module, outer)
    else running.delete(module)
  }
  const { layer } = loaded.recording.finish()
  const writes = new Map<Cell, unknown>()
  for (const cell of writtenSince(base, [layer])) {
    const isOwn = cell.birth ? cell.birth.owner === machine : cell.madeAt >= start
    if (!isOwn) {
      writes.set(cell, contentIn(layer, cell))
      continue
    }
    // Importers get the last content. A statement that is still waiting must find the first.
    writeTo(base, cell, cell.initial)
    cell.initial = contentIn(layer, cell)
  }
  if (writes.size > 0)
    loaded.effects = { writes, isApplied: new Slot({ term: knownAt(false, startOfFile(module.path)) }, undefined) }
  return loaded
}

/** `isLate` is for a file that runs at some later time. */
function applyEffects(machine: Machine, { effects }: Loaded, isLate = false): void {
  if (!effects || machine.read(effects.isApplied) !== effects.isApplied.initial) return
  machine.write(effects.isApplied, { ...effects.isApplied.initial })
  const gap = opaque(effects.isApplied.initial.term)
  for (const [cell, content] of effects.writes) {
    // The file ran before this path did. If both have written to a cell, we have not seen them in that order.
    const isContested = isLate || machine.read(cell) !== cell.initial
    machine.write(cell, isContested ? { ...(content as object), later: gap } : content)
  }
  machine.save()
}

/** What a file's default export is to its importers, if the file as a whole is a component. */
export const wholeComponent = (file: string): Term => opaque(startOfFile(file))

function termOfImport(machine: Machine, scope: Scope, found: Import, name: string, at: Placed): Term {
  if ('model' in found) return found.model(at, machine, scope)
  if ('component' in found) return wholeComponent(found.component)
  const { module, node } = found
  if (running.size >= MAX_NESTED_IMPORTS) return givenUp(at, `${MAX_NESTED_IMPORTS} nested imports`)
  const loaded = load(machine.task.host, module)
  applyEffects(machine, loaded)
  const term = exportedAt(machine, loaded.scope, node, loaded.recording, at)
  // An exported expression has no variable, and every importer sees it all the same.
  return isName(node) ? term : withVia(term, [{ file: module.path, headOnly: true, exportedAs: [name] }])
}

/** All the exports of a file or a package, as one object. */
function namespaceOf(machine: Machine, scope: Scope, source: string, at: Placed): Term {
  const { host } = machine.task
  const member = (name: string, use: Placed, reader: Machine): Term =>
    readImport(reader, scope, { name, source, binding: 'indirect' }, use)
  const file = host.fileFor(scope.module.path, source)
  if (!file) return { kind: 'native', member, span: at.span }
  const { named, stars } = file.endsWith('.vue')
    ? { named: new Map([['default', 0]]), stars: [] }
    : host.moduleAt(file).exports
  const lazy = (name: string): Accessor => ({
    kind: 'accessor',
    isData: true,
    get: (reader, use) => member(name, use, reader),
  })
  const members = Object.fromEntries([...named.keys()].sort().map(name => [name, lazy(name)]))
  const namespace = objectWith(undefined, members, startOfFile(file), { kind: 'module', member })
  namespace.target.isReadOnly = true
  if (stars.length > 0) namespace.target.initial.gaps = [opaque(at)]
  return namespace
}

/** The value of a name that the file imports, or uses without declaring it. */
export function readImport(machine: Machine, scope: Scope, origin: Origin, at: Placed): Term {
  const { name, source } = origin
  if (name === '*' && source !== undefined) return namespaceOf(machine, scope, source, at)
  const found = machine.task.host.importOf(scope.module.path, origin, machine.task.visit)
  if (found) return termOfImport(machine, scope, found, name, at)
  return builtInImport(origin)?.(at, machine, scope) ?? opaque(at, ASSET.test(source ?? '') ? 'build' : 'unread')
}

/** Does `import(source)`. */
export function loadModule(machine: Machine, scope: Scope, source: Term, at: Placed): Term {
  const { host } = machine.task
  return forEachAtom(machine, source, at, atom => {
    const path = textIn(atom)
    const file = path === undefined ? undefined : host.fileFor(scope.module.path, path)
    if (file && kindOf(file) === 'script' && running.size < MAX_NESTED_IMPORTS)
      applyEffects(machine, load(host, host.moduleAt(file)), true)
    machine.mayThrow(at)
    return path === undefined ? opaqueFrom([atom], at) : promiseOf(machine, namespaceOf(machine, scope, path, at), at)
  })
}

/** Does `require(source)`. CommonJS gives what the file has assigned to `module.exports`. */
export function requireModule(machine: Machine, scope: Scope, source: Term, at: Placed): Term {
  const path = textIn(source)
  if (path === undefined) return opaqueFrom([source], at)
  const { host } = machine.task
  const file = host.fileFor(scope.module.path, path)
  const exported = file === undefined ? undefined : host.moduleAt(file).exports.named.get('default')
  const isAssigned =
    exported !== undefined && 'node' in exported && exported.node.parent?.type === 'AssignmentExpression'
  const name = isAssigned || path.endsWith('.json') ? 'default' : '*'
  return readImport(machine, scope, { name, source: path, binding: 'indirect' }, at)
}
