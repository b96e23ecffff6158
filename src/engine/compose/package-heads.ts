import type { Page } from '../../frameworks/framework.ts'
import type { Gap } from '../../model/types/app.ts'
import type { Span } from '../../model/types/span.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import { contains } from '../../model/types/span.ts'
import { groupBy } from '../../model/utils/group.ts'
import { once } from '../../model/utils/remembered.ts'
import { componentTags, pascalCase } from '../../syntax/markup/markup.ts'
import { importPathsIn } from '../../syntax/script/import-paths.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { dottedName } from '../../syntax/script/tree.ts'
import { tagOrigin } from '../../read/sites/markup.ts'

// `Head`, `PageMeta`, `NextSeo` or `OpenGraph`, but not `TableHead`, `CardMeta`, `Header` or `HelmetProvider`.
const HEAD_NAME = new RegExp(
  [
    /\w*(?:Seo|SEO|MetaTags|Helmet(?!Provider)|OpenGraph)\w*/.source,
    /(?:App|Base|Document|Html|Page|Site|Svelte|Vue)?(?:Head|Meta|Metadata)/.source,
    /(?:Document|Html)Title/.source,
  ].join('|'),
)
const IS_HEAD_NAME = new RegExp(`^(?:${HEAD_NAME.source})$`)
// Packages whose `Head` or `Meta` prints what the routes set, is read as head code, or is no part of a page.
const KNOWN_SOURCE = /next(?![\w-])|react-router|@remix-run\/|@tanstack\/|@solidjs\/start|solid-start|@react-email\//
const IS_KNOWN_SOURCE = new RegExp(`^(?:${KNOWN_SOURCE.source})`)
// ` { Head as Top } from '`
const CLAUSE = String.raw`\s(?!type\s)[^'";]*?\b(?:${HEAD_NAME.source})\b[^'";]*from\s*['"]`
const NAME_FROM = `${CLAUSE}(?!${KNOWN_SOURCE.source})`
// Such a name from any other package: `import { Head as Top } from 'svead'` or `export { Head } from 'svead'`.
const TAKES_FROM_PACKAGE = new RegExp(String.raw`\b(?:import|export)${NAME_FROM}@?\w`)
// Such a name from anywhere else, which may be a barrel that passes the package's on: `import { Head } from '$lib'`.
const IMPORTS_HEAD_NAME = new RegExp(String.raw`\bimport${NAME_FROM}`)

/** A component that a file shows. */
interface ComponentUse {
  name: string
  origin: Origin | undefined
  start: number
}

function usesIn(module: Module): ComponentUse[] {
  const { scopes, templateText, code } = module
  const inTemplate = componentTags(templateText, module.kind !== 'vue').map(name => ({
    name,
    origin: tagOrigin(module, name),
    start: code.search(new RegExp(`<${name.replaceAll('$', '\\$')}[\\s/>]`)),
  }))
  const inScript = scopes.elements.map(({ openingElement: { name }, start }) => ({
    name: dottedName(name) ?? '',
    origin: originOf(scopes, name),
    start,
  }))
  return [...inTemplate, ...inScript].filter(({ start }) => start >= 0)
}

/** Components of packages whose name says that they set the head. What they set is unknown, and so is not missing. */
export class PackageHeads {
  private readonly project: Project
  private readonly app: AppInfo
  private readonly pages: readonly Page[]
  private readonly gaps = once(() => this.findGaps())

  constructor(project: Project, app: AppInfo, pages: readonly Page[]) {
    this.project = project
    this.app = app
    this.pages = pages
  }

  /** The first such component in these files or in what they import. */
  gapBelow(files: readonly string[]): Gap | undefined {
    return files.map(file => this.gaps().get(file)).find(Boolean)
  }

  private gapIn(file: string): Gap | undefined {
    const { modules, linker } = this.project
    const module = modules.at(file)
    const spanAt = (start: number): Span => module.spanOf({ start, end: start })
    const isUnread = ({ name, origin, start }: ComponentUse): boolean => {
      if (!origin?.source || name.includes('.')) return false
      if (![origin.name, pascalCase(name)].some(each => IS_HEAD_NAME.test(each))) return false
      const target = linker.resolve(file, origin)
      if (target?.module || IS_KNOWN_SOURCE.test(target?.origin?.source ?? origin.source)) return false
      if (linker.isOpaqueWrapper(file, origin)) return false
      return !linker.sitesOf(module).some(({ span }) => contains(span, spanAt(start)))
    }
    const use = usesIn(module).find(isUnread)
    return use && { reason: `<${use.name}> is not part of the project`, span: spanAt(use.start) }
  }

  private importsIn(file: string, text: string): string[] {
    const { linker, graph } = this.project
    const supplied = file.endsWith('.vue') ? componentTags(text, false) : []
    return [
      ...supplied.flatMap(tag => linker.componentFile(file, pascalCase(tag)) ?? []),
      ...importPathsIn(text).flatMap(source => graph.resolver.fileFor(file, source) ?? []),
    ]
  }

  /** Each file that shows such a component, and each that leads to one of those. */
  private findGaps(): Map<string, Gap> {
    const { workspace, texts, modules } = this.project
    const gaps = new Map<string, Gap>()
    if (!this.app.anyFileMatches(TAKES_FROM_PACKAGE)) return gaps
    for (const file of this.app.filesMatching(IMPORTS_HEAD_NAME)) {
      const gap = this.gapIn(file)
      if (gap) gaps.set(file, gap)
    }
    // A table of routes imports every page, and shows only one at a time.
    const routed = new Set(this.pages.flatMap(page => [page.file, ...page.parents]))
    const importsByTarget = once(() => {
      const imports = workspace
        .filesOf(this.app)
        .flatMap(user => this.importsIn(user, texts.textOf(user)).map(target => ({ user, target })))
      return groupBy(imports, ({ target }) => target)
    })
    for (const [file, gap] of gaps) {
      const imports = routed.has(file) ? [] : (importsByTarget().get(file) ?? [])
      const importsInCode = (user: string): boolean => this.importsIn(user, modules.codeOf(user)).includes(file)
      for (const { user } of imports) if (!gaps.has(user) && importsInCode(user)) gaps.set(user, gap)
    }
    return gaps
  }
}
