import type { AppInfo } from '../apps/app.ts'
import type { ModuleGraph } from './graph.ts'
import { escapeName } from '../../model/utils/pattern.ts'
import { once } from '../../model/utils/remembered.ts'
import { hasUnreadBlock } from '../../syntax/markup/blocks.ts'
import { kindOf } from '../../syntax/module.ts'
import { defaultName } from './export-search.ts'
import { ImportTargets, NOT_ASCII } from './import-search.ts'

// `* as seo`, `require(` or `import(`.
const REACHES_WHOLE_MODULE = /\*\s*as\s|\brequire\s*\(|\bimport\s*\(/
const WHOLE_EXPORT = /\bexport\s*\*\s*as\s/
// Up to this many, plain searches are quicker than one pattern.
const FEW_NAMES = 4
// A pattern takes time for each of its alternatives. Past this many, each word of a text is looked up instead.
const MANY_NAMES = 100
// Asking whether a file can reach an app saves time only while there are few apps to ask about.
const FEW_APPS = 8
const WORD = /[\p{ID_Continue}$]+/gu
// The `lazy-app-seo` of `<lazy-app-seo />`, or the `AppSeo` of `'AppSeo'`.
const TAG_OR_QUOTED_WORD = /(?<=[<'"])[^\s/<>'"]+/g

/** The same for `AppSeo`, `app-seo` and `LazyAppSeo`. */
function tagKey(name: string): string {
  const letters = name.toLowerCase().replace(/[^\p{L}\d]/gu, '')
  return letters.replace(/^(?:lazy)+/, '')
}

/** `AppSeo` may also be written `app-seo`. */
function tagPattern(name: string): string {
  return name.replace(/[^\p{L}\d]/gu, '.').replace(/\p{Lu}/gu, letter => `-?[${letter}${letter.toLowerCase()}]`)
}

/** A name in the braces of an import or export, or a member of a module that is taken whole. */
function isImported(text: string, name: string): boolean {
  // `name, other } from` or `name } =`.
  const inBraces = new RegExp(`${escapeName(name)}(?![\\w$])[^{}();=]*\\}\\s*(?:from\\b|=)`)
  return inBraces.test(text) || (text.includes(`.${name}`) && REACHES_WHOLE_MODULE.test(text))
}

/** Tells from its text alone whether a file can use any of some exports. It errs on the side of yes. */
export class Mentions {
  isEmpty = true
  /** Whether it can search a text that has not been decoded. */
  isAscii = true
  private readonly graph: ModuleGraph
  private readonly names = new Set<string>()
  /** Names that count wherever they stand. */
  private readonly foreign = new Set<string>()
  private readonly tags = new Set<string>()
  /** The apps that know those tags. */
  private readonly tagged = new Set<AppInfo>()
  /** The apps that the exports are in. */
  private readonly homes = new Set<AppInfo>()
  private readonly defaults = new ImportTargets()
  private readonly wholes = new ImportTargets()

  private readonly anyName = once(() => {
    const longestFirst = [...this.names].sort((a, b) => b.length - a.length)
    return new RegExp(longestFirst.map(escapeName).join('|'), 'g')
  })
  // `<AppSeo>`, `<lazy-app-seo />` or `'AppSeo'`.
  private readonly anyTag = once(
    () => new RegExp(`[<'"](?:[Ll]azy-?)?(?:${[...this.tags].map(tagPattern).join('|')})[\\s/>'"]`),
  )
  private readonly tagKeys = once(() => new Set([...this.tags].map(tagKey)))

  constructor(graph: ModuleGraph) {
    this.graph = graph
  }

  addExport(file: string, name: string): this {
    this.isEmpty = false
    const isDefault = name === 'default'
    const tags = isDefault ? this.graph.supplied.tagsFor(file) : []
    this.isAscii &&= !NOT_ASCII.test([name, defaultName(file), ...tags.map(({ tag }) => tag)].join())
    this.homes.add(this.graph.workspace.appOf(file))
    const isScript = kindOf(file) === 'script'
    if (isScript) this.wholes.add(file)
    if (!isDefault || isScript) this.names.add(isDefault ? defaultName(file) : name)
    if (isDefault) this.defaults.add(file)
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
    const { boundaries, imports } = this.graph
    const isInReach =
      this.foreign.size > 0 ||
      this.homes.size > FEW_APPS ||
      [...this.homes].some(app => boundaries.mayImport(file, text, app))
    if (!isInReach) return false
    return (
      this.hasTag(file, text) ||
      this.hasName(file, text) ||
      imports.importsAny(file, text, this.defaults) ||
      this.passesOnWhole(file, text)
    )
  }

  private hasTag(file: string, text: string): boolean {
    if (this.tags.size === 0) return false
    const { workspace, modules } = this.graph
    const knowsTags = kindOf(file) === 'vue' && (this.foreign.size > 0 || this.tagged.has(workspace.appOf(file)))
    if (knowsTags && (this.spellsTag(text) || hasUnreadBlock(file, text))) return true
    const importsComponents = modules.vocabulary.componentModules.some(name => text.includes(name))
    return importsComponents && [...this.tags].some(tag => text.includes(tag))
  }

  private spellsTag(text: string): boolean {
    if (this.tags.size <= MANY_NAMES) return this.anyTag().test(text)
    return [...new Set(text.match(TAG_OR_QUOTED_WORD))].some(word => this.tagKeys().has(tagKey(word)))
  }

  private namesIn(text: string): string[] {
    if (this.names.size <= FEW_NAMES) return [...this.names].filter(name => text.includes(name))
    if (this.names.size <= MANY_NAMES) return [...new Set(text.match(this.anyName()))]
    return [...new Set(text.match(WORD))].filter(word => this.names.has(word))
  }

  private hasName(file: string, text: string): boolean {
    return this.namesIn(text).some(
      name => this.foreign.has(name) || this.graph.supplied.autoImport(file, name) || isImported(text, name),
    )
  }

  /** `export * as seo from './seo'` spells none of the names. */
  private passesOnWhole(file: string, text: string): boolean {
    if (this.names.size === 0 || kindOf(file) !== 'script') return false
    return text.includes('* as') && WHOLE_EXPORT.test(text) && this.graph.imports.importsAny(file, text, this.wholes)
  }
}
