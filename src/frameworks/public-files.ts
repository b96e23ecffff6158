import type { PublicFiles } from '../model/types/public-files.ts'
import type { AppFolder } from '../project/apps/app.ts'
import { isCheckoutTop } from '../files/checkouts.ts'
import { namesIn } from '../files/folder.ts'
import { lazyPackage } from '../files/load.ts'
import { folderOf, foldersUp, isFolder, nameOf, relativeTo, statOf } from '../files/paths.ts'
import { readOptional } from '../files/read.ts'

const ignore = lazyPackage<typeof import('ignore')>('ignore')

export interface PublicSetup {
  /** The app's own first. They need not exist. */
  folders: string[]
  /** As the config has it; `/` where it has none. */
  base: unknown
  /** Folders whose files answer the requests that they are named for. */
  routeFolders?: string[]
  /** Whether the config may serve a path that starts with this segment. */
  mayServe: (segment: string) => boolean
}

// Paths of frameworks, hosts and back ends: `/_nuxt/`, `/.well-known/`, `/cdn-cgi/` or `/api/`.
const RESERVED_SEGMENT = /^(?:[_.@~]|(?:api|cdn-cgi|uploads?|media|storage)$)/
// Packages that write icons or a manifest, such as `@vite-pwa/nuxt`, and the names of what they write.
const ICON_WRITER = /pwa|favicon|manifest/
const ICON_OR_MANIFEST = /icon|manifest|pwa|splash|android-chrome|mstile|sw\.js$/i
const COPIES_FILES = /static-copy|plugin-copy|copy-webpack/
// `/shop` or `/shop/`, but not `./` or a URL.
const BASE_PATH = /^\/(?!\/)/

/** A file with a parameter, or a group of routes, may answer any path. */
function hasHandler(folder: string, segment: string): boolean {
  return isFolder(folder) && namesIn(folder).some(name => name.startsWith(segment) || /^[[(]/.test(name))
}

/** A build or a deployment supplies what git is told to leave out. */
function isGitIgnored(file: string): boolean {
  for (const folder of foldersUp(folderOf(file))) {
    const patterns = readOptional(`${folder}/.gitignore`)
    if (patterns && ignore()().add(patterns).ignores(relativeTo(folder, file))) return true
    if (isCheckoutTop(folder)) break
  }
  return false
}

function isWrittenByPackage({ packages }: AppFolder, path: string): boolean {
  return [...packages].some(name => COPIES_FILES.test(name) || (ICON_WRITER.test(name) && ICON_OR_MANIFEST.test(path)))
}

export function publicFilesOf(
  app: AppFolder,
  { folders, base, routeFolders = [], mayServe }: PublicSetup,
): PublicFiles {
  const present = folders.filter(isFolder)
  const has = (path: string): boolean => present.some(folder => statOf(folder + path)?.isFile())
  const mayBeSupplied = (path: string): boolean => {
    const [, segment = ''] = path.split('/')
    return (
      RESERVED_SEGMENT.test(segment) ||
      mayServe(segment) ||
      isWrittenByPackage(app, path) ||
      routeFolders.some(folder => hasHandler(folder, segment)) ||
      present.some(folder => isGitIgnored(folder + path))
    )
  }
  return {
    folder: nameOf(folders[0] ?? ''),
    base: typeof base === 'string' && BASE_PATH.test(base) ? base.replace(/\/?$/, '/') : undefined,
    has,
    lacks: path => present.length > 0 && !has(path) && !mayBeSupplied(path),
  }
}
