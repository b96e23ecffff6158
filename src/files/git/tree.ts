import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { Failure } from '../../model/types/failure.ts'
import { absolute, folderOf, isInside } from '../paths.ts'
import { git } from './git.ts'

/** The modes of a tree's entries: git-scm.com/docs/gitformat-index */
const LINK = '120000'
const SUBMODULE = '160000'
/** `100644 blob 3f2a…`, a tab, and the path. */
const TREE_LINE = /^(\d+) \w+ (\w+)\t(.+)$/s
/** Only their names can matter, so they are written empty. */
const MEDIA = /\.(?:png|jpe?g|gif|webp|avif|ico|psd|mp[34]|mov|webm|ogg|wav|woff2?|[ot]tf|pdf|zip|gz|wasm|glb)$/i
/** Segments that would lead out of the copy, and packages, which come from the work tree. */
const NEVER_COPIED = /(?:^|[/\\])(?:\.\.|\.git|node_modules)(?:[/\\]|$)/i
/** So that a large repository is never in memory at once. */
const FILES_PER_BATCH = 2000

interface TreeEntry {
  mode: string
  id: string
  path: string
}

function incomplete(top: string, commit: string): Failure {
  const advice = 'Fetch them. A clone with --filter leaves them out.'
  return new Failure('missing-objects', `The repository in ${top} lacks files of ${commit.slice(0, 7)}. ${advice}`)
}

async function entriesOf(top: string, commit: string): Promise<TreeEntry[]> {
  const { ok, output } = await git(top, ['ls-tree', '-r', '-z', '--full-tree', commit])
  if (!ok) throw incomplete(top, commit)
  return output
    .toString()
    .split('\0')
    .flatMap(line => {
      const [, mode = '', id = '', path] = TREE_LINE.exec(line) ?? []
      return path && !NEVER_COPIED.test(path) ? { mode, id, path } : []
    })
}

/** As they are stored: `git checkout` and `git archive` would run the repository's filters. */
async function* blobsOf(top: string, commit: string, entries: TreeEntry[]): AsyncGenerator<[string, Buffer]> {
  for (let from = 0; from < entries.length; from += FILES_PER_BATCH) {
    const batch = entries.slice(from, from + FILES_PER_BATCH)
    const { ok, output } = await git(top, ['cat-file', '--batch'], batch.map(({ id }) => `${id}\n`).join(''))
    let at = 0
    for (const { path } of batch) {
      const start = output.indexOf('\n', at) + 1
      const [, type, size] = output.toString('latin1', at, start - 1).split(' ')
      if (!ok || type !== 'blob') throw incomplete(top, commit)
      yield [path, output.subarray(start, start + Number(size))]
      at = start + Number(size) + 1
    }
  }
}

/** Makes a link unless the name is taken. A junction needs no privilege on Windows. */
export function link(target: string, path: string): void {
  try {
    symlinkSync(target, path, 'junction')
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
  }
}

/** A work tree, and the folder that stands for it. */
export interface Mirror {
  top: string
  copy: string
}

/** Where a path of the work tree is in the copy. A path outside stays as it is. */
export function inCopy({ top, copy }: Mirror, path: string): string {
  return isInside(top, path) ? copy + path.slice(top.length) : path
}

/** Writes the files of a commit into the copy. Returns their folders, as paths of the work tree. */
export async function writeTree(mirror: Mirror, commit: string, top = mirror.top): Promise<string[]> {
  const entries = await entriesOf(top, commit)
  const placeOf = (path: string): string => inCopy(mirror, `${top}/${path}`)
  const folders = [...new Set([top, ...entries.map(({ path }) => folderOf(`${top}/${path}`))])]
  for (const folder of folders) mkdirSync(inCopy(mirror, folder), { recursive: true })

  const files = entries.filter(({ mode }) => mode !== LINK && mode !== SUBMODULE)
  const texts = files.filter(({ path }) => !MEDIA.test(path))
  for (const { path } of files) if (MEDIA.test(path)) writeFileSync(placeOf(path), '')
  for await (const [path, bytes] of blobsOf(top, commit, texts)) writeFileSync(placeOf(path), bytes)

  // A submodule that is not checked out is empty on both sides.
  const submodules = entries.filter(({ mode, path }) => mode === SUBMODULE && existsSync(`${top}/${path}/.git`))
  for (const { id, path } of submodules) folders.push(...(await writeTree(mirror, id, `${top}/${path}`)))

  // Links come last, so that no file is written through one.
  const links = entries.filter(({ mode }) => mode === LINK)
  for await (const [path, target] of blobsOf(top, commit, links))
    link(inCopy(mirror, absolute(top, folderOf(`./${path}`), target.toString())), placeOf(path))
  return folders
}
