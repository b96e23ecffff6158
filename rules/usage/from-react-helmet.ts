import type { Fix } from '../../src/model/fix.ts'
import type { ImportedName } from '../../src/model/usage.ts'
import type { Stack } from '../../src/model/stack.ts'
import { safeFix } from '../../src/model/fix.ts'
import { defineRule } from '../../src/model/rule.ts'

// unhead's Helmet prints these names as they are written.
const SPELLINGS = new Map([
  ['className', 'class'],
  ['httpEquiv', 'http-equiv'],
  ['cssText', 'textContent'],
])
const dependencies = { react: '^19.0.0', 'react-helmet': '^6.1.0' }

function swap({ span, statement, uses }: ImportedName, stack: Stack): Fix[] {
  // Any other use may reach a static method, which the new component lacks.
  if (!statement || uses.some(use => use.kind !== 'element')) return []
  const fix = safeFix('Import Helmet from unhead', {
    op: 'move-imports',
    span: statement,
    names: [{ span, name: 'Helmet' }],
    from: '@unhead/react/helmet',
  })
  return [
    { ...fix, needs: stack.packages.has('@unhead/react') && stack.unhead ? 3 : undefined, packages: ['@unhead/react'] },
  ]
}

export default defineRule({
  id: 'from-react-helmet',
  severity: 'error',
  migrateOnly: true,
  summary: 'Code that still needs react-helmet, under `migrate --from react-helmet`',
  reason:
    'The `Helmet` of unhead has no provider of its own and no static methods, and does not translate React attribute names. What this rule still reports after the run must be moved by hand.',
  fix: 'Imports `Helmet` from `@unhead/react/helmet`, then respells `className`, `httpEquiv` and `cssText`.',
  examples: {
    bad: [
      {
        files: {
          'a.jsx': `import { Helmet } from 'react-helmet'\nexport const A = () => <Helmet><body className="dark" /></Helmet>`,
        },
        dependencies,
      },
    ],
    good: [
      {
        files: {
          'a.jsx': `import { Helmet } from '@unhead/react/helmet'\nexport const A = () => <Helmet><body class="dark" /></Helmet>`,
        },
        dependencies,
      },
    ],
  },
  *file({ usage }, { stack, migration }) {
    if (migration?.from !== 'react-helmet') return
    for (const imported of usage.imports.filter(({ source }) => source.startsWith('react-helmet'))) {
      const { name, span, source } = imported
      if (['Helmet', 'default', '*'].includes(name))
        yield {
          span,
          message: `Import { Helmet } from "@unhead/react/helmet" instead of "${source}". It can be used as an element only.`,
          fixes: swap(imported, stack),
        }
      else if (name === 'HelmetProvider')
        yield {
          span,
          message:
            'Replace HelmetProvider by UnheadProvider, with a head from createHead(); both come from "@unhead/react/client" or "@unhead/react/server".',
        }
      else yield { span, message: `unhead has no ${name}. Use the types and the instance of "@unhead/react".` }
    }
    for (const { name, span } of usage.members.filter(({ owner }) => owner === 'react-helmet'))
      yield {
        span,
        message: `unhead has no Helmet.${name}. On the server, render inside <UnheadProvider value={head}>, then call renderSSRHead(head) from "@unhead/react/server".`,
      }
  },
  *entry({ api, dialect, tags }, { migration }) {
    if (migration?.from !== 'react-helmet' || api !== '<Helmet>' || dialect !== 'unhead') return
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
