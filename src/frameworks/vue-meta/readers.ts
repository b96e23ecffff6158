import type { Node } from 'oxc-parser'
import type { InheritedOption } from '../../model/types/app.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Module } from '../../syntax/module.ts'
import { relativeTo } from '../../files/paths.ts'
import { once } from '../../model/utils/remembered.ts'
import { importOrigin } from '../../syntax/script/origin.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import { findAll, keyOf, unwrap } from '../../syntax/script/tree.ts'
import { isMixin, mayHaveOptions, OPTION_NAMES, optionsOf } from '../vue/options.ts'
import { optionsFrom } from './mixins.ts'

// `page.metaInfo`, `config.head`, `this.$metaInfo` or `this.$options`, but not `document.head`.
const MAY_READ = /[.$]metaInfo\b|(?<!document)\.head\b|\$options\b/
// `$options.head` or `$metaInfo` in a template.
const READ_IN_TEMPLATE = /\$options\.(head|metaInfo)\b|\$metaInfo\b/g
/** The computed value that vue-meta makes of the option, whichever name that has. */
const COMPUTED = '$metaInfo'

/** Code that takes a key from an object: `owner.name` or `const { name } = owner`. */
interface Read {
  name: string
  owner: Node
}

function readsAt(node: Node): Read[] {
  if (node.type === 'MemberExpression') return [{ name: keyOf(node) ?? '', owner: unwrap(node.object) }]
  if (node.type !== 'VariableDeclarator' || node.id.type !== 'ObjectPattern' || !node.init) return []
  const owner = unwrap(node.init)
  return node.id.properties.flatMap(key => (key.type === 'Property' ? { name: keyOf(key) ?? '', owner } : []))
}

const isOptionRead = ({ name }: Read): boolean => name === COMPUTED || OPTION_NAMES.includes(name)

const memberName = (node: Node): string | undefined => (node.type === 'MemberExpression' ? keyOf(node) : undefined)

/** The `this.$options` that a name stands for after `const options = this.$options`. Any other node stays. */
function withoutAlias({ scopes }: Module, node: Node): Node {
  const value = isName(node) ? initializerOf(scopes.bindingOf(node)) : undefined
  return value && memberName(unwrap(value)) === '$options' ? unwrap(value) : node
}

/** `record.components.default`, which is how a route of vue-router holds its page. */
const isPageOfRoute = (node: Node): boolean =>
  memberName(node) === 'default' && memberName(holderOf(node)) === 'components'

/** The `page` of `page.options` and `page.$options`. */
const holderOf = (node: Node): Node => (node.type === 'MemberExpression' ? unwrap(node.object) : node)

function optionsInFile({ modules, texts }: Project, file: string): InheritedOption[] {
  if (!mayHaveOptions(file, texts.textOf(file))) return []
  const module = modules.at(file)
  const options = optionsOf(module, { isMixinFile: isMixin(file) })
  return options.map(({ name, key }) => ({ name, span: module.spanOf(key), competes: false }))
}

function importedBy({ graph }: Project, { path, scopes }: Module): string[] {
  const imports = [...scopes.topLevel.values()].filter(binding => binding.kind === 'import')
  return imports.flatMap(binding => graph.resolver.fileFor(path, importOrigin(binding).source ?? '') ?? [])
}

/** The head options that some code reads, each with the file that reads it. */
export function readOptions(project: Project, app: AppInfo): InheritedOption[] {
  const files = project.workspace.filesOf(app)
  const allOptions = once(() => files.flatMap(file => optionsInFile(project, file)))

  /** An instance is taken to be of the file's own component, else of one that it imports, else of any. */
  const ofInstance = (module: Module, name: string, isOwn: boolean): InheritedOption[] => {
    const named = (options: InheritedOption[]): InheritedOption[] =>
      options.filter(option => name === COMPUTED || option.name === name)
    const own = isOwn ? named(optionsInFile(project, module.path)) : []
    if (own.length > 0) return own
    const imported = named(importedBy(project, module).flatMap(file => optionsInFile(project, file)))
    return imported.length > 0 ? imported : named(allOptions())
  }
  const optionsReadBy = (module: Module, { name, owner: written }: Read): InheritedOption[] => {
    const owner = withoutAlias(module, written)
    if (name === COMPUTED) return ofInstance(module, name, owner.type === 'ThisExpression')
    if (memberName(owner) === '$options') return ofInstance(module, name, holderOf(owner).type === 'ThisExpression')
    const node = memberName(owner) === 'options' ? holderOf(owner) : owner
    if (isPageOfRoute(node)) return allOptions().filter(option => option.name === name)
    return optionsFrom(project, { module, node }).filter(option => option.name === name)
  }

  return files
    .filter(file => MAY_READ.test(project.texts.textOf(file)))
    .map(file => project.modules.at(file))
    .flatMap(module => {
      const nodes = module.programs.flatMap(program => findAll(program, node => readsAt(node).some(isOptionRead), true))
      const inScript = nodes.flatMap(readsAt).filter(isOptionRead)
      const inTemplate = [...module.templateText.matchAll(READ_IN_TEMPLATE)].map(([, name = COMPUTED]) => name)
      const options = [
        ...inScript.flatMap(read => optionsReadBy(module, read)),
        ...inTemplate.flatMap(name => ofInstance(module, name, true)),
      ]
      return options.map(option => ({ ...option, readIn: relativeTo(project.root, module.path) }))
    })
}
