import type { Holder } from '../../model/types/span.ts'
import type { Module } from '../../syntax/module.ts'
import type { ExportRef } from '../apps/app.ts'
import type { ModuleGraph } from './graph.ts'
import { importOrigin } from '../../syntax/script/origin.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { onlyFeedHead } from '../../read/usage/holders.ts'
import { defaultName } from './export-search.ts'
import { ImportTargets } from './import-search.ts'
import { Mentions } from './mentions.ts'
import { loadsByPattern, MAY_LOAD_BY_PATTERN, takesFromWhole } from './whole-modules.ts'

/** `* as seo`, `import(`, `require(`, `export *` or `export {`. */
const TAKES_WHOLE_OR_PASSES_ON = /\*\s*as\s|\b(?:import|require)\s*\(|\bexport\s*[*{]/

/** Whether the text may get at the export without a static import of its name. */
function isReachedIndirectly(text: string, name: string): boolean {
  const escaped = escapeName(name)
  // `seo.name`, but neither `...name` nor the path `'./seo.name.ts'`.
  const asMember = `(?<!\\.\\.)\\.${escaped}\\b(?![\\w.]*['"])`
  // `const { name } = await import(…)`, or `= require(…)`.
  const destructured = `\\{[^{}]*\\b${escaped}\\b[^{}]*\\}\\s*=\\s*(?:await|require)`
  return new RegExp(`${asMember}|${destructured}`).test(text)
}

function onlyFeedsHead(graph: ModuleGraph, user: string, file: string, name: string): boolean {
  const module = graph.modules.at(user)
  const { scopes, exports, errors, templateText, code } = module
  const local = name === 'default' ? defaultName(file) : name
  const imports = [...scopes.topLevel.values()]
    .filter(binding => binding.kind === 'import' && importOrigin(binding).name === name)
    .filter(binding => graph.resolve(user, importOrigin(binding))?.module?.path === file)
  const isRenamed = [...exports.named].some(
    ([exported, entry]) => 'name' in entry && entry.name === name && exported !== name,
  )
  if (errors.length > 0 || isRenamed || isReachedIndirectly(code, local)) return false
  const isInTemplate = [local, ...imports.map(binding => binding.name)].some(used => templateText.includes(used))
  if (isInTemplate) return false
  const uses = [...scopes.globalsNamed(local), ...imports.flatMap(binding => scopes.referencesTo(binding))]
  return onlyFeedHead(module, uses)
}

/** The names under which a barrel passes the export on. `*` is for the whole module under one name. */
function passedOnAs({ resolver }: ModuleGraph, { path, exports }: Module, { file, name }: ExportRef): string[] {
  const leadsToFile = (source: string): boolean => resolver.fileFor(path, source) === file
  const listed = [...exports.named].flatMap(([exported, entry]) => {
    if (!('source' in entry) || ![name, '*'].includes(entry.name) || !leadsToFile(entry.source)) return []
    return entry.name === '*' ? '*' : exported
  })
  return name !== 'default' && exports.stars.some(leadsToFile) ? [name, ...listed] : listed
}

/** `home` is the file that declares the value, and `exported` that file's export or one of a barrel. */
function isExportPrivate(graph: ModuleGraph, home: string, exported: ExportRef, seen = new Set<string>()): boolean {
  const { file, name } = exported
  if (seen.has(`${name} ${file}`)) return true
  seen.add(`${name} ${file}`)
  const mentions = new Mentions(graph).addExport(file, name)
  const targets = new ImportTargets()
  targets.add(file)
  const keepsItPrivate = (user: string): boolean => {
    const text = graph.texts.textOf(user)
    if (mentions.isIn(user, text) && !onlyFeedsHead(graph, user, home, name)) return false
    if (MAY_LOAD_BY_PATTERN.test(text) && loadsByPattern(graph.modules.at(user), file)) return false
    if (!graph.imports.importsAny(user, text, targets) || !TAKES_WHOLE_OR_PASSES_ON.test(text)) return true
    const module = graph.modules.at(user)
    const isPrivateAs = (onward: string): boolean =>
      onward !== '*' && isExportPrivate(graph, home, { file: user, name: onward }, seen)
    return !takesFromWhole(graph, module, exported) && passedOnAs(graph, module, exported).every(isPrivateAs)
  }
  return graph.workspace.listing().files.every(user => user === file || user === home || keepsItPrivate(user))
}

/** Whether nothing but head input, in any file, can see a change to what the variable holds. */
export function isPrivate(graph: ModuleGraph, { file, headOnly, exportedAs }: Holder): boolean {
  return headOnly && exportedAs.every(name => isExportPrivate(graph, file, { file, name }))
}
