import type { ResolverFactory } from 'oxc-resolver'
import type { AppInfo, Workspace } from './workspace.ts'
import { lazyPackage } from '../files/load.ts'
import { absolute, folderOf, isInside, toPosix } from '../files/paths.ts'
import { isSourceFile } from '../files/walk.ts'
import { layerPath } from './nuxt.ts'
import { settingAt } from './static-config.ts'

const oxcResolver = lazyPackage<typeof import('oxc-resolver')>('oxc-resolver')

const OPTIONS = {
  extensions: ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.vue', '.svelte'],
  extensionAlias: { '.js': ['.js', '.ts', '.tsx'], '.jsx': ['.jsx', '.tsx'], '.mjs': ['.mjs', '.mts'], '.cjs': ['.cjs', '.cts'] },
  conditionNames: ['source', 'svelte', 'import', 'require', 'default'],
  mainFields: ['source', 'module', 'main'],
}

/** Where the aliases that frameworks set up point. Their generated tsconfig is not there before the first build. */
function conventionalPaths(source: string, file: string, { root, nuxt }: AppInfo): string[] {
  const [, alias = '', rest = ''] = /^([^/]*)(.*)$/.exec(source) ?? []
  if (!nuxt) return alias === '$lib' ? [`${root}/src/lib${rest}`] : alias === '@' || alias === '~' ? [`${root}/src${rest}`, root + rest] : []
  const layers = nuxt.layers.toSorted((a, b) => Number(isInside(b.root, file)) * b.root.length - Number(isInside(a.root, file)) * a.root.length)
  if (['~', '@', '~~', '@@'].includes(alias)) return layers.map(layer => layerPath(layer, `${alias}/.${rest}`))
  if (alias === '#shared') return layers.map(layer => `${layer.root}/shared${rest}`)
  if (alias === '#layers') return [`${root}/layers${rest}`]
  return layers.flatMap((layer) => {
    const custom = settingAt(layer.config, 'alias', alias)
    return typeof custom === 'string' ? [absolute(layer.root, custom) + rest] : []
  })
}

/** Finds the source file of the project that an import names. Installed packages are not the project's. */
export class Resolver {
  private readonly workspace: Workspace
  private readonly resolved = new Map<string, string | undefined>()
  private withTsconfig?: ResolverFactory
  private plain?: ResolverFactory
  private packageFolders?: Map<string | undefined, string>

  constructor(workspace: Workspace) {
    this.workspace = workspace
  }

  fileFor(from: string, source: string): string | undefined {
    if (source.startsWith('/') || /^[A-Z]:\//.test(source)) return isSourceFile(source) ? source : undefined
    const key = `${folderOf(from)}\0${source}`
    if (!this.resolved.has(key)) {
      const path = this.find(from, source)
      this.resolved.set(key, path && !path.includes('/node_modules/') && isSourceFile(path) ? path : undefined)
    }
    return this.resolved.get(key)
  }

  /** Whether the import can only be meant for a file of the project, found or not. */
  looksLocal(from: string, source: string): boolean {
    const name = /^(?:@[^/]+\/)?[^/]+/.exec(source)?.[0] ?? source
    return /^[.~#$]|^@\//.test(source) || (source !== name && !this.workspace.appOf(from).stack.packages.has(name))
  }

  private byPath(folder: string, request: string): string | undefined {
    this.plain ??= new (oxcResolver().ResolverFactory)(OPTIONS)
    const { path } = this.plain.sync(folder, request)
    return path && toPosix(path)
  }

  private find(from: string, source: string): string | undefined {
    const folder = folderOf(from)
    if (source.startsWith('.')) return this.byPath(folder, source)
    const app = this.workspace.appOf(from)
    const byConvention = (): string | undefined => conventionalPaths(source, from, app).map(path => this.byPath(folder, path)).find(Boolean)
    const byTsconfig = (): string | undefined => {
      this.withTsconfig ??= new (oxcResolver().ResolverFactory)({ ...OPTIONS, tsconfig: 'auto' })
      const { path } = this.withTsconfig.resolveFileSync(from, source)
      return path && toPosix(path)
    }
    return (app.nuxt ? byConvention() ?? byTsconfig() : byTsconfig() ?? byConvention()) ?? this.inWorkspace(source)
  }

  /** A package of the same monorepo, before it is linked or built. */
  private inWorkspace(source: string): string | undefined {
    if (!this.workspace.isListed()) return undefined
    this.packageFolders ??= new Map(this.workspace.listing().packages.map(folder => [this.workspace.manifestIn(folder)?.name, folder]))
    const [, name, rest = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(source) ?? []
    const folder = this.packageFolders.get(name)
    return folder && [source, `.${rest}`, `./src${rest}`].map(request => this.byPath(folder, request)).find(Boolean)
  }
}
