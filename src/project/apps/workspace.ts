import type { Listing } from '../../files/walk.ts'
import type { Memory } from '../memory.ts'
import type { Modules } from '../modules.ts'
import type { Texts } from '../texts.ts'
import type { AppFolder, AppInfo, AppSupport } from './app.ts'
import type { Manifest } from './manifests.ts'
import { isCheckoutTop } from '../../files/checkouts.ts'
import { noteLook } from '../../files/looks.ts'
import { exists, folderOf, foldersUp, isInside, nameOf, pathsIn } from '../../files/paths.ts'
import { groupBy } from '../../model/utils/group.ts'
import { Memo, once, remembered } from '../../model/utils/remembered.ts'
import { isAppConfig } from '../../syntax/vocabulary.ts'
import { partsOf } from './app.ts'
import { readManifest, workspaceRootOf } from './manifests.ts'
import { declaresStack, detectFrameworks, readStack } from './stack.ts'

const CONFIG_EXTENSIONS = ['ts', 'js', 'mjs', 'mts', 'cjs']

/** The path of a config file, given its name before the extension. */
export function configFileIn(folder: string, name: string): string | undefined {
  return CONFIG_EXTENSIONS.map(extension => `${folder}/${name}.${extension}`).find(exists)
}

/** The files around a folder and the apps that they belong to. Nothing is looked at before it is asked for. */
export class Workspace {
  readonly root: string
  private readonly texts: Texts
  private readonly modules: Modules
  private readonly frameworks: readonly AppSupport[]
  private readonly memory: Memory
  /** The roots that `include` added to the listing. */
  private included: readonly string[] = []
  private readonly listings = new Memo<readonly string[], Listing>()
  /** The listing says what these hold, so the disk need not be asked again. */
  private walkedFolders = new Set<string>()
  private configFolders = new Set<string>()
  private packageFolders = new Set<string>()

  readonly manifestIn = remembered(readManifest)
  readonly filesOf = remembered((app: AppInfo) => this.filesIn(app.root).filter(file => this.appOf(file) === app))

  private readonly appAt = remembered((root: string) => this.readApp(root))
  private readonly appRootOf: (folder: string) => string = remembered((folder: string) => this.findAppRoot(folder))
  private readonly partUsersAmong = remembered((configFolders: ReadonlySet<string>) => {
    this.dependOnListing()
    const apps = [...configFolders].map(folder => this.appAt(this.appRootOf(folder)))
    const uses = apps.flatMap(app => partsOf(app).map(root => ({ part: root, app })))
    return groupBy(uses, use => use.part)
  })

  constructor(root: string, texts: Texts, modules: Modules, frameworks: readonly AppSupport[], memory: Memory) {
    this.memory = memory
    this.root = root
    this.texts = texts
    this.modules = modules
    this.frameworks = frameworks
  }

  /** It reaches past the root to the rest of the app or monorepo, since what is checked depends on that. */
  listing(): Listing {
    return this.listings.get(this.included, () => this.list())
  }

  /** For work that learns which files exist in some other way. It does not start a walk. */
  dependOnListing(): void {
    if (this.isListed()) this.listing()
  }

  /** Adds the apps of files that were named in a place that the walk passes over, such as a worktree. Call it first. */
  include(files: readonly string[]): void {
    const listed = new Set(this.listing().files)
    const roots = files.filter(file => !listed.has(file)).map(file => this.appRootOf(folderOf(file)))
    const unwalked = [...new Set(roots)].filter(root => !isInside(root, this.root) && !this.walkedFolders.has(root))
    if (unwalked.length > 0) this.included = unwalked
  }

  filesIn(folder: string): string[] {
    return pathsIn(folder, this.listing().files)
  }

  isListed(): boolean {
    return this.listings.peek(this.included) !== undefined
  }

  /** The files that an app's auto-imports can come from. An editor need not list a whole monorepo for them. */
  filesNear(app: AppInfo): readonly string[] {
    if (this.isListed()) return this.listing().files
    if (!app.frameworks.some(framework => framework.components)) return []
    const folders = new Set([app.root, ...partsOf(app)])
    return [...new Set([...folders].flatMap(folder => this.memory.walk(folder).files))].sort()
  }

  appOf(file: string): AppInfo {
    return this.appAt(this.appRootOf(folderOf(file)))
  }

