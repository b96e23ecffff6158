import type { Links } from '../links.ts'
import type { AppInfo } from '../apps/workspace.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { absolute, folderOf, nameOf, stemOf } from '../../files/paths.ts'
import { kindOf } from '../../read/module.ts'
import { defaultName } from '../auto-imports.ts'

const REACHES_WHOLE_MODULE = /\*\s*as\s|\brequire\s*\(|\bimport\s*\(/
const IMPORT = /(?:from ?|import ?\(\s*|require ?\(\s*)['"][^'"\n]+/g
export const NOT_ASCII = /[\u0080-\uFFFF]/
const FEW_NAMES = 4
const WHOLE_EXPORT = /\bexport\s*\*\s*as\s/

/** The last parts of the import paths that can lead to a file. */
export function importEndings(file: string): string[] {
  if (stemOf(file) !== 'index') return [stemOf(file)]
  return ['index', nameOf(folderOf(file)), ...(kindOf(file) === 'script' ? ['.', '..'] : [])]
}

/** `AppSeo` may also be written `app-seo`. */
function tagPattern(name: string): string {
  return name.replace(/[^\p{L}\d]/gu, '.').replace(/\p{Lu}/gu, letter => `-?[${letter}${letter.toLowerCase()}]`)
}

/** A name in the braces of an import or export, or a member of a module that is taken whole. */
function isImported(text: string, name: string): boolean {
  return (
    new RegExp(`${escapeName(name)}(?![\\w$])[^{}();=]*\\}\\s*(?:from\\b|=)`).test(text) ||
    (text.includes(`.${name}`) && REACHES_WHOLE_MODULE.test(text))
  )
}

/** What a text imports, one path a line, as far as a search can tell. */
export function importPathsIn(text: string): string {
  // With the empty line it is always a new string, which keeps no text alive.
  return ['', ...(text.match(IMPORT) ?? [])].join('\n')
}

/** Some files, and a search for the imports that lead to them. */
class ImportTargets {
  private readonly files = new Set<string>()
  private readonly endings = new Set<string>()
  private joined = ''
  private pattern?: RegExp

  add(file: string): void {
    this.files.add(file)
    this.joined += file
    for (const ending of importEndings(file)) this.endings.add(ending)
  }

  areImportedBy(file: string, text: string, links: Links): boolean {
    if (this.files.size === 0) return false
    const paths = links.importPathsOf(file, text)
    const pattern = (this.pattern ??= new RegExp(
      `['"](?:.*/)?(?:${[...this.endings].map(escapeName).join('|')})(?:\\.\\w+|/)?$`,
      'gm',
    ))
    return (
      paths.match(pattern)?.some(line => {
        const source = line.slice(1)
        // Dots and the usual aliases leave part of the file's own path to see, which spares resolving most imports.
        const part = source.startsWith('.')
          ? absolute(folderOf(file), source)
          : (/^(?:~~?|@@?)(\/.*)/.exec(source)?.[1] ?? '')
        return (
          this.joined.includes(part.replace(/\.\w+$|\/$/, '')) &&
          (this.files.has(links.fileFor(file, source) ?? '') || (part === '' && links.isLost(file, source)))
        )
      }) ?? false
    )
  }
}

/** Tells from its text alone whether a file can use any of some exports. It errs on the side of yes. */
export class Mentions {
  isEmpty = true
  /** Whether it can search a text that has not been decoded. */
  isAscii = true
  private readonly links: Links
  private readonly names = new Set<string>()
  /** Names that count wherever they stand. */
  private readonly foreign = new Set<string>()
  private readonly tags = new Set<string>()
  /** The apps that know those tags. */
  private readonly tagged = new Set<AppInfo>()
  /** The apps that the exports are in. */
  private readonly homes: AppInfo[] = []
  private readonly defaults = new ImportTargets()
  private readonly wholes = new ImportTargets()
  private patterns?: Record<'name' | 'tag', RegExp>

  constructor(links: Links) {
    this.links = links
  }

  addExport(file: string, name: string): this {
    this.isEmpty = false
    const tags = name === 'default' ? this.links.tagsFor(file) : []
    this.isAscii &&= !NOT_ASCII.test([name, defaultName(file), ...tags.map(({ tag }) => tag)].join())
    const home = this.links.workspace.appOf(file)
    if (!this.homes.includes(home)) this.homes.push(home)
    const isScript = kindOf(file) === 'script'
    if (isScript) this.wholes.add(file)
    if (name !== 'default' || isScript) this.names.add(name === 'default' ? defaultName(file) : name)
    if (name !== 'default') return this
    this.defaults.add(file)
    for (const { tag, app } of tags) {
      this.tags.add(tag)
      this.tagged.add(app)
    }
    return this
  }

  addForeign(name: string): this {
    this.isEmpty = false
    this.isAscii &&= !NOT_ASCII.test(name)
    for (const set of [this.names, this.foreign, this.tags]) set.add(name)
    return this
  }

  isIn(file: string, text: string): boolean {
    const { links } = this
    if (this.foreign.size === 0 && !this.homes.some(app => links.boundaries.mayImport(file, text, app))) return false
    const { name, tag } = (this.patterns ??= {
      name: new RegExp(
        [...this.names]
          .sort((a, b) => b.length - a.length)
          .map(escapeName)
          .join('|'),
        'g',
      ),
      tag: new RegExp(`[<'"](?:[Ll]azy-?)?(?:${[...this.tags].map(tagPattern).join('|')})[\\s/>'"]`),
    })
    if (
      this.tags.size > 0 &&
      file.endsWith('.vue') &&
      (this.foreign.size > 0 || this.tagged.has(links.workspace.appOf(file))) &&
      tag.test(text)
    )
      return true
    if (text.includes('#components') && [...this.tags].some(each => text.includes(each))) return true
    // A few plain searches are quicker than one pattern.
    const found = this.names.size > FEW_NAMES ? text.match(name) : [...this.names].filter(each => text.includes(each))
    if (
      found &&
      [...new Set(found)].some(
        each => this.foreign.has(each) || links.isAutoImported(file, each) || isImported(text, each),
      )
    )
      return true
    return (
      this.defaults.areImportedBy(file, text, links) ||
      (this.names.size > 0 &&
        kindOf(file) === 'script' &&
        text.includes('* as') &&
        WHOLE_EXPORT.test(text) &&
        this.wholes.areImportedBy(file, text, links))
    )
  }
}
