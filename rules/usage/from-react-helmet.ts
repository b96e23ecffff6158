import type { Fix } from '../../src/model/types/fix.ts'
import type { ImportedName } from '../../src/model/types/usage.ts'
import type { Problem } from '../../src/model/types/rule.ts'
import type { Stack } from '../../src/model/types/stack.ts'
import { UNHEAD } from '../../src/model/types/dialect.ts'
import { safeFix } from '../../src/model/types/fix.ts'
import { emptyTemplateOf } from '../../src/model/queries/empty-template.ts'
import { defineRule } from '../../src/model/types/rule.ts'

// unhead's Helmet prints these names as they are written.
const SPELLINGS = new Map([
  ['className', 'class'],
  ['httpEquiv', 'http-equiv'],
  ['cssText', 'textContent'],
])
const HELMET = '@unhead/react/helmet'
const dependencies = { react: '^19.0.0', 'react-helmet': '^6.1.0' }

/** One library's Helmet finds neither the provider nor the template of the other, so an app moves all at once. */
function move({ span, statement, source }: ImportedName, name: string, from: string, stack: Stack): Fix[] {
  if (!statement) return []
  const fix = safeFix(`Import ${name} from unhead`, {
    op: 'move-imports',
    span: statement,
    names: [{ span, name }],
    from,
  })
  const needs = stack.packages.has('@unhead/react') && stack.unhead ? 3 : undefined
  return [{ ...fix, needs, packages: ['@unhead/react'], group: source }]
}

/** With no props and in a browser, both providers make their own instance. */
function isPlainProvider({ uses }: ImportedName, stack: Stack): boolean {
  if (uses.some(use => use.kind !== 'element' || use.hasProps)) return false
  // Two instances of unhead take each other's tags away, as when two pages overlap in a transition.
  return uses.every(use => use.isMounted) || (stack.uses('browser-only') && !stack.uses('several-providers'))
}

function problemWith(imported: ImportedName, stack: Stack): Problem {
  const { name, span, source, uses } = imported
  if (['Helmet', 'default', '*'].includes(name))
    return {
      span,
      message: `Import { Helmet } from "${HELMET}" instead of "${source}". It can be used as an element only.`,
      // Any other use may reach a static method, which the new component lacks.
      fixes: uses.every(use => use.kind === 'element') ? move(imported, 'Helmet', HELMET, stack) : [],
    }
  if (name === 'HelmetProvider')
    return {
      span,
      message:
        'Replace HelmetProvider by one UnheadProvider around the app, from "@unhead/react/client". ' +
        'On a server take it from "@unhead/react/server", pass it value={createHead()}, ' +
        'and read the tags with renderSSRHead.',
      fixes: isPlainProvider(imported, stack) ? move(imported, 'UnheadProvider', '@unhead/react/client', stack) : [],
    }
  if (name === 'HelmetProps')
    return { span, message: `Import HelmetProps from "${HELMET}".`, fixes: move(imported, name, HELMET, stack) }
  return { span, message: `unhead has no ${name}. Use the types and the instance of "@unhead/react".` }
}

export default defineRule({
  id: 'from-react-helmet',
  severity: 'error',
  migrateOnly: true,
  summary: 'Code that still needs react-helmet, under `migrate --from react-helmet`',
  reason:
    'The `Helmet` of unhead has no provider of its own and no static methods, and does not translate ' +
    'React attribute names. What this rule still reports after the run must be moved by hand.',
  fix:
    'Imports `Helmet` from `@unhead/react/helmet` and replaces a plain `HelmetProvider`, in all of an ' +
    'app or not at all. Then respells `className`, `httpEquiv`, `cssText` and an empty `titleTemplate`.',
  examples: {
    bad: [
      {
        files: {
          'a.jsx':
            `import { Helmet } from 'react-helmet'\n` +
            `export const A = () => <Helmet><body className="dark" /></Helmet>`,
        },
        dependencies,
      },
    ],
    good: [
      {
        files: {
          'a.jsx':
            `import { Helmet } from '@unhead/react/helmet'\n` +
            `export const A = () => <Helmet><body class="dark" /></Helmet>`,
        },
        dependencies,
      },
    ],
  },
  *file({ usage }, { stack, migration }) {
    if (migration?.from !== 'react-helmet') return
    for (const imported of usage.imports)
      if (imported.source.startsWith('react-helmet')) yield problemWith(imported, stack)
    for (const { name, span } of usage.members.filter(({ library }) => library === 'react-helmet'))
      yield {
        span,
        message:
          `unhead has no Helmet.${name}. On the server, render inside <UnheadProvider value={head}>, then ` +
          'call renderSSRHead(head) from "@unhead/react/server".',
      }
  },
  *entry(entry, { migration }) {
    const { api, dialect, tags } = entry
    if (migration?.from !== 'react-helmet' || api !== '<Helmet>' || dialect !== UNHEAD) return
    const template = emptyTemplateOf(entry)
    if (template)
      yield {
        span: template.span,
        message: 'unhead ignores an empty titleTemplate, and applies the outer one. Write "%s".',
        fixes: [
          safeFix('Write "%s"', { op: 'replace-attribute', attribute: template, name: template.name, value: '%s' }),
        ],
      }
    for (const tag of tags) {
      for (const attribute of tag.attributes) {
        const written = attribute.written?.name ?? ''
        const to = SPELLINGS.get(written)
        if (!to) continue
        const isSet = tag.attributes.some(other => other.written?.name === to)
        yield {
          span: attribute.span,
          message: `unhead prints "${written}" as it is. Write "${to}".`,
          fixes: isSet ? [] : [safeFix(`Rename to ${to}`, { op: 'rename-attribute', attribute, to })],
        }
      }
    }
  },
})
