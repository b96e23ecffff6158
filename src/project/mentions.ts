import type { Links } from './links.ts'
import { folderOf, nameOf, stemOf } from '../files/paths.ts'
import { escapeName } from '../read/value/holders.ts'
import { defaultName } from './auto-imports.ts'

const SPECIFIER = /\b(?:from|import\s*\(|require\s*\()\s*['"]([^'"\n]+)['"]/g
const REACHES_WHOLE_MODULE = /\*\s*as\s|\brequire\s*\(|\bimport\s*\(/

const anyOf = (patterns: Iterable<string>): string => [...patterns].join('|') || '(?!)'

/** `AppSeo` may also be written `app-seo`. */
function tagPattern(name: string): string {
  return name.replace(/[^\p{L}\d]/gu, '.').replace(/\p{Lu}/gu, letter => `-?[${letter}${letter.toLowerCase()}]`)
}

/** A name in the braces of an import or export, or a member of a module that is taken whole. */
function isImported(text: string, name: string): boolean {
  return new RegExp(`(?<![\\w$])${escapeName(name)}(?![\\w$])[^{}();=]*\\}\\s*(?:from\\b|=)`).test(text) || (text.includes(`.${name}`) && REACHES_WHOLE_MODULE.test(text))
}

/** Tells from its text alone whether a file can use any of some exports. It may say yes wrongly, but never no. */
export class Mentions {
  private readonly links: Links
  private readonly names = new Set<string>()
  /** Names that count wherever they stand. */
  private readonly foreign = new Set<string>()
  private readonly tags = new Set<string>()
  private readonly files = new Set<string>()
  /** The last parts of import paths that can lead to `files`. */
  private readonly endings = new Set<string>()
  private patterns?: Record<'name' | 'tag' | 'ending', RegExp>

  constructor(links: Links) {
    this.links = links
  }

  get isEmpty(): boolean {
    return this.names.size + this.files.size === 0
  }

  addExport(file: string, name: string): this {
    if (name !== 'default') this.names.add(name)
    else if (/\.[cm]?[jt]sx?$/.test(file)) this.names.add(defaultName(file))
    // Any export can be reached through `import * as`, and a default one under any name.
    this.files.add(file)
    for (const ending of stemOf(file) === 'index' ? ['index', nameOf(folderOf(file)), '.', '..'] : [stemOf(file)]) this.endings.add(ending)
    if (name === 'default') for (const tag of this.links.componentNames(file)) this.tags.add(tag)
    return this
  }

  addForeign(name: string): this {
    for (const set of [this.names, this.foreign, this.tags]) set.add(name)
    return this
  }

  isIn(file: string, text: string): boolean {
    const { name, tag, ending } = this.patterns ??= {
      name: new RegExp(anyOf([...this.names].sort((a, b) => b.length - a.length).map(escapeName)), 'g'),
      tag: new RegExp(`<(?:[Ll]azy-?)?(?:${anyOf([...this.tags].map(tagPattern))})[\\s/>]`),
      ending: new RegExp(`(?:^|/)(?:${anyOf([...this.endings].map(escapeName))})(?:\\.\\w+|/)?$`),
    }
    if (this.tags.size > 0 && file.endsWith('.vue') && tag.test(text)) return true
    const found = this.names.size > 0 ? new Set(text.match(name)) : []
    if ([...found].some(each => this.foreign.has(each) || this.links.isAutoImported(file, each) || isImported(text, each))) return true
    return this.files.size > 0 && this.links.specifiersOf(file, text).some(source => ending.test(source) && this.files.has(this.links.fileFor(file, source) ?? ''))
  }
}

/** What the text imports, as far as a search can tell. */
export function specifiersIn(text: string): string[] {
  return Array.from(text.matchAll(SPECIFIER), match => match[1] ?? '')
}
