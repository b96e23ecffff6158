import type { Contents } from '../files/read.ts'
import type { Listing } from '../files/walk.ts'
import type { Module } from '../syntax/module.ts'
import { walk } from '../files/walk.ts'
import { Memo } from '../model/utils/remembered.ts'

/**
 * What one look at a project can pass on to the next: listings, texts and syntax trees.
 * A text or a tree depends on its own file alone, so a change makes only that file's part stale.
 */
export class Memory {
  readonly contents = new Map<string, Contents>()
  readonly modules = new Map<string, Module>()
  private readonly listings = new Memo<string, Listing>()

  walk(folder: string): Listing {
    return this.listings.get(folder, walk)
  }

  /** For files and folders that have changed on disk. */
  forget(paths: readonly string[]): void {
    for (const path of paths) {
      this.contents.delete(path)
      this.modules.delete(path)
    }
    this.listings.forgetDependentsOf(paths)
  }
}
