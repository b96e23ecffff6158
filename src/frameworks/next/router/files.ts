import type { Placed } from '../../../model/types/span.ts'
import type { Tag } from '../../../model/types/tag.ts'
import type { Tree } from './pages.ts'
import { nameOf } from '../../../files/paths.ts'
import { GAP } from '../../../model/types/value.ts'
import { metaOf, tagOf } from '../metadata/group.ts'
import { valueFrom } from '../metadata/urls.ts'

// The files that Next.js makes tags of. It adds a hash to their URLs, so those are known in part.

// The `icon2` of `icon2.png` or `icon2.tsx`.
const IMAGE_FILE = /^([a-z-]+)\d?\.(?:jpe?g|png|gif|svg|ico|[jt]sx?)$/
const MANIFEST_FILE = /^manifest\.(?:json|webmanifest|[jt]s)$/

function namesIn(tree: Tree, folder: string, kind: string): string[] {
  const names = tree.filesIn(folder).map(nameOf)
  return names.filter(name => IMAGE_FILE.exec(name)?.[1] === kind).map(name => name.replace(/\.\w+$/, ''))
}

/** The tags of `opengraph-image` or `twitter-image` in a folder. */
export function imageTags(tree: Tree, folder: string, kind: string, key: string, at: Placed): Tag[] {
  return namesIn(tree, folder, kind).flatMap(name => [
    metaOf(key, valueFrom(`${GAP}/${name}${GAP}`, at), at),
    ...['width', 'height'].map(side => metaOf(`${key}:${side}`, valueFrom(GAP, at), at)),
  ])
}

/** The icons of the innermost folder that has any. */
export function iconTags(tree: Tree, folders: string[], at: Placed): Tag[] {
  return Object.entries({ icon: 'icon', 'apple-icon': 'apple-touch-icon' }).flatMap(([kind, rel]) => {
    const names = folders.map(folder => namesIn(tree, folder, kind)).findLast(found => found.length > 0) ?? []
    return names.map(name => tagOf('link', { rel, href: valueFrom(`${GAP}/${name}${GAP}`, at) }, at))
  })
}

/** The favicon and the manifest, which count at the top of `app` only. */
export function rootFileTags(tree: Tree, at: Placed): Tag[] {
  return tree.filesIn(tree.folder).flatMap(file => {
    const name = nameOf(file)
    if (name === 'favicon.ico') return tagOf('link', { rel: 'icon', href: valueFrom(`${GAP}/${name}${GAP}`, at) }, at)
    if (!MANIFEST_FILE.test(name)) return []
    return tagOf('link', { rel: 'manifest', href: valueFrom(`${GAP}/manifest.${GAP}`, at) }, at)
  })
}