  /** The other apps that have this one as a part. */
  appsExtending(part: AppInfo): AppInfo[] {
    const uses = this.partUsersAmong(this.configFolders).get(part.root) ?? []
    return uses.map(({ app }) => app).filter(app => app !== part)
  }

  private list(): Listing {
    const walks = [...this.walkAroundRoot(), ...this.included.map(root => this.memory.walk(root))]
    const files = [...new Set([...walks.flatMap(each => each.files), ...this.texts.unsaved.keys()])].sort()
    this.configFolders = new Set(files.filter(file => isAppConfig(file, this.modules.vocabulary)).map(folderOf))
    this.walkedFolders = new Set(walks.flatMap(each => each.folders))
    this.packageFolders = new Set(walks.flatMap(each => each.packages))
    return {
      files,
      folders: [...this.walkedFolders],
      packages: [...this.packageFolders],
      checkouts: walks.flatMap(each => each.checkouts),
      unreadable: walks.flatMap(each => each.unreadable),
    }
  }

  private walkAroundRoot(): Listing[] {
    const app = this.appAt(this.appRootOf(this.root))
    const scope = workspaceRootOf(this.root) ?? (app.stack.framework ? app.root : this.root)
    const walk = (folder: string): Listing => this.memory.walk(folder)
    const inScope = walk(scope)
    const outside = partsOf(app).filter(part => !isInside(scope, part))
    // The walk from above passes over a root that is ignored or linked.
    const missesRoot = scope !== this.root && !inScope.files.some(file => isInside(this.root, file))
    return [inScope, ...outside.map(walk), ...(missesRoot ? [walk(this.root)] : [])]
  }

  private hasConfig(folder: string): boolean {
    if (this.walkedFolders.has(folder) && !this.configFolders.has(folder)) return false
    return this.modules.vocabulary.configNames.some(name => configFileIn(folder, name))
  }

  private findAppRoot(folder: string): string {
    const parent = folderOf(folder)
    const isWalked = this.walkedFolders.has(folder)
    // The listing answers for a walked folder, with no look at the disk that would note it.
    if (isWalked) noteLook(folder)
    const isTop = (): boolean => parent === folder || (!isWalked && isCheckoutTop(folder))
    const outer = (): string => (isTop() ? this.root : this.appRootOf(parent))
    const hasManifest = isWalked ? this.packageFolders.has(folder) : exists(`${folder}/package.json`)
    if (!hasManifest && !this.hasConfig(folder)) return outer()
    if (hasManifest && !this.frameworks.some(({ partsFolder }) => partsFolder === nameOf(parent))) return folder
    const owner = outer()
    const isPartOfOwner = owner !== folder && isInside(owner, folder) && partsOf(this.appAt(owner)).includes(folder)
    return isPartOfOwner ? owner : folder
  }

  private readApp(root: string): AppInfo {
    const top = workspaceRootOf(root)
    const own = [...foldersUp(root)].map(folder => this.manifestIn(folder)).find(Boolean)
    const manifests = [own, top ? this.manifestIn(top) : undefined].filter(manifest => manifest !== undefined)
    const empty: Manifest = { folder: root, dependencies: new Map(), hasWorkspaces: false }
    const manifest = manifests.find(each => declaresStack(each, this.frameworks)) ?? own ?? empty
    const folder: AppFolder = {
      root,
      dependencies: { manifest, top: top ?? manifest.folder },
      ownPackages: new Set(own?.dependencies.keys()),
      packages: new Set(manifests.flatMap(each => [...each.dependencies.keys()])),
      configFile: remembered(name => configFileIn(root, name)),
      modules: this.modules,
      anyFileMatches: pattern => this.filesOf(app).some(file => this.modules.matches(file, pattern)),
      filesMatching: pattern => this.filesOf(app).filter(file => this.modules.matches(file, pattern)),
      filesWorthParsing: hint => this.filesOf(app).filter(file => hint.test(this.texts.searchableOf(file))),
      countMatches: pattern =>
        this.filesOf(app).flatMap(file => this.modules.codeWith(file, pattern).match(pattern) ?? []).length,
    }
    const frameworks = detectFrameworks(folder, this.frameworks)
    const stack = once(() => readStack(app, frameworks, this.frameworks))
    const app: AppInfo = {
      ...folder,
      frameworks,
      get stack() {
        return stack()
      },
    }
    return app
  }
}
