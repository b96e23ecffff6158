import type { Node } from 'oxc-parser'
import type { Module } from '../../syntax/module.ts'
import type { ExportRef } from '../apps/app.ts'
import type { ModuleGraph } from './graph.ts'
import { absolute, folderOf } from '../../files/paths.ts'
import { feedsHead } from '../../read/usage/holders.ts'
import { templateMentions } from '../../syntax/markup/mentions.ts'
import { importOrigin } from '../../syntax/script/origin.ts'
import { dottedName, findAll, keyOf, memberOn, stringOf } from '../../syntax/script/tree.ts'

// How a file gets at an export without spelling its name.

/** `import.meta.glob(`, `require.context(`, or a template literal in `import(` or `require(`. */
export const MAY_LOAD_BY_PATTERN = /import\.meta\.glob|require\.context|\b(?:import|require)\s*\(\s*`/
/** `import.meta.glob`, `import.meta.globEager` or `require.context`. */
const LOADS_MANY = /^(?:import\.meta\.glob|require\.context)/
/** From the first wildcard of `./tags/*.{js,ts}` to the last. */
const WILDCARDS = /[*{[(?](?:.*[*}\])?])?/
/** The alias in `~/tags/`, `@/tags/` or `$lib/tags/`. */
const ALIAS = /^[^./][^/]*/

function loadedBy(node: Node): Node | undefined {
  if (node.type === 'ImportExpression') return node.source
  return node.type === 'CallExpression' && dottedName(node.callee) === 'require' ? node.arguments[0] : undefined
}

/** The paths that the node loads, as globs. */
function patternsAt({ text }: Module, node: Node): string[] {
  const source = loadedBy(node)
  if (source?.type === 'TemplateLiteral' && source.expressions.length > 0)
    return [source.quasis.map(({ value }) => value.raw).join('*')]
  const callee = node.type === 'CallExpression' ? text.slice(node.callee.start, node.callee.end) : ''
  if (node.type !== 'CallExpression' || !LOADS_MANY.test(callee)) return []
  const [first] = node.arguments
  const patterns = (first?.type === 'ArrayExpression' ? first.elements : [first]).flatMap(each => stringOf(each) ?? [])
  return callee.startsWith('require') ? patterns.map(folder => `${folder}/*`) : patterns
}

/** Only the fixed start and end of the pattern are compared, so it errs on the side of yes. */
function mayMatch(pattern: string, user: string, file: string): boolean {
  const [start = '', end = ''] = pattern.split(WILDCARDS)
  const hasStart = start.startsWith('.')
    ? file.startsWith(absolute(folderOf(user), start))
    : start.includes('/') && file.includes(start.replace(ALIAS, ''))
  return hasStart && file.includes(end)
}

export function loadsByPattern(module: Module, file: string): boolean {
  const loadsFile = (node: Node): boolean => patternsAt(module, node).some(each => mayMatch(each, module.path, file))
  return module.programs.some(program => findAll(program, loadsFile, true).length > 0)
}

/** Whether the module holds all the exports of the file as one object, and may take this one from it. */
export function takesFromWhole({ resolver }: ModuleGraph, module: Module, { file, name }: ExportRef): boolean {
  const { path, scopes, programs } = module
  const leadsToFile = (source: string | undefined): boolean =>
    source !== undefined && resolver.fileFor(path, source) === file
  const namespaces = [...scopes.topLevel.values()]
    .filter(binding => binding.kind === 'import' && importOrigin(binding).name === '*')
    .filter(binding => leadsToFile(importOrigin(binding).source))
  const loads = programs.flatMap(program => findAll(program, node => leadsToFile(stringOf(loadedBy(node))), true))
  const mayTakeIt = (whole: Node): boolean => {
    const member = memberOn(whole)
    const key = member && whole.type !== 'ImportExpression' ? keyOf(member) : undefined
    return (key ?? name) === name && !feedsHead(module, whole)
  }
  return (
    namespaces.some(binding => templateMentions(module, binding) > 0 || scopes.referencesTo(binding).some(mayTakeIt)) ||
    loads.some(mayTakeIt)
  )
}
