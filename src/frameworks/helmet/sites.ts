import type { Dialect } from '../../model/types/dialect.ts'
import type { Linker } from '../../read/linker.ts'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { MarkupKind, MarkupSite } from '../../read/sites/site.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { jsxSites } from '../../read/sites/markup.ts'
import { SERVED_BY_REACT } from '../react-dom/sites.ts'
import { ASYNC } from './provider.ts'

const SOURCES = /^(?:react-helmet(?:-async)?|@dr\.pogodin\/react-helmet|@unhead\/react\/helmet)$/

export const ASYNC_MARKER = 'data-rh'
export const HELMET_DIALECT: Dialect = {
  name: 'react-helmet',
  ownMarker: 'data-react-helmet',
  // Only the tags of another Helmet are replaced.
  isReplacedInEntry: () => false,
  titleChildren: 'strings',
  templateNeedsTitle: true,
}
/** react-helmet-async, and the fork of it. */
export const ASYNC_DIALECT: Dialect = { ...HELMET_DIALECT, ownMarker: ASYNC_MARKER }
/** From version 3 on React 19, each Helmet renders plain tags, and sees the others only once it is mounted. */
export const REACT_19_DIALECT: Dialect = { ...ASYNC_DIALECT, servedAs: SERVED_BY_REACT }

const HELMET: MarkupKind = {
  api: '<Helmet>',
  dialect: HELMET_DIALECT,
  components: 'dropped',
  props: 'all',
  propNames: new Map([
    ['htmlAttributes', 'htmlAttrs'],
    ['bodyAttributes', 'bodyAttrs'],
  ]),
}

/** unhead's own does not look into a fragment. */
const UNHEAD_HELMET: MarkupKind = { ...HELMET, dialect: UNHEAD, droppedChildren: [''] }

export function isHelmet({ name, source = '' }: Pick<Origin, 'name' | 'source'>): boolean {
  return SOURCES.test(source) && ['Helmet', 'default', '*'].includes(name)
}

export function helmetSites(module: Module, linker: Linker): MarkupSite[] {
  return jsxSites(module, origin => {
    if (!isHelmet(origin)) return undefined
    if (origin.source === 'react-helmet') return HELMET
    if (origin.source?.startsWith('@unhead/')) return UNHEAD_HELMET
    const leavesTagsToReact = origin.source === ASYNC && linker.stackOf(module.path).ignoredMarker === ASYNC_MARKER
    return { ...HELMET, dialect: leavesTagsToReact ? REACT_19_DIALECT : ASYNC_DIALECT }
  })
}
