import type { Modules } from '../modules.ts'
import type { Resolver } from './resolver.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { STAR_EXPORT, starSources } from './export-search.ts'

/** Follows `export * from`, and parses a barrel only to tell its comments. */
export class Barrels {
  private readonly modules: Modules
  private readonly resolver: Resolver

  readonly starsOf = remembered((barrel: string) =>
    starSources(this.modules.codeWith(barrel, STAR_EXPORT)).map(source => ({
      source,
      file: this.resolver.fileFor(barrel, source),
    })),
  )

  /** The file, and every file whose exports it passes on. */
  readonly reachOf = remembered((barrel: string) => {
    const files = new Set([barrel])
    for (const file of files) {
      for (const star of this.starsOf(file)) if (star.file) files.add(star.file)
    }
    return [...files]
  })

  constructor(modules: Modules, resolver: Resolver) {
    this.modules = modules
    this.resolver = resolver
  }
}
