import type { Node } from 'oxc-parser'
import type { Project } from '../project/project.ts'
import type { Analysis } from './result.ts'
import { relativeTo } from '../files/paths.ts'
import { calleeName, dottedName, findAll, keyOf, parentOf, propertyOf, stringOf } from '../syntax/script/tree.ts'

// `env.d.ts`, `types.d.mts`
const DECLARATION_FILE = /\.d\.[cm]?ts$/
// `vite.config.ts` or `webpack.config.prod.js`, where a list of chunks or aliases fails without the package.
const CONFIG_FILE = /\.config\.[^/]+$/
// `require`, `require.resolve`, `jest.mock` or `vi.importActual`.
const LOADER = /require|import|mock/i
// `import … from`, `export … from`, `import()`, and their forms in types.
const IMPORTING_NODE = /^(?:Import|Export(?:All|Named)|TS(?:Import|ExternalModule|Module))/

/** One app's move off one package. */
export const groupKey = (project: Project, path: string, name: string): string =>
  `${name} ${project.workspace.appOf(path).root}`

/** Whether the string tells a loader, a mock or an auto-import plugin which module to take. */
function isSpecifier(string: Node): boolean {
  const parent = parentOf(string)
  if (parent?.type === 'CallExpression') return LOADER.test(dottedName(parent.callee) ?? calleeName(parent) ?? '')
  // `{ 'vue-meta': ['useMeta'] }`, `{ from: 'vue-meta' }` or `{ imports: ['@vueuse/head'] }`.
  if (parent?.type === 'Property') return parent.key === string || keyOf(parent) === 'from'
  if (parent?.type === 'ArrayExpression') return propertyOf(parent.parent?.parent, 'imports')?.value === parent
  return IMPORTING_NODE.test(parent?.type ?? '')
}

/** A file of the same app that imports, requires or mocks the package, or a tool's config that lists it. */
export function fileNaming(project: Project, path: string, name: string): string | undefined {
  const { workspace, texts, modules } = project
  const isPackage = (node: Node): boolean => `${stringOf(node)}/`.startsWith(`${name}/`)
  const namesIt = (file: string): boolean => {
    if (DECLARATION_FILE.test(file) || !texts.textOf(file).includes(name)) return false
    const { programs, errors } = modules.at(file)
    const strings = programs.flatMap(program => findAll(program, isPackage, true))
    // A file that does not parse may import it.
    return errors.length > 0 || strings.some(string => CONFIG_FILE.test(file) || isSpecifier(string))
  }
  return workspace.filesOf(workspace.appOf(path)).find(namesIt)
}

/** Takes away the fixes of each move that cannot be finished, and says which file is in the way. */
export function withoutBlocked(analysis: Analysis, project: Project, blockers: ReadonlyMap<string, string>): Analysis {
  const results = analysis.results.map(result => {
    const group = result.fixes[0]?.group
    const blocker = group && blockers.get(groupKey(project, result.span.file, group))
    if (!blocker) return result
    const file = relativeTo(project.root, blocker)
    const reason = `The app must leave ${group} all at once, and ${file} would still need it.`
    const message = `${result.finding.message} ${reason}`
    return { ...result, fixes: [], finding: { ...result.finding, message, fix: null } }
  })
  return { ...analysis, results }
}
