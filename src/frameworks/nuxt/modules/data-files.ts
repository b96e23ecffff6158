import type { NuxtApp } from '../layers.ts'
import type { Setting } from './module.ts'
import { pathsBelow } from '../../../files/folder.ts'
import { statOf } from '../../../files/paths.ts'

/** Files beside the sources, such as messages and images: those at or under these paths, with such a name. */
export interface DataFiles {
  paths: string[]
  name?: RegExp
}

function filesAt(path: string): string[] {
  const stats = statOf(path)
  if (!stats?.isDirectory()) return stats ? [path] : []
  try {
    return pathsBelow(path)
  } catch {
    // The walk of the project reports a folder that cannot be listed.
    return []
  }
}

export function filesMatching({ layers }: NuxtApp, { paths, name }: DataFiles): string[] {
  const folders = new Set(layers.flatMap(({ root, srcDir }) => [root, srcDir]))
  const files = [...folders].flatMap(folder => paths.flatMap(path => filesAt(`${folder}/${path}`)))
  return files.filter(file => name?.test(file) ?? true)
}

export function textsMatching({ nuxt, project }: Setting, files: DataFiles): string[] {
  return filesMatching(nuxt, files).map(file => project.texts.textOf(file, true))
}
