import { isCheckoutTop } from '../../files/checkouts.ts'
import { exists, foldersUp, statOf } from '../../files/paths.ts'
import { readSettingsFile } from '../../files/settings-file.ts'
import { messageOf } from '../../model/types/failure.ts'

export interface Manifest {
  folder: string
  name?: string
  version?: string
  /** Of every kind, with their ranges. */
  dependencies: ReadonlyMap<string, string>
  hasWorkspaces: boolean
  /** The commands of `scripts`, by name. */
  scripts?: Record<string, unknown>
  /** Why it could not be read. It then tells nothing, and the rules that need a stack stay quiet. */
  fault?: string
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function readManifest(folder: string): Manifest | undefined {
  const path = `${folder}/package.json`
  if (!statOf(path)) return undefined
  try {
    return manifestFrom(JSON.parse(readSettingsFile(path)), folder)
  } catch (error) {
    return { folder, dependencies: new Map(), hasWorkspaces: false, fault: messageOf(error) }
  }
}

function manifestFrom(json: unknown, folder: string): Manifest {
  if (!isRecord(json)) throw new Error('it must hold an object.')
  const entries = ['peerDependencies', 'optionalDependencies', 'devDependencies', 'dependencies']
    .map(key => json[key])
    .filter(isRecord)
    .flatMap(group => Object.entries(group))
  return {
    folder,
    name: typeof json.name === 'string' ? json.name : undefined,
    version: typeof json.version === 'string' ? json.version : undefined,
    dependencies: new Map(entries.map(([name, range]) => [name, String(range)])),
    hasWorkspaces: 'workspaces' in json,
    scripts: isRecord(json.scripts) ? json.scripts : undefined,
  }
}

/** The root of the monorepo that the folder is in, if it is in one. The search ends at the root of the repository. */
export function workspaceRootOf(folder: string): string | undefined {
  for (const current of foldersUp(folder)) {
    if (exists(`${current}/pnpm-workspace.yaml`) || readManifest(current)?.hasWorkspaces) return current
    if (isCheckoutTop(current)) break
  }
  return undefined
}
