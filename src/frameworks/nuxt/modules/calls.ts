import type { Entry } from '../../../model/types/entry.ts'
import { OG_IMAGE_CALLS } from './og-image.ts'
import { ROBOTS_CALL } from './robots.ts'

/** Functions whose tags the table of modules fills in. None of them sets a title. */
export const MODULE_CALLS = [...OG_IMAGE_CALLS, ROBOTS_CALL]

/** For an entry that no listed module explains. Something else may have installed the module. */
export function doubtedIfModuleCall(entry: Entry): Entry {
  if (!MODULE_CALLS.includes(entry.api)) return entry
  return { ...entry, unread: [{ kind: 'unknown', span: entry.span }], unreadUnder: ['meta'] }
}
