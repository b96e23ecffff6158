import type { AppInfo } from '../apps/app.ts'
import type { Workspace } from '../apps/workspace.ts'
import { lazyPackage } from '../../files/load.ts'
import { absolute, folderOf, realPathOf, statOf, toPosix } from '../../files/paths.ts'
import { isSourceFile } from '../../files/walk.ts'
import { aliasedPaths, customaryPaths } from './aliases.ts'
import { Tsconfigs } from './tsconfigs.ts'
import { Memo, once, remembered } from '../../model/utils/remembered.ts'

const oxcResolver = lazyPackage<typeof import('oxc-resolver')>('oxc-resolver')

const OPTIONS = {
  extensions: ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.vue', '.svelte'],
  extensionAlias: {
    '.js': ['.js', '.ts', '.tsx'],
    '.jsx': ['.jsx', '.tsx'],
    '.mjs': ['.mjs', '.mts'],
    '.cjs': ['.cjs', '.cts'],
  },
  conditionNames: ['source', 'svelte', 'import', 'require', 'default'],
  mainFields: ['source', 'module', 'main'],
}

// `$shared/seo`, `@parts/seo` or `parts/Seo.vue`, but not `./seo` or `~/seo`.
const UNKNOWN_ALIAS = /^(?![.~@]+\/)(?:[$#@~][^.]*|.*\.(?:vue|svelte|astro|[jt]sx))$/

// `./seo`, `~/seo`, `#seo`, `$lib/seo` or `@/seo`.
const LOCAL_START = /^[.~#$]|^@\//
// `C:/site`.
const DRIVE = /^[A-Z]:\//
// The `@acme/ui` of `@acme/ui/seo`.
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/]+/

const packageNameIn = (source: string): string => PACKAGE_NAME.exec(source)?.[0] ?? source

// `./seo`, `/site/seo` or `C:/site/seo`.
const PATH_START = /^(?:[./]|[A-Z]:\/)/
// What oxc-resolver says of a package.json that it cannot read, as one in UTF-16.
const MANIFEST_ERROR = /^JSONError|valid UTF-8|^Permission denied/

/** Finds a file by its extension alone, with no look at a package.json. */
function probe(path: string): string | undefined {
  const { extensions, extensionAlias } = OPTIONS
  const aliased = Object.entries(extensionAlias).flatMap(([written, meant]) =>
    path.endsWith(written) ? meant.map(extension => path.slice(0, -written.length) + extension) : [],
  )
  const completed = [path, `${path}/index`].flatMap(stem => extensions.map(extension => stem + extension))
  const found = [path, ...aliased, ...completed].find(each => statOf(each)?.isFile())
  return found && realPathOf(found)
}

/** Finds the source file of the project that an import names. Installed packages are not the project's. */
export class Resolver {
  readonly tsconfigs = new Tsconfigs()
  private readonly workspace: Workspace
  private readonly aliasesOf = remembered((app: AppInfo) => app.frameworks.flatMap(each => each.aliases?.(app) ?? []))
  private readonly resolved = new Memo<string, string | undefined>()
  private readonly plain = once(() => new (oxcResolver().ResolverFactory)(OPTIONS))
  private readonly withTsconfig = once(() => new (oxcResolver().ResolverFactory)({ ...OPTIONS, tsconfig: 'auto' }))
  private readonly packageFolders = once(
    () => new Map(this.workspace.listing().packages.map(folder => [this.workspace.manifestIn(folder)?.name, folder])),
  )

  constructor(workspace: Workspace) {
    this.workspace = workspace
  }

  fileFor(from: string, source: string): string | undefined {
    if (source.startsWith('/') || DRIVE.test(source)) return isSourceFile(source) ? source : undefined
    return this.resolved.get(`${folderOf(from)}\0${source}`, () => {
      const path = this.find(from, source)
      const isOwnSource = path && !path.includes('/node_modules/') && isSourceFile(path)
      return isOwnSource ? path : undefined
    })
  }

  /** The JSON file of the project that an import names. */
  dataFileFor(from: string, source: string): string | undefined {
    const path = this.find(from, source)
    return path?.endsWith('.json') && !path.includes('/node_modules/') ? path : undefined
  }

  /** Whether the import can only be meant for a file of the project, found or not. */
  looksLocal(from: string, source: string): boolean {
    if (LOCAL_START.test(source)) return true
    const name = packageNameIn(source)
    const namesFile = source !== name || isSourceFile(source)
    return namesFile && !this.workspace.appOf(from).stack.packages.has(name)
  }

  /** An import of source code through an alias that only the bundler knows. */
  isLost(from: string, source: string): boolean {
    // unplugin-icons makes these from pictures.
    if (source.startsWith('~icons/')) return false
    return UNKNOWN_ALIAS.test(source) && this.looksLocal(from, source) && !this.fileFor(from, source)
  }

  private byPath(folder: string, request: string): string | undefined {
    const { path, error = '' } = this.plain().sync(folder, request)
    if (MANIFEST_ERROR.test(error) && PATH_START.test(request)) return probe(absolute(folder, request))
    return path && toPosix(path)
  }

  private find(from: string, source: string): string | undefined {
    // oxc-resolver does not tell where it looks, so any file that comes or goes may change its answer.
    this.workspace.dependOnListing()
    const folder = folderOf(from)
    if (source.startsWith('.')) return this.byPath(folder, source)
    const app = this.workspace.appOf(from)
    const firstOf = (paths: string[]): string | undefined => paths.map(path => this.byPath(folder, path)).find(Boolean)
    const isTsconfigLast = app.frameworks.some(framework => framework.outranksTsconfig)
    const byConvention = (): string | undefined =>
      firstOf([
        ...app.frameworks.flatMap(framework => framework.pathsFor?.(source, from, app) ?? []),
        ...(isTsconfigLast ? [] : customaryPaths(source, app.root)),
      ])
    const byAlias = (): string | undefined =>
      app.stack.packages.has(packageNameIn(source)) ? undefined : firstOf(aliasedPaths(source, this.aliasesOf(app)))
    const byTsconfig = (): string | undefined => {
      const mapped = (): string | undefined => firstOf(this.tsconfigs.pathsFor(source, folder))
      const own = this.tsconfigs.arePlainAt(folder) ? undefined : mapped()
      if (own) return own
      const { path, error = '' } = this.withTsconfig().resolveFileSync(from, source)
      if (MANIFEST_ERROR.test(error)) return mapped()
      return path && toPosix(path)
    }
    const found = isTsconfigLast
      ? (byConvention() ?? byAlias() ?? byTsconfig())
      : (byTsconfig() ?? byConvention() ?? byAlias())
    return found ?? this.inWorkspace(source)
  }

  /** A package of the same monorepo, before it is linked or built. */
  private inWorkspace(source: string): string | undefined {
    if (!this.workspace.isListed()) return undefined
    const name = packageNameIn(source)
    const rest = source.slice(name.length)
    const folder = this.packageFolders().get(name)
    return folder && [source, `.${rest}`, `./src${rest}`].map(request => this.byPath(folder, request)).find(Boolean)
  }
}
