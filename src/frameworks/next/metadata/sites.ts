import type { Tag } from '../../../model/types/tag.ts'
import type { Reading } from '../../../read/head/attributes.ts'
import type { Module } from '../../../syntax/module.ts'
import type { Linker } from '../../../read/linker.ts'
import type { InputSite } from '../../../read/sites/site.ts'
import type { Segment } from './segment.ts'
import { folderOf } from '../../../files/paths.ts'
import { implied } from '../../../model/types/tag.ts'
import { GAP, known, textOf } from '../../../model/types/value.ts'
import { METADATA } from '../dialects.ts'
import { tagOf } from './group.ts'
import { exportedValue, exportOf, METADATA_EXPORTS, readSegment, segmentIn, VIEWPORT_EXPORTS } from './segment.ts'
import { withResolvedUrl } from './urls.ts'
import { withOneViewport } from './viewport.ts'

function isClientFile({ programs }: Module): boolean {
  return programs.some(({ body }) => body.some(node => 'directive' in node && node.directive === 'use client'))
}

function templatesIn(segment: Segment | undefined): Tag[] {
  const templates = segment?.groups.get('title')?.templates ?? []
  return templates
    .filter(template => template.kind !== 'unknown' && textOf(template) !== '%s')
    .map(template => tagOf('titleTemplate', { textContent: template }, template, templates.length === 1))
}

/** The rules on titles leave one alone that is marked as taking no template. */
const untemplated = (tag: Tag): Tag => ({
  ...tag,
  attributes: [...tag.attributes, implied('default', known(true, tag.span))],
})

function fillEntry(segment: Segment, layouts: Module[], { entry, run }: Reading): void {
  const above = layouts.map(layout => segmentIn(layout, METADATA_EXPORTS, run.host))
  const base = segment.base ?? above.findLast(each => each?.base)?.base
  const templates = templatesIn(segment)
  const hasLayoutBeside = layouts.some(({ path }) => folderOf(path) === folderOf(entry.span.file))
  // A template applies below its folder only.
  const isBesideTemplate = templates.length > 0 || (hasLayoutBeside && templatesIn(above.at(-1)).length > 0)
  const groups = [...segment.groups.values()]
  const tags = groups.flatMap(({ tags: own, templated }) =>
    own.map(tag => (tag.name === 'title' && (isBesideTemplate || !templated.includes(tag)) ? untemplated(tag) : tag)),
  )
  entry.tags.push(...withOneViewport(tags).map(tag => withResolvedUrl(tag, { base, path: GAP })), ...templates)
  entry.unread.push(...segment.unread, ...groups.flatMap(group => group.unread))
  entry.open = segment.unread.length > 0
}

/** The exports of a special file of the App Router. */
export function metadataSites(module: Module, layouts: string[], linker: Linker): InputSite[] {
  return [...METADATA_EXPORTS, ...VIEWPORT_EXPORTS].flatMap((api): InputSite[] => {
    const node = exportOf(module, api, linker)
    if (!node) return []
    const inClientFile =
      `Next.js takes ${api} from server files only, and this one has "use client". ` +
      'Move the client code to a component of its own, or export this from a layout.'
    const read: InputSite['read'] = (input, reading) =>
      fillEntry(
        readSegment(api, input, reading.run),
        layouts.map(layout => linker.moduleAt(layout)),
        reading,
      )
    return [
      {
        kind: 'input',
        form: 'option',
        dialect: METADATA,
        api,
        node,
        span: module.spanOf(node),
        ignored: isClientFile(module) ? inClientFile : undefined,
        input: context => exportedValue(api, node, context),
        read,
      },
    ]
  })
}
