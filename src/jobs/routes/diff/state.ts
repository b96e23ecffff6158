import type { Gap } from '../../../model/types/app.ts'
import type { Status } from '../describe.ts'
import type { TagChange, ChangeOrigin } from './types.ts'

/** A piece of code that has a say in a tag. When the tag changes, the first whose text differs is the cause. */
export interface TagSource {
  role: string
  place: ChangeOrigin
  text: string
}

/** The code behind a tag, from which the cause of a change is told. */
export interface TagCode {
  /** From the value outwards to the call that brings it in. */
  sources: TagSource[]
  /** The title template and the params. */
  shapers: TagSource[]
  /** A title before the shapers apply. */
  unshaped?: string
  /** The files that set the tag, and the same for each tag that it replaces. */
  files: string
  overriddenFiles: string[]
}

export interface TagState {
  key: string
  value: string
  /** Of several tags with one key, such as scripts, only two with the same `kin` are one tag that changed. */
  kin: string
  place: ChangeOrigin
  through?: TagChange['through']
  isBrowserOnly: boolean
  /** Every visit is told not to index the page. Google runs scripts, so it obeys a tag that only they set. */
  isNoindex: boolean
  code?: TagCode
}

/** A route or page with all that a comparison needs, so that its files can go. */
export interface RouteState<Tag extends TagState = TagState> {
  route: string
  app: string
  /** The start of its file. */
  page: ChangeOrigin
  /** Its places are in built or served HTML. They differ from page to page, and so do not point at a cause. */
  isRendered?: boolean
  redirect: boolean
  redirectsTo?: string
  locale?: string
  translationOf?: string
  browserOnlyBecause?: string
  /** The status of the title, description, canonical and image, by their keys. */
  statuses: ReadonlyMap<string, Status>
  tags: Tag[]
  gaps: { place?: ChangeOrigin; only?: Gap['only'] }[]
}
