import type { Module } from '../../read/module.ts'
import type { Origin } from '../../read/script/origin.ts'
import type { MarkupKind, MarkupSite } from '../../read/sites/site.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { jsxSites } from '../../read/sites/markup.ts'

const SOURCES = /^(?:react-helmet(?:-async)?|@dr\.pogodin\/react-helmet|@unhead\/react\/helmet)$/

const HELMET: MarkupKind = {
  api: '<Helmet>',
  dialect: { name: 'react-helmet', ownMarker: 'data-react-helmet', titleChildren: 'strings' },
  components: 'dropped',
  props: 'all',
  propNames: new Map([
    ['htmlAttributes', 'htmlAttrs'],
    ['bodyAttributes', 'bodyAttrs'],
  ]),
}

export const ASYNC_MARKER = 'data-rh'
/** react-helmet-async, and the fork of it. */
const ASYNC_HELMET: MarkupKind = { ...HELMET, dialect: { ...HELMET.dialect, ownMarker: ASYNC_MARKER } }

/** unhead's own does not look into a fragment. */
const UNHEAD_HELMET: MarkupKind = { ...HELMET, dialect: UNHEAD, droppedChildren: [''] }

export function isHelmet({ name, source = '' }: Pick<Origin, 'name' | 'source'>): boolean {
  return SOURCES.test(source) && ['Helmet', 'default', '*'].includes(name)
}

export function helmetSites(module: Module): MarkupSite[] {
  return jsxSites(module, origin => {
    if (!isHelmet(origin)) return undefined
    if (origin.source === 'react-helmet') return HELMET
    return origin.source?.startsWith('@unhead/') ? UNHEAD_HELMET : ASYNC_HELMET
  })
}
