import type { Gap } from '../../../model/types/app.ts'
import type { Placed } from '../../../model/types/span.ts'
import type { AppInfo } from '../../../project/apps/app.ts'
import type { Project } from '../../../project/project.ts'
import type { Contributions, Contributor, Page } from '../../framework.ts'
import type { Segment } from '../metadata/segment.ts'
import type { Tree } from './pages.ts'
import { folderOf, nameOf } from '../../../files/paths.ts'
import { GAP } from '../../../model/types/value.ts'
import { once, remembered } from '../../../model/utils/remembered.ts'
import { startOf } from '../../../project/tables/loading.ts'
import { gapIn } from '../../framework.ts'
import { settingOf } from '../config.ts'
import { METADATA, NEXT_HEAD } from '../dialects.ts'
import { foldersTo } from '../folders.ts'
import { filledIn } from '../metadata/filled-in.ts'
import { emptyGroup, metaOf, tagOf } from '../metadata/group.ts'
import { Merged } from '../metadata/merge.ts'
import { METADATA_EXPORTS, segmentIn, VIEWPORT_EXPORTS } from '../metadata/segment.ts'
import { withOneViewport } from '../metadata/viewport.ts'
import { iconTags, imageTags, rootFileTags } from './files.ts'
import { CATCH_ALL, isInSlot } from './pages.ts'
import { defaultEntry, entryOf, isMarkdown, renderedBy, together, withoutTags } from './parts.ts'
import { Slots } from './slots.ts'

const IMAGE_FILES = [
  { kind: 'opengraph-image', group: 'openGraph', key: 'og:image' },
  { kind: 'twitter-image', group: 'twitter', key: 'twitter:image' },
]
// `:id`, `:slug+` or `:slug*`.
const PARAM = /:[^/]+/g

function defaultViewport(at: Placed): Segment {
  const group = (text: string) => ({ ...emptyGroup(), tags: [metaOf('viewport', text, at)] })
  const groups = new Map([
    ['width', group('width=device-width')],
    ['initialScale', group('initial-scale=1')],
  ])
  return { groups, unread: [] }
}

/** Composes the routes of `app/`. */
export class AppRouter {
  private readonly project: Project
  private readonly app: AppInfo
  private readonly tree: Tree
  private readonly metadataOf = remembered((file: string) => this.read(file, METADATA_EXPORTS))
  private readonly viewportOf = remembered((file: string) => this.read(file, VIEWPORT_EXPORTS))
  private readonly trailingSlash = once(() => settingOf(this.app, 'trailingSlash') === true)
  private readonly slots = once(
    () =>
      new Slots(
        this.tree,
        remembered(file => this.setsMetadata(file)),
      ),
  )

  constructor(project: Project, app: AppInfo, tree: Tree) {
    this.project = project
    this.app = app
    this.tree = tree
  }

  contributionsTo(page: Page): Contributions {
    const { project, tree } = this
    const folders = foldersTo(page.file, tree.folder)
    const frames = folders.flatMap(folder => ['layout', 'template'].flatMap(name => tree.special(folder, name) ?? []))
    const rendered = together([...frames, page.file].map(file => renderedBy(project, file)))
    const at = { span: startOf(page.parents[0] ?? page.file) }
    const { file: source, rival } = this.slots().sourceFor(page.file)
    const metadata = this.mergeMetadata({ ...page, file: source }, at)
    // The catch-all of a slot mostly closes a modal. What the address shows is then up to the other branches.
    const onlyEmptiesSlot = CATCH_ALL.test(page.path) && isInSlot(tree, page.file)
    return {
      contributors: [...rendered.contributors, this.contributorOf(page, metadata, folders, at)],
      gaps: [
        ...rendered.gaps,
        ...this.documentGaps(page),
        ...(onlyEmptiesSlot ? [gapIn(page.file, 'only the catch-all of a slot has this address')] : []),
        ...metadata.gaps(),
        ...(rival ? [{ reason: 'a parallel route has metadata', span: startOf(rival), hidesTitle: true }] : []),
        ...folders.flatMap(folder => this.gapsIn(folder)),
      ],
      // Metadata does not depend on whether a layout shows its children.
      frames: () => [],
      // The exports are merged here, and next/head renders nothing.
      explain: entry => (entry.dialect === METADATA || entry.dialect === NEXT_HEAD ? withoutTags(entry) : entry),
    }
  }

