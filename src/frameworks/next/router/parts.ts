import type { Entry } from '../../../model/types/entry.ts'
import type { Span } from '../../../model/types/span.ts'
import type { Tag } from '../../../model/types/tag.ts'
import type { Project } from '../../../project/project.ts'
import type { Contributions } from '../../framework.ts'
import { startOf } from '../../../project/tables/loading.ts'
import { originOf } from '../../../syntax/script/origin.ts'
import { always } from '../../framework.ts'
import { contributionsOf, viewsOfExport } from '../../jsx-views.ts'
import { PRINTED } from '../dialects.ts'

export const isMarkdown = (file: string): boolean => /\.(?:mdx?|mdoc)$/.test(file)

export function entryOf(tags: Tag[], span: Span): Entry {
  const input = { tags, keys: [], unread: [], misfits: [] }
  return { api: 'metadata', form: 'option', dialect: PRINTED, span, block: span, certain: true, ...input }
}

/** An entry for what Next.js adds by itself. */
export function defaultEntry(tags: Tag[], span: Span): Entry {
  return { ...entryOf(tags, span), through: { name: 'Next.js', span }, isDefault: true }
}

export const withoutTags = (entry: Entry): Entry => ({ ...entry, tags: [], unread: [], open: false })

/** What the component of a file renders, wherever that component is written. */
export function renderedBy(project: Project, file: string): Contributions {
  if (isMarkdown(file))
    return { contributors: [], gaps: [{ reason: 'Markdown is not read', span: startOf(file), hidesTitle: true }] }
  const { exports, scopes } = project.modules.at(file)
  const exported = exports.named.get('default')
  const isPassedOn = exported && (!('node' in exported) || originOf(scopes, exported.node)?.source !== undefined)
  if (!isPassedOn) return { contributors: [always(file)], gaps: [] }
  return contributionsOf(viewsOfExport(project, file, 'default'))
}

export function together(parts: Contributions[]): Contributions {
  return { contributors: parts.flatMap(part => part.contributors), gaps: parts.flatMap(part => part.gaps) }
}
