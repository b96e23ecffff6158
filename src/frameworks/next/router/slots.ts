import type { Tree } from './pages.ts'
import { folderOf, nameOf } from '../../../files/paths.ts'
import { groupBy } from '../../../model/utils/group.ts'
import { once } from '../../../model/utils/remembered.ts'
import { foldersTo } from '../folders.ts'
import { addressOf, branchOf, CATCH_ALL, isSlot } from './pages.ts'

// Next.js merges the metadata of all the branches that a layout shows: its children, and each slot such as `@side`.
// It sets no order among them, so the result is certain only where one branch alone has metadata.
// https://github.com/vercel/next.js/blob/canary/packages/next/src/lib/metadata/resolve-metadata.ts

/** Whose metadata an address gets. */
export interface MetadataSource {
  /** The page whose layouts and own exports are merged. */
  file: string
  /** A file of another branch that may replace any of that. */
  rival?: string
}

/** The parallel routes of `app/`. */
export class Slots {
  private readonly tree: Tree
  private readonly setsMetadata: (file: string) => boolean
  /** The folders that have slots. */
  private readonly forks: ReadonlySet<string>
  private readonly pagesAt = once(() => groupBy(this.filesNamed('page'), file => addressOf(this.tree, file)))
  /** By fork: what a branch shows when none of its pages has the address, as far as that has metadata. */
  private readonly fallbacksAt = once(() => {
    const takesAny = (file: string): boolean => CATCH_ALL.test(addressOf(this.tree, file) ?? '')
    const files = [...this.filesNamed('default'), ...this.filesNamed('page').filter(takesAny)]
    const fallbacks = files.flatMap(file =>
      this.forksAround(file).flatMap(fork => {
        const setter = this.setterBelow(fork, file)
        return setter ? { fork, branch: branchOf(fork, file), setter } : []
      }),
    )
    const oneForEachBranch = new Map(fallbacks.map(each => [`${each.fork}/${each.branch}`, each]))
    return groupBy([...oneForEachBranch.values()], ({ fork }) => fork)
  })

  constructor(tree: Tree, setsMetadata: (file: string) => boolean) {
    this.tree = tree
    this.setsMetadata = setsMetadata
    const folders = tree.files.filter(file => file.includes('/@')).flatMap(file => foldersTo(file, tree.folder))
    this.forks = new Set(folders.filter(folder => isSlot(nameOf(folder))).map(folderOf))
  }

  /** The folders on the way to the file that have slots, from the outside in. */
  forksAround(file: string): string[] {
    return this.forks.size === 0 ? [] : foldersTo(file, this.tree.folder).filter(folder => this.forks.has(folder))
  }

  sourceFor(page: string): MetadataSource {
    const forks = this.forksAround(page)
    if (forks.length === 0) return { file: page }
    const shown = this.pagesAt().get(addressOf(this.tree, page)) ?? [page]
    const setterApart = (file: string, from: string): string | undefined =>
      this.setterBelow(this.forkBetween(file, from), file)
    const others = shown.filter(file => file !== page && setterApart(file, page))
    const [other] = others
    const isOnlySetter = other !== undefined && others.length === 1 && !setterApart(page, other)
    const rival = other && !isOnlySetter ? setterApart(other, page) : this.fallbackBeside(shown)
    return { file: isOnlySetter ? other : page, rival }
  }

  private filesNamed(name: string): string[] {
    const { tree } = this
    return tree.files.filter(file => nameOf(tree.stemOf(file) ?? '') === name && addressOf(tree, file) !== undefined)
  }

  /** The innermost folder that holds both files. */
  private forkBetween(one: string, other: string): string {
    return foldersTo(one, this.tree.folder).findLast(folder => other.startsWith(`${folder}/`)) ?? this.tree.folder
  }

  /** What sets metadata on the way from the fork to the file. The fork's own layout is shared by all its branches. */
  private setterBelow(fork: string, file: string): string | undefined {
    const { tree } = this
    const isOtherLeaf = (each: string): boolean => ['page', 'default'].includes(nameOf(tree.stemOf(each) ?? ''))
    const around = foldersTo(file, fork).slice(1).flatMap(tree.filesIn)
    return [file, ...around.filter(each => !isOtherLeaf(each))].find(this.setsMetadata)
  }

  private fallbackBeside(shown: string[]): string | undefined {
    const forks = new Set(shown.flatMap(file => this.forksAround(file)))
    const isFilled = (fork: string, branch: string): boolean =>
      shown.some(file => file.startsWith(`${fork}/`) && branchOf(fork, file) === branch)
    const fallbacks = [...forks].flatMap(fork => this.fallbacksAt().get(fork) ?? [])
    return fallbacks.find(({ fork, branch }) => !isFilled(fork, branch))?.setter
  }
}
