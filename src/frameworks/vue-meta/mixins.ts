import type { Node } from 'oxc-parser'
import type { InheritedOption } from '../../model/types/app.ts'
import type { Project } from '../../project/project.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { NodeInModule } from '../vue/inheritance.ts'
import { groupBy } from '../../model/utils/group.ts'
import { spanKey } from '../../model/types/span.ts'
import { calleeName, findAll } from '../../syntax/script/tree.ts'
import { optionsBehind, partsOf } from '../vue/inheritance.ts'

// `mixins: [a]`, `extends: Base`, `Vue.mixin(a)`, `Base.extend({})`
const MAY_INHERIT = /[mM]ixins?\b|\bextends?['"]?\s*[:(]/

/** The head options of a component and of all that it inherits from. */
export function optionsFrom({ linker }: Project, place: NodeInModule): InheritedOption[] {
  return optionsBehind(linker, place).map(({ name, key, module }) => ({
    name,
    span: module.spanOf(key),
    competes: false,
  }))
}

function inherits(node: Node): boolean {
  if (node.type === 'CallExpression') return calleeName(node) === 'extend' || calleeName(node) === 'mixin'
  return (node.type === 'ObjectExpression' || node.type === 'ClassDeclaration') && partsOf(node).length > 0
}

function optionsAt(project: Project, { module, node }: NodeInModule): InheritedOption[] {
  // The option of a global mixin is replaced by that of any component.
  if (node.type === 'CallExpression' && calleeName(node) === 'mixin')
    return node.arguments
      .flatMap(mixin => optionsFrom(project, { module, node: mixin }))
      .map(option => ({ ...option, competes: true }))
  const byName = groupBy(optionsFrom(project, { module, node }), option => option.name)
  return [...byName.values()].flatMap(options => options.map(option => ({ ...option, competes: options.length > 1 })))
}

/** The head options that meet through `mixins` and `extends`, in whichever files they stand. */
export function inheritedOptions(project: Project, app: AppInfo): InheritedOption[] {
  const found = project.workspace
    .filesOf(app)
    .filter(file => MAY_INHERIT.test(project.texts.textOf(file)))
    .map(file => project.modules.at(file))
    .flatMap(module =>
      module.programs
        .flatMap(program => findAll(program, inherits, true))
        .flatMap(node => optionsAt(project, { module, node })),
    )
  const byPlace = groupBy(found, option => spanKey(option.span))
  return [...byPlace.values()].flatMap(uses => uses.find(use => use.competes) ?? uses.slice(0, 1))
}
