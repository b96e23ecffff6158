import { groupBy } from '../../../src/model/utils/group.ts'
import { inEachFile, namesUnder } from './source.ts'

const isExported = ({ declaration }) =>
  [declaration.parent, declaration.parent?.parent].some(node => node?.type === 'ExportNamedDeclaration')

/** A template may spell `PageTitle` as `<page-title>`. */
const isInTemplate = ({ name, topLevel }, { templateText }) =>
  topLevel && new RegExp(`\\b${name}\\b`, 'i').test(templateText.replaceAll('-', ''))

/** Svelte reads the store `page` as `$page`. */
const isStore = ({ name }, { text }) => text.includes(`$${name}`)

function canRename(binding, module) {
  if (!binding || binding.kind === 'import' || binding.kind === 'other' || binding.name.includes('$')) return false
  const isPublic = binding.kind !== 'parameter' && isExported(binding)
  return !isPublic && !isInTemplate(binding, module) && !isStore(binding, module)
}

/** A name that tells nothing, except what React goes by: a component has a capital, and a hook starts with `use`. */
function newName(name, index) {
  if (/^use[A-Z]/.test(name)) return `useQ${index}`
  return /^[A-Z]/.test(name) ? `Q${index}` : `q${index}`
}

/** What replaces one use of a name. A shorthand key and an export keep the name that others know them by. */
function spelling({ name, parent }, renamed) {
  const holder = parent.type === 'AssignmentPattern' && parent.left.name === name ? parent.parent : parent
  if (holder.type === 'Property' && holder.shorthand) return `${name}: ${renamed}`
  const isBareExport = parent.type === 'ExportSpecifier' && parent.local.start === parent.exported.start
  return isBareExport ? `${renamed} as ${name}` : renamed
}

/** Renames each variable, parameter and function that only the scripts of its own file use. */
export const renameLocals = inEachFile((module, code) => {
  const names = module.programs.flatMap(program => namesUnder(program, module))
  const bindings = [...groupBy(names, name => module.scopes.bindingOf(name))]
  for (const [index, [binding, uses]] of bindings.entries()) {
    if (!canRename(binding, module)) continue
    for (const use of uses)
      code.overwrite(use.start, use.start + use.name.length, spelling(use, newName(binding.name, index)))
  }
})
