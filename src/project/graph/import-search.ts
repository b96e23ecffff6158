import type { Texts } from '../texts.ts'
import type { Resolver } from './resolver.ts'
import { absolute, folderOf, nameOf } from '../../files/paths.ts'
import { Memo } from '../../model/utils/remembered.ts'
import { importPathsIn } from '../../syntax/script/import-paths.ts'
import { importEndings } from './export-search.ts'

// The `/lib/seo` of `~/lib/seo` or `@@/lib/seo`.
const AFTER_USUAL_ALIAS = /^(?:~~?|@@?)(\/.*)/
const EXTENSION_OR_SLASH = /\.\w+$|\/$/
export const NOT_ASCII = /[\u0080-\uFFFF]/
// Past this many files, searching their paths takes longer than resolving an import.
const MANY_FILES = 200

/** Some files that imports may lead to. */
export class ImportTargets {
  readonly files = new Set<string>()
  private readonly endings = new Set<string>()
  private joined = ''

  add(file: string): void {
    this.files.add(file)
    this.joined += file
    for (const ending of importEndings(file)) this.endings.add(ending)
  }

  /** Whether the import ends as one of the files does. */
  hasEndingOf(source: string): boolean {
    return this.endings.has(nameOf(source)) || this.endings.has(nameOf(source.replace(EXTENSION_OR_SLASH, '')))
  }

  mayHavePath(part: string): boolean {
    return this.files.size > MANY_FILES || this.joined.includes(part.replace(EXTENSION_OR_SLASH, ''))
  }
}

/** Tells from a file's text alone whether it imports one of some files. It errs on the side of yes. */
export class ImportSearch {
  private readonly texts: Texts
  private readonly resolver: Resolver
  private readonly paths = new Memo<string, string[]>()

  constructor(texts: Texts, resolver: Resolver) {
    this.texts = texts
    this.resolver = resolver
  }

  /** `text` need not be decoded. */
  importsAny(file: string, text: string, targets: ImportTargets): boolean {
    if (targets.files.size === 0) return false
    return this.pathsOf(file, text).some(source => {
      if (!targets.hasEndingOf(source)) return false
      // Dots and the usual aliases leave part of the file's own path to see, which spares resolving most imports.
      const part = source.startsWith('.') ? absolute(folderOf(file), source) : AFTER_USUAL_ALIAS.exec(source)?.[1]
      if (part !== undefined && !targets.mayHavePath(part)) return false
      if (targets.files.has(this.resolver.fileFor(file, source) ?? '')) return true
      return part === undefined && this.resolver.isLost(file, source)
    })
  }

  forget(file: string): void {
    this.paths.forget(file)
  }

  private pathsOf(file: string, text: string): string[] {
    return this.paths.get(file, () => {
      const paths = importPathsIn(text)
      const isUndecoded = paths.some(path => NOT_ASCII.test(path)) && text === this.texts.searchableOf(file)
      return isUndecoded ? importPathsIn(this.texts.textOf(file)) : paths
    })
  }
}
