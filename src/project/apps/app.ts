import type { Dialect } from '../../model/types/dialect.ts'
import type { Feature, Major, Rendering, Stack } from '../../model/types/stack.ts'
import type { Linker } from '../../read/linker.ts'
import type { Models } from '../../read/seen/models.ts'
import type { SiteReader } from '../../read/sites/reader.ts'
import type { Modules } from '../modules.ts'
import type { Texts } from '../texts.ts'
import type { Dependencies } from './versions.ts'

/** A package, or a folder with a framework's config, before anything is known of its frameworks. */
export interface AppFolder {
  root: string
  dependencies: Dependencies
  /** What the nearest manifest declares. `dependencies` may be those of the workspace instead. */
  ownPackages: ReadonlySet<string>
  /** What the app can import: declared by it or by its workspace root. */
  packages: ReadonlySet<string>
  /** The path of a config file in its root, given the name before the extension. */
  configFile: (name: string) => string | undefined
  modules: Modules
  /** These search the code of the whole app, without its comments, so ask last. */
  anyFileMatches: (pattern: RegExp) => boolean
  filesMatching: (pattern: RegExp) => string[]
  /** The files whose raw text has the hint, if only in a comment. The caller decides on their syntax. */
  filesWorthParsing: (hint: RegExp) => string[]
  /** How often a global pattern matches in all its files. */
  countMatches: (pattern: RegExp) => number
}

export interface AppInfo extends AppFolder {
  /** Its one framework, then its libraries. */
  frameworks: readonly AppSupport[]
  readonly stack: Stack
}

/** The start of an import, and the folder or file that it stands for. */
export type Alias = [name: string, path: string]

export interface ExportRef {
  file: string
  name: string
}

/** What a framework may look at to tell which names an app's files get without an import. */
export interface Surroundings {
  /** Sorted. Those of the app and its parts are among them. */
  files: readonly string[]
  texts: Texts
  fileFor: (from: string, source: string) => string | undefined
}

/** Where a framework may look for the values that it supplies. */
export interface ValueSources {
  linker: Linker
  texts: Texts
  /** The source files of the app. */
  files: () => readonly string[]
  /** What a JSON or YAML file holds. Undefined when it cannot be read. */
  dataIn: (file: string) => unknown
}

/** The part of a framework that tells what an app is made of. */
export interface AppSupport extends SiteReader {
  /** As reports name it. */
  name: string
  detect: (app: AppFolder) => boolean
  /** It is used beside a framework. Of those that are not libraries, an app has the first that it is detected as. */
  isLibrary?: boolean
  /** In a workspace, the manifest with one of these tells the app's stack. */
  packages?: readonly string[]
  /** With one of those packages, a library owns the document head. */
  managesHead?: boolean
  /** The unhead that it brings, in place of any that the app declares. */
  unhead?: (app: AppFolder) => Major | undefined
  /** What rules may know of its apps. An earlier framework's facts outrank a later one's. */
  facts?: (app: AppFolder, unhead: Major | undefined) => Partial<Stack>
  /** Whether it gives the app this set-up. Undefined leaves that to a search of the app's files. */
  provides?: (feature: Feature, app: AppFolder) => boolean | undefined
  /** Why a server that renders a page may still not send the tags of this dialect. */
  whyUnserved?: (dialect: Dialect, app: AppFolder) => Rendering | undefined
  /** What its own functions and globals give, such as `useRoute()`. Those of an earlier framework come first. */
  models?: (app: AppInfo, sources: ValueSources) => Models[]
  /** Where its apps may keep the HTML that every page starts from. `audit` checks those that exist. */
  htmlTemplates?: (app: AppFolder) => string[]
  /** The roots of all that an app is merged from, inside its folder or not. */
  parts?: (app: AppFolder) => string[]
  /** The packages in a folder of this name may be parts of the app around them. */
  partsFolder?: string
  /** Other packages reach the files of its apps only by spelling the app's name. */
  isSelfContained?: boolean

  /** Where an import may lead by its conventions. A generated tsconfig is not there before the first build. */
  pathsFor?: (source: string, file: string, app: AppFolder) => string[]
  /** Whether its tools write this module, with no head code in it. A fresh checkout lacks such a one. */
  generates?: (source: string) => boolean
  /** The aliases that its config declares. */
  aliases?: (app: AppFolder) => Alias[]
  /** Its paths and aliases are tried before those of a tsconfig. */
  outranksTsconfig?: boolean

  /** The folders whose exports need no import, and the names that its config lists one by one. */
  autoImports?: (app: AppFolder, around: Surroundings) => { folders: string[]; listed?: [string, ExportRef][] }
  /** The components that templates can use without an import. The first of a name wins. */
  components?: (app: AppFolder, around: Surroundings) => [name: string, file: string][]
  /** Its config may register components from any folder, those of pages and layouts too. */
  registersAnyFolder?: (app: AppFolder) => boolean
}

export function declares({ dependencies }: AppFolder, ...names: string[]): boolean {
  return names.some(name => dependencies.manifest.dependencies.has(name))
}

export function partsOf(app: AppInfo): string[] {
  return app.frameworks.flatMap(framework => framework.parts?.(app) ?? [])
}