  private read(file: string, names: string[]): Segment | undefined {
    return isMarkdown(file) ? undefined : segmentIn(this.project.modules.at(file), names, this.project.linker)
  }

  private mergeMetadata(page: Page, at: Placed): Merged {
    const { tree } = this
    const folders = foldersTo(page.file, tree.folder)
    const path = page.path.replace(PARAM, GAP)
    const merged = new Merged({ path, trailingSlash: this.trailingSlash(), imageOrigin: GAP })
    const add = (file: string | undefined, folder: string): void => {
      const segment = file === undefined ? undefined : this.metadataOf(file)
      merged.add(segment)
      for (const { kind, group, key } of IMAGE_FILES) {
        const images = imageTags(tree, folder, kind, key, at)
        if (images.length > 0 && !segment?.groups.get(group)?.namesImages) merged.setImages(group, key, images)
      }
    }
    const own = folderOf(page.file)
    const hasSlots = this.slots().forksAround(page.file).length > 0
    for (const folder of folders) {
      add(tree.special(folder, 'layout'), folder)
      // Next.js leaves out the last two segments that it visits, and slots can change which those are.
      if (folder !== own || hasSlots) merged.passTemplatesDown(folder !== own)
    }
    add(page.file, own)
    if (isMarkdown(page.file))
      merged.add({ groups: new Map(), unread: [{ kind: 'unknown', span: startOf(page.file) }] })
    return merged
  }

  private contributorOf(page: Page, { groups }: Merged, folders: string[], at: Placed): Contributor {
    const viewport = new Merged({ path: page.path })
    viewport.add(defaultViewport(at))
    for (const file of [...page.parents, page.file]) viewport.add(this.viewportOf(file))
    const tags = [
      ...withOneViewport([...viewport.groups.values()].flatMap(group => group.tags)),
      // Of several titles the last is shown, where of other tags it is the first.
      ...[...groups].flatMap(([key, group]) => (key === 'title' ? group.tags.toReversed() : group.tags)),
    ]
    const hasOwnIcons = (groups.get('icons')?.tags.length ?? 0) > 0
    const added = [
      tagOf('meta', { charset: 'utf-8' }, at),
      ...tags.filter(tag => tag.span.end === 0),
      ...filledIn(groups),
      ...rootFileTags(this.tree, at),
      ...(hasOwnIcons ? [] : iconTags(this.tree, folders, at)),
    ]
    const written = tags.filter(tag => !added.includes(tag)).map(tag => entryOf([tag], tag.span))
    return { file: page.file, certain: true, entries: [defaultEntry(added, at.span), ...written] }
  }

  /** A root layout may leave `<html>`, and with it `<head>`, to a component. */
  private documentGaps({ parents }: Page): Gap[] {
    const [root] = parents
    const isWritten = parents.some(layout => this.project.modules.matches(layout, '<html'))
    return root && !isWritten ? [{ reason: 'no layout has the <html> element itself', span: startOf(root) }] : []
  }

  private gapsIn(folder: string): Gap[] {
    const head = this.tree.special(folder, 'head')
    return head ? [{ reason: 'the head file of Next.js 13 is not read', span: startOf(head) }] : []
  }

  private setsMetadata(file: string): boolean {
    if (IMAGE_FILES.some(({ kind }) => nameOf(file).startsWith(kind))) return true
    const isRouted = ['page', 'layout', 'default'].includes(nameOf(this.tree.stemOf(file) ?? ''))
    return isRouted && (isMarkdown(file) || this.metadataOf(file) !== undefined)
  }
}
