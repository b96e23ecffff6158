import type { Holder } from '../../model/types/span.ts'
import type { ModuleGraph } from './graph.ts'
import { importOrigin } from '../../read/script/origin.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { onlyFeedHead } from '../../read/value/holders.ts'
import { defaultName } from './export-search.ts'
import { Mentions } from './mentions.ts'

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
  const isReachedOtherwise = new RegExp(
    `(?<!\\.\\.)\\.${escapeName(local)}\\b(?![\\w.]*['"])|\\{[^{}]*\\b${escapeName(local)}\\b[^{}]*\\}\\s*=\\s*(?:await|require)`,
  ).test(text)
  return (
    errors.length === 0 &&
    !isRenamed &&
    !isReachedOtherwise &&
    ![local, ...imports.map(binding => binding.name)].some(used => templateText.includes(used)) &&
    onlyFeedHead(module, [...scopes.globalsNamed(local), ...imports.flatMap(binding => scopes.referencesTo(binding))])
  )
}

/** Whether nothing but head input, in any file, can see a change to what the variable holds. */
export function isPrivate(graph: ModuleGraph, { file, headOnly, exportedAs }: Holder): boolean {
  return (
    headOnly &&
    exportedAs.every(name => {
      const { files } = graph.workspace.listing()
      const mentions = new Mentions(graph).addExport(file, name)
      return files.every(
        other =>
          other === file || !mentions.isIn(other, graph.texts.textOf(other)) || onlyFeedsHead(graph, other, file, name),
      )
    })
  )
}
