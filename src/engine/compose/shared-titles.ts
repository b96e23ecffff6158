import type { Node } from 'oxc-parser'
import type { Entry } from '../../model/types/entry.ts'
import type { Span } from '../../model/types/span.ts'
import type { Project } from '../../project/project.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { Scopes } from '../../syntax/script/scopes.ts'
import type { Site } from '../../read/sites/site.ts'
import { contentOf } from '../../model/types/tag.ts'
import { optionsOf } from '../../model/types/value.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { isSameOnEveryPage } from '../../read/usage/fixed-text.ts'
import { remembered } from '../../model/utils/remembered.ts'

/** Where a wrapper comes from, or else the object that holds it, as `layouts` holds `layouts.tool`. */
function originOfHolder(scopes: Scopes, callee: Node): Origin | undefined {
  const origin = originOf(scopes, callee)
  return origin ?? (callee.type === 'MemberExpression' ? originOfHolder(scopes, callee.object) : undefined)
}

/** Code that every page shares may still give each its own title: from the route, from a prop or from a store. */
export class SharedTitles {
  private readonly project: Project
  private readonly variesIn = remembered(
    (file: string) =>
      this.project.read(file).usage.titleWrites.length > 0 ||
      this.project.read(file).entries.some(entry => this.varies(entry)),
  )

  /** The files of the wrappers and components with head that a file uses. */
  private readonly usedBy = remembered((file: string) => {
    const module = this.project.modules.at(file)
    return this.project.linker.sitesOf(module).flatMap(site => {
      if (site.kind !== 'wrapper' && site.kind !== 'component') return []
      if (site.kind === 'wrapper' && (site.opaque || site.local)) return []
      const origin = site.kind === 'wrapper' ? originOfHolder(module.scopes, site.callee) : site.origin
      return (origin && this.project.linker.resolve(file, origin)?.module?.path) ?? []
    })
  })

  constructor(project: Project) {
    this.project = project
  }

  /** Whether these files, or what they use, set a title that may differ from page to page. */
  mayFollowRoute(shared: readonly string[]): boolean {
    const files = new Set(shared.filter(file => this.project.isRelevant(file)))
    for (const file of files) {
      if (this.variesIn(file)) return true
      for (const used of this.usedBy(file)) files.add(used)
    }
    return false
  }

  /** Whether all the head code that the file reaches is calls such as `defineOgImage()`, which set no title. */
  cannotSetTitle(start: string): boolean {
    const { modules, linker } = this.project
    const files = new Set([start])
    for (const file of files) {
      const module = modules.at(file)
      const isUntitled = (site: Site): boolean =>
        site.kind === 'wrapper' && (site.opaque ? modules.vocabulary.harmlessCalls.includes(site.api) : !!site.local)
      const others = linker.sitesOf(module).filter(site => !isUntitled(site))
      const used = this.usedBy(file)
      if (module.errors.length > 0 || linker.sitesOf(module).length === 0 || others.length > used.length) return false
      for (const each of used) files.add(each)
    }
    return true
  }

  private varies({ tags, through, unread, open }: Entry): boolean {
    const { modules } = this.project
    // `useHead(route.meta.head)` may hold a title. `useHead(useLocaleHead())` does not.
    const namesMeta = ({ file, start, end }: Span): boolean => /\bmeta\b/.test(modules.at(file).code.slice(start, end))
    if (open && unread.some(({ span }) => namesMeta(span))) return true
    return tags.some(tag => {
      if (tag.name !== 'title' && tag.name !== 'titleTemplate') return false
      const content = contentOf(tag)
      if (optionsOf(content).length === 1 && content?.kind === 'known') return false
      // What a wrapper is passed shows only at its call, where the title is one argument among others.
      const passed = optionsOf(content).flatMap(({ span }) => (span.file === through?.span.file ? span : []))
      const isBuiltInside = through !== undefined && optionsOf(content).some(({ kind }) => kind === 'partial')
      const spans = [tag.span, ...passed, ...(isBuiltInside ? [through.span] : [])]
      return spans.some(span => !isSameOnEveryPage(modules.at(span.file), span))
    })
  }
}
