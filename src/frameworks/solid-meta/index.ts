import type { Dialect } from '../../model/types/dialect.ts'
import type { Stack } from '../../model/types/stack.ts'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import type { InputSite, MarkupKind } from '../../read/sites/site.ts'
import type { Framework } from '../framework.ts'
import { originOf } from '../../syntax/script/origin.ts'
import { jsxSites } from '../../read/sites/markup.ts'
import { unreadSite } from '../../read/sites/unread.ts'

const PACKAGE = '@solidjs/meta'

/** It replaces a meta tag only with one that has the same content too. */
const SOLID_META: Dialect = { name: 'solid-meta', keepsDuplicates: true }

const KINDS = new Map(
  Object.entries({ Title: 'title', Meta: 'meta', Link: 'link', Stylesheet: 'link', Style: 'style', Base: 'base' }).map(
    ([component, tag]): [string, MarkupKind] => [
      component,
      { api: `<${component}>`, dialect: SOLID_META, isTag: true, htmlNameOf: () => tag },
    ],
  ),
)

function kindOf({ name, source }: Pick<Origin, 'name' | 'source'>): MarkupKind | undefined {
  return source === PACKAGE ? KINDS.get(name) : undefined
}

/** Its `useHead` is what the components are built on, and has nothing to do with unhead's. */
function primitiveSites(module: Module): InputSite[] {
  return module.scopes.calls.flatMap(call => {
    const origin = originOf(module.scopes, call.callee)
    if (origin?.source !== PACKAGE || origin.name !== 'useHead') return []
    return { ...unreadSite(module, call, 'useHead', `the useHead of ${PACKAGE} is not read`), dialect: SOLID_META }
  })
}

const titleTemplateHint: Stack['titleTemplateHint'] = ({ template }) =>
  `Write one component that renders <Title>${template.replace('%s', '{props.children}')}</Title> for all pages.`

/** The components of @solidjs/meta, each of which is one tag. */
export const solidMeta: Framework = {
  name: 'solid-meta',
  isLibrary: true,
  packages: [PACKAGE],
  managesHead: true,
  detect: app => app.packages.has(PACKAGE),
  vocabulary: { headComponents: [origin => kindOf(origin) !== undefined] },
  mayHaveSites: (_, text) => text.includes(PACKAGE),
  sites: module => [...jsxSites(module, kindOf), ...primitiveSites(module)],
  facts: (_, unhead) => (unhead ? {} : { titleTemplateHint }),
}
