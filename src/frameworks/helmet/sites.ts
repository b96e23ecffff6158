import type { Module } from '../../read/module.ts'
import type { Origin } from '../../read/script/origin.ts'
import type { MarkupKind, MarkupSite } from '../../read/sites/site.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { jsxSites } from '../../read/sites/markup.ts'

const SOURCES = /^(?:react-helmet(?:-async)?|@dr\.pogodin\/react-helmet|@unhead\/react\/helmet)$/

const HELMET: MarkupKind = {
  api: '<Helmet>',
  dialect: { name: 'react-helmet' },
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

export function helmetSites(module: Module): MarkupSite[] {
  return jsxSites(module, origin => {
    if (!isHelmet(origin)) return undefined
    return origin.source?.startsWith('@unhead/') ? UNHEAD_HELMET : HELMET
  })
}
