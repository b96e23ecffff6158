import type { Page } from '../../frameworks/framework.ts'
import type { Gap } from '../../model/types/app.ts'
import type { Project } from '../../project/project.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import { componentTags, pascalCase } from '../../syntax/markup/markup.ts'
import { kindOf } from '../../syntax/module.ts'
import { once, remembered } from '../../model/utils/remembered.ts'

// Pages, layouts and root components, but not what stands in a `components` folder among them.
const PLACED_BY_ROUTER = /\/(?:pages|layouts|views|routes)\/(?!.*components\/)|\/(?:[aA]pp|error)\.vue$/
// The path in `'./Card.vue'` or `"$lib/Card.svelte"`.
const COMPONENT_IMPORT = /(?<=['"])[^'"\n]+\.(?:vue|svelte)(?=['"])/g

/** Components that set head but that no template names. Any place that picks a component at run time may show one. */
export class UnplacedComponents {
  private readonly project: Project
  private readonly app: AppInfo
  private readonly routed: ReadonlySet<string>
  private readonly exist = once(() => this.areAny())
  private readonly childrenInText = remembered((file: string) => this.childrenIn(file, this.project.texts.textOf(file)))
  private readonly childrenInCode = remembered((file: string) =>
    this.childrenIn(file, this.project.modules.codeOf(file)),
  )

  /** The offset of the first element that picks a component, or -1. */
  private readonly pickIn = remembered((file: string) => {
    const { modules } = this.project
    const offsets = modules.vocabulary.componentPickers.map(picker => modules.codeWith(file, picker).search(picker))
    return offsets.filter(offset => offset >= 0).sort((a, b) => a - b)[0] ?? -1
  })

  constructor(project: Project, app: AppInfo, pages: readonly Page[]) {
    this.routed = new Set(pages.flatMap(page => [page.file, ...page.parents]))
    this.project = project
    this.app = app
  }

  /** The first such place in these files or in what they render. */
  gapBelow(roots: readonly string[]): Gap | undefined {
    if (!this.exist()) return undefined
    // The walk through raw texts parses nothing, and mostly finds nothing.
    return this.firstPick(roots, this.childrenInText) && this.firstPick(roots, this.childrenInCode)
  }

  private childrenIn(file: string, text: string): string[] {
    const { linker, graph } = this.project
    const tags = componentTags(text, kindOf(file) === 'svelte')
    const sources = text.match(COMPONENT_IMPORT) ?? []
    return [
      ...tags.flatMap(tag => linker.componentFile(file, pascalCase(tag)) ?? []),
      ...sources.flatMap(source => graph.resolver.fileFor(file, source) ?? []),
    ]
  }

  private firstPick(roots: readonly string[], childrenOf: (file: string) => string[]): Gap | undefined {
    const files = new Set(roots)
    for (const file of files) {
      const start = this.pickIn(file)
      if (start >= 0) return { reason: 'a component is chosen at run time', span: { file, start, end: start } }
      for (const child of childrenOf(file)) files.add(child)
    }
    return undefined
  }

  private areAny(): boolean {
    const { project, app } = this
    const withHead = project.workspace
      .filesIn(app.root)
      .filter(file => project.providesHead(file) && kindOf(file) !== 'script')
    const isRouted = (file: string): boolean =>
      this.routed.has(file) || PLACED_BY_ROUTER.test(file.slice(app.root.length))
    const unplaced = new Set(withHead.filter(file => !isRouted(file)))
    for (const file of withHead) {
      if (unplaced.size === 0) break
      for (const origin of project.shownBy(file))
        unplaced.delete(project.linker.resolve(file, origin)?.module?.path ?? '')
    }
    return unplaced.size > 0
  }
}
