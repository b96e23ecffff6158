import type { Contents } from '../files/read.ts'
import type { Listing } from '../files/walk.ts'
import type { Module } from '../syntax/module.ts'
import { isSourceFile, walk } from '../files/walk.ts'

/**
 * What one look at a project can pass on to the next: listings, texts and syntax trees.
 * Nothing in it was worked out from a second file, so a change makes only that file's part stale.
 */
export class Memory {
  readonly contents = new Map<string, Contents>()
  readonly modules = new Map<string, Module>()
  private readonly listings = new Map<string, Listing>()

  walk(folder: string): Listing {
    const listing = this.listings.get(folder) ?? walk(folder)
    this.listings.set(folder, listing)
    return listing
  }

  /** For a file or folder that has changed on disk. */
  forget(path: string): void {
    const wasSource = this.contents.delete(path) && isSourceFile(path)
    this.modules.delete(path)
    if (!wasSource) this.listings.clear()
  }
}
