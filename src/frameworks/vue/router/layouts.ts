import type { Project } from '../../../project/project.ts'
import type { Contributions } from '../../framework.ts'
import { stringOf, unwrap } from '../../../syntax/script/tree.ts'
import { always } from '../../framework.ts'
import { pageSetting } from './page-meta.ts'
import { filesByName, kebabCase } from './pages.ts'

/** A name, `false` for no layout, or `null` if it is decided at run time. */
export type LayoutName = string | false | null

// `layout: wide` or `"layout": "wide"` in a `<route>` block.
const IN_ROUTE_BLOCK = /<route\b[^<]*\blayout"?:\s*["']?([\w-]+)/

/** The layout that the innermost of the route's files asks for. */
export function layoutNameOf(project: Project, routeFiles: string[]): LayoutName {
  for (const file of routeFiles.toReversed()) {
    const inBlock = IN_ROUTE_BLOCK.exec(project.modules.codeWith(file, IN_ROUTE_BLOCK))?.[1]
    if (inBlock) return inBlock !== 'false' && inBlock
    const setting = pageSetting(project, file, 'layout')
    const value = setting && unwrap(setting)
    if (value?.type === 'Literal' && value.value === false) return false
    if (value) return stringOf(value) ?? null
  }
  return 'default'
}

/** The layouts of an app. */
export class Layouts {
  private readonly byName: Map<string, string>
  private readonly withHead: string[]

  constructor(project: Project, folders: string[]) {
    this.byName = filesByName(project, folders)
    this.withHead = [...this.byName.values()].filter(file => project.providesHead(file))
  }

  /** `choose` gives the names that a page asks for, and `outerOf` those that a layout wraps itself in. */
  around(choose: () => LayoutName[], outerOf: (layout: string) => LayoutName[] = () => []): Contributions {
    if (this.withHead.length === 0) return { contributors: [], gaps: [] }
    const names = choose()
    if (names.includes(null)) {
      const contributors = this.withHead.map(file => ({ file, certain: false }))
      return { contributors, gaps: [{ reason: 'the layout is chosen at run time' }] }
    }
    return { contributors: this.nested(names, outerOf).map(always), gaps: [] }
  }

  /** The files of these layouts and of those around them, from the outside in, whether or not they set head. */
  nested(names: LayoutName[], outerOf: (layout: string) => LayoutName[]): string[] {
    const chosen = this.filesOf(names)
    return [...new Set([...this.filesOf(chosen.flatMap(outerOf)), ...chosen])]
  }

  private filesOf(names: LayoutName[]): string[] {
    return names.flatMap(name => (name && this.byName.get(kebabCase(name))) || [])
  }
}
