import type { Stack } from '../../model/types/stack.ts'
import type { Listing } from '../../files/walk.ts'
import type { Manifest } from './manifests.ts'
import type { Modules } from '../modules.ts'
import type { NuxtApp } from '../nuxt.ts'
import type { Texts } from '../texts.ts'
import { existsSync } from 'node:fs'
import { folderOf, foldersUp, isInside, nameOf, pathsIn } from '../../files/paths.ts'
import { walk } from '../../files/walk.ts'
import { readManifest, workspaceRootOf } from './manifests.ts'
import { nuxtConfigIn, readNuxtApp } from '../nuxt.ts'
import { declaresStack, readStack } from './stack.ts'

/** A package, or a folder with a Nuxt config. */
export interface AppInfo {
  root: string
  stack: Stack
  nuxt?: NuxtApp
}

export function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>()
  return key => {
    if (!known.has(key)) known.set(key, compute(key))
    return known.get(key) as Value
  }
}

/** The files around a folder and the apps that they belong to. Nothing is looked at before it is asked for. */
export class Workspace {
  readonly root: string
  private readonly texts: Texts
  private readonly modules: Modules
  private listed?: Listing
  readonly manifestIn = remembered(readManifest)
  private readonly configIn = remembered((folder: string) =>
    this.walkedFolders.has(folder) && !this.configFolders.has(folder) ? undefined : nuxtConfigIn(folder),
  )
  private readonly walked = remembered((folder: string) => walk(folder).files)
  private configFolders = new Set<string>()
  /** The listing says what these hold, so the disk need not be asked again. */
  private walkedFolders = new Set<string>()
  private readonly appAt = remembered((root: string) => this.readApp(root))
  private readonly appRootOf: (folder: string) => string = remembered((folder: string) => this.findAppRoot(folder))
  /** The other apps that have this one as a Nuxt layer. */
  readonly appsExtending = remembered((layer: AppInfo) =>
    [...this.configFolders]
      .map(folder => this.appAt(this.appRootOf(folder)))
      .filter(app => app !== layer && app.nuxt?.layers.some(({ root }) => root === layer.root)),
  )

  readonly filesOf = remembered((app: AppInfo) => this.filesIn(app.root).filter(file => this.appOf(file) === app))

  constructor(root: string, texts: Texts, modules: Modules) {
    this.modules = modules
    this.root = root
    this.texts = texts
  }

  /** It reaches past the root to the rest of the app or monorepo, since what is checked depends on that. */
  listing(): Listing {
    if (this.listed) return this.listed
    const app = this.appAt(this.appRootOf(this.root))
    const scope = workspaceRootOf(this.root) ?? (app.stack.framework === 'none' ? this.root : app.root)
    const outside = app.nuxt?.layers.map(layer => layer.root).filter(layer => !isInside(scope, layer)) ?? []
    const parts = [scope, ...outside].map(walk)
    if (scope !== this.root && !parts[0]?.files.some(file => isInside(this.root, file))) parts.push(walk(this.root))
    const files = [...new Set([...parts.flatMap(part => part.files), ...this.texts.unsaved.keys()])].sort()
    this.configFolders = new Set(files.filter(file => file.includes('/nuxt.config.')).map(folderOf))
    this.walkedFolders = new Set(parts.flatMap(part => part.folders))
    return (this.listed = {
      files,
      folders: [...this.walkedFolders],
      packages: parts.flatMap(part => part.packages),
      unreadable: parts.flatMap(part => part.unreadable),
    })
  }

  filesIn(folder: string): string[] {
    return pathsIn(folder, this.listing().files)
  }

  isListed(): boolean {
    return this.listed !== undefined
  }

  /** The files that an app's auto-imports can come from. An editor need not list a whole monorepo for them. */
  filesNear({ root, nuxt, stack }: AppInfo): readonly string[] {
    if (this.listed || (!nuxt && stack.framework !== 'vue')) return this.listed?.files ?? []
    return [...new Set((nuxt?.layers.map(layer => layer.root) ?? [root]).flatMap(folder => this.walked(folder)))].sort()
  }

  appOf(file: string): AppInfo {
    return this.appAt(this.appRootOf(folderOf(file)))
  }

  private findAppRoot(folder: string): string {
    const parent = folderOf(folder)
    const isWalked = this.walkedFolders.has(folder)
    const outer = (): string =>
      parent === folder || (!isWalked && existsSync(`${folder}/.git`)) ? this.root : this.appRootOf(parent)
    const hasManifest = isWalked ? this.listed?.packages.includes(folder) : existsSync(`${folder}/package.json`)
    if (!hasManifest && !this.configIn(folder)) return outer()
    if (hasManifest && nameOf(parent) !== 'layers') return folder
    // A layer inside an app is part of that app.
    const owner = outer()
    return owner !== folder &&
      isInside(owner, folder) &&
      this.appAt(owner).nuxt?.layers.some(layer => layer.root === folder)
      ? owner
      : folder
  }

  private readApp(root: string): AppInfo {
    const top = workspaceRootOf(root)
    const own = [...foldersUp(root)].map(folder => this.manifestIn(folder)).find(Boolean)
    const manifests = [own, top ? this.manifestIn(top) : undefined].filter(manifest => manifest !== undefined)
    const manifest: Manifest = manifests.find(declaresStack) ??
      own ?? { folder: root, dependencies: new Map(), hasWorkspaces: false }
    const nuxt =
      this.configIn(root) || own?.dependencies.has('nuxt') || own?.dependencies.has('nuxt-edge')
        ? readNuxtApp(root, this.modules)
        : undefined
    const app: AppInfo = {
      root,
      nuxt,
      stack: readStack({
        root,
        dependencies: { manifest, top: top ?? manifest.folder },
        manifests,
        nuxt,
        anyFileMatches: pattern => this.filesOf(app).some(file => pattern.test(this.texts.searchableOf(file))),
      }),
    }
    return app
  }
}
