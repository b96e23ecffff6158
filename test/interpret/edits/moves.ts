import { posix } from 'node:path'
import { findAll, isFunction, unwrap } from '../../../src/syntax/script/tree.ts'
import { inEachFile, namesUnder, nodesIn } from './source.ts'

// No framework makes a page, a plugin or an auto-import of a file in this folder.
const FOLDER = 'moved'
// What only the compiler of a component gives a meaning: `Astro`, `$state`, `defineProps`, `import.meta.glob`.
const BOUND_TO_FILE = /\bAstro\b|\$\w|\bdefine[A-Z]|\bwithDefaults\b|\bimport\s*[.(]|\brequire\(/
const EVALUATED_IN_PLACE = new Set(['CallExpression', 'NewExpression', 'AwaitExpression', 'TaggedTemplateExpression'])
const CHANGING_METHOD = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill)$/

// A directive silences lines of its own file, so code that moves would leave it behind.
const DIRECTIVE = /-disable\b/
// Nuxt serves the leading literal calls of its root component even where it renders nothing else.
const NUXT_ROOT = /(?:^|\/)app\.vue$/

const homeOf = file => `${FOLDER}/${file.replaceAll('/', '__')}.helpers`

/** The file that a file of moved helpers was cut from; any other file is its own origin. */
export const originOf = file =>
  file.startsWith(`${FOLDER}/`) ? posix.basename(file).split('.helpers.')[0].replaceAll('__', '/') : file

function specifier(from, to) {
  const path = posix.relative(posix.dirname(from), to)
  return path.startsWith('.') ? path : `./${path}`
}

/** True for `head` in `head.link[0].rel = …`, `head.link.push(…)` and `Object.assign(head, …)`. */
function isChanged(name, text) {
  let chain = name
  while (chain.parent.type === 'MemberExpression' && chain.parent.object === chain) chain = chain.parent
  const { parent } = chain
  if (parent.type === 'AssignmentExpression') return parent.left === chain
  if (parent.type === 'UpdateExpression' || parent.operator === 'delete') return true
  return CHANGING_METHOD.test(chain.property?.name ?? '') || text.startsWith('Object.assign(', parent.start)
}

/** The binding of a top-level function, or of a constant that is the same wherever and however often it is made. */
function helperOf(statement, { scopes, text }) {
  if (BOUND_TO_FILE.test(text.slice(statement.start, statement.end))) return undefined
  if (statement.type === 'FunctionDeclaration') return scopes.bindingOf(statement.id)
  if (statement.kind !== 'const' || statement.declarations.length > 1) return undefined
  const [{ id, init }] = statement.declarations
  if (id.type !== 'Identifier' || !init) return undefined
  const binding = scopes.bindingOf(id)
  if (isFunction(unwrap(init))) return binding
  const isComputed = findAll(init, node => EVALUATED_IN_PLACE.has(node.type)).length > 0
  return isComputed || scopes.referencesTo(binding).some(name => isChanged(name, text)) ? undefined : binding
}

/** The helpers of a file that need nothing of it but its imports and each other, with the top-level names they use. */
function movableIn(module) {
  const helpers = module.programs
    .flatMap(program => program.body)
    .map(statement => ({ statement, binding: helperOf(statement, module) }))
    .filter(({ binding }) => binding)
  const movable = []
  for (const { statement, binding } of helpers) {
    const needs = namesUnder(statement, module)
      .map(name => module.scopes.bindingOf(name))
      .filter(need => need?.topLevel && need !== binding)
    const isAvailable = need => need.kind === 'import' || movable.some(moved => moved.binding === need)
    if (needs.every(isAvailable)) movable.push({ statement, binding, needs })
  }
  return movable
}

function copyOfImport({ start, source }, { path, text }, home) {
  const isRelative = source.value.startsWith('.')
  const from = isRelative ? specifier(home, posix.join(posix.dirname(path), source.value)) : source.value
  return text.slice(start, source.start) + JSON.stringify(from)
}

/** A new file that exports the declarations, and has the imports among the bindings that they need. */
function newHome(module, exports, needs) {
  const extension = (module.typescript ? 'ts' : 'js') + (module.scopes.elements.length > 0 ? 'x' : '')
  const home = `${homeOf(module.path)}.${extension}`
  const imported = needs.filter(({ kind }) => kind === 'import')
  const imports = new Set(imported.map(({ declaration }) => copyOfImport(declaration.parent, module, home)))
  return {
    importOf: name => `import { ${name} } from ${JSON.stringify(specifier(module.path, home))};`,
    files: { [home]: [...imports, ...exports.map(declaration => `export ${declaration}`), ''].join('\n') },
  }
}

/** Moves the top-level functions and constants that a file does not export to a file of their own. */
export const moveHelpers = inEachFile((module, code) => {
  const movable = movableIn(module)
  if (movable.length === 0 || DIRECTIVE.test(module.text)) return undefined
  const declarations = movable.map(({ statement }) => module.text.slice(statement.start, statement.end))
  const { importOf, files } = newHome(
    module,
    declarations,
    movable.flatMap(({ needs }) => needs),
  )
  for (const { statement, binding } of movable) code.overwrite(statement.start, statement.end, importOf(binding.name))
  return files
})

const TAKES_HEAD = /^use(?:Server)?(?:Head|SeoMeta)$/

/** True for an object without variables that is given to a head call, or exported as Next.js's `metadata`. */
function isLiteralInput(node, module) {
  if (node.type !== 'ObjectExpression') return false
  const { parent } = node
  const isInput = TAKES_HEAD.test(parent.callee?.name ?? '') || parent.id?.name === 'metadata'
  const hasContext = BOUND_TO_FILE.test(module.text.slice(node.start, node.end)) || usesThis(node)
  return isInput && !hasContext && namesUnder(node, module).length === 0
}

const usesThis = node => findAll(node, ({ type }) => type === 'ThisExpression', true).length > 0

/** Makes each literal input and each literal set of options a constant of another file. */
export const moveLiterals = inEachFile((module, code) => {
  const literals = nodesIn(module, node => isLiteralInput(node, module))
  if (literals.length === 0 || DIRECTIVE.test(module.text) || NUXT_ROOT.test(module.path)) return undefined
  const declarations = literals.map(({ start, end }, index) => `const q${index} = ${module.text.slice(start, end)}`)
  const { importOf, files } = newHome(module, declarations, [])
  for (const [index, { start, end }] of literals.entries()) {
    const { body } = module.programs.find(program => program.start <= start && end <= program.end)
    // After any directive, such as 'use client'.
    code.appendLeft(body.find(statement => !statement.directive).start, importOf(`q${index}`))
    code.update(start, end, `q${index}`)
  }
  return files
})
