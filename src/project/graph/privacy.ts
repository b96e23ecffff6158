import type { Holder } from '../../model/types/span.ts'
import type { ModuleGraph } from './graph.ts'
import { importOrigin } from '../../read/script/origin.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { onlyFeedHead } from '../../read/value/holders.ts'
import { defaultName } from './export-search.ts'
import { Mentions } from './mentions.ts'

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
  const { scopes, exports, errors, templateText, text } = module
  const local = name === 'default' ? defaultName(file) : name
  const imports = [...scopes.topLevel.values()]
    .filter(binding => binding.kind === 'import' && importOrigin(binding).name === name)
    .filter(binding => graph.resolve(user, importOrigin(binding))?.module?.path === file)
  const isRenamed = [...exports.named].some(
    ([exported, entry]) => 'name' in entry && entry.name === name && exported !== name,
  )
  if (errors.length > 0 || isRenamed || isReachedIndirectly(text, local)) return false
  const isInTemplate = [local, ...imports.map(binding => binding.name)].some(used => templateText.includes(used))
  if (isInTemplate) return false
  const uses = [...scopes.globalsNamed(local), ...imports.flatMap(binding => scopes.referencesTo(binding))]
  return onlyFeedHead(module, uses)
}

function isExportPrivate(graph: ModuleGraph, file: string, name: string): boolean {
  const { files } = graph.workspace.listing()
  const mentions = new Mentions(graph).addExport(file, name)
  const mayUse = (other: string): boolean => other !== file && mentions.isIn(other, graph.texts.textOf(other))
  return files.every(other => !mayUse(other) || onlyFeedsHead(graph, other, file, name))
}

/** Whether nothing but head input, in any file, can see a change to what the variable holds. */
export function isPrivate(graph: ModuleGraph, { file, headOnly, exportedAs }: Holder): boolean {
  return headOnly && exportedAs.every(name => isExportPrivate(graph, file, name))
}
