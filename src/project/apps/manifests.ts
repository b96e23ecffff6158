import { existsSync } from 'node:fs'
import { foldersUp } from '../../files/paths.ts'
import { readOptional } from '../../files/read.ts'

export interface Manifest {
  folder: string
  name?: string
  version?: string
  /** Of every kind, with their ranges. */
  dependencies: ReadonlyMap<string, string>
  hasWorkspaces: boolean
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    // A broken manifest tells nothing about the stack, and the rules that need one stay quiet.
    return undefined
  }
}

export function readManifest(folder: string): Manifest | undefined {
  const text = readOptional(`${folder}/package.json`)
  if (text === undefined) return undefined
  const parsed = parseJson(text)
  const json = isRecord(parsed) ? parsed : {}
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
  }
}

/** The root of the monorepo that the folder is in, if it is in one. The search ends at the root of the repository. */
export function workspaceRootOf(folder: string): string | undefined {
  for (const current of foldersUp(folder)) {
    if (existsSync(`${current}/pnpm-workspace.yaml`) || readManifest(current)?.hasWorkspaces) return current
    if (existsSync(`${current}/.git`)) break
  }
  return undefined
}
