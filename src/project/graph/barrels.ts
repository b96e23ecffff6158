import type { Texts } from '../texts.ts'
import type { Resolver } from './resolver.ts'
import { remembered } from '../../model/utils/remembered.ts'
import { starSources } from './export-search.ts'

/** Follows `export * from`, without a parse. */
export class Barrels {
  private readonly texts: Texts
  private readonly resolver: Resolver

  readonly starsOf = remembered((barrel: string) =>
    starSources(this.texts.textOf(barrel)).map(source => ({ source, file: this.resolver.fileFor(barrel, source) })),
  )

  /** The file, and every file whose exports it passes on. */
  readonly reachOf = remembered((barrel: string) => {
    const files = new Set([barrel])
    for (const file of files) {
      for (const star of this.starsOf(file)) if (star.file) files.add(star.file)
    }
    return [...files]
  })

  constructor(texts: Texts, resolver: Resolver) {
    this.texts = texts
    this.resolver = resolver
  }
}
