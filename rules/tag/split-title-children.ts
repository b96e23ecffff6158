import type { Fix } from '../../src/model/types/fix.ts'
import type { Span } from '../../src/model/types/span.ts'
import type { Value } from '../../src/model/types/value.ts'
import { defineRule } from '../../src/model/types/rule.ts'
import { optionsOf } from '../../src/model/types/value.ts'

const crop = (title: string) => ({
  dependencies: { react: '^18.3.0', 'react-helmet': '^6.1.0' },
  files: {
    'Crop.jsx':
      `import { Helmet } from 'react-helmet'\nconst year = 2025\n` +
      `export const Crop = ({ name }) => <Helmet><title>${title}</title></Helmet>`,
  },
})

const isNumber = (value: Value): boolean => value.kind === 'known' && typeof value.value === 'number'

function asStrings(expressions: Span[]): Fix {
  const changes = expressions.flatMap((span): Fix['changes'] => [
    { op: 'replace-text', span: { ...span, end: span.start }, text: '`${' },
    { op: 'replace-text', span: { ...span, start: span.end }, text: '}`' },
  ])
  // Another caller may pass nothing, which would print as "undefined".
  return { title: 'Make it a string', safe: false, changes }
}

export default defineRule({
  id: 'split-title-children',
  severity: 'error',
  summary: 'A JSX `<title>` whose children the library cannot join',
  reason:
    'JSX makes a list of `Crop {year}`. Helmet joins strings, and throws on a number among them ' +
    "(react-helmet in development only). unhead's `<Head>` and the title of an SVG are left alone.",
  fix: 'Puts the number in a template literal. Unsafe: a value that is missing in another run prints as "undefined".',
  examples: { bad: [crop('Crop {year}')], good: [crop('{name} | Shop'), crop('{`Crop ${year}`}')] },
  *tag({ span, children }, { dialect, entry }) {
    if (!children || !dialect.titleChildren) return
    if (dialect.titleChildren === 'one')
      return yield {
        span,
        message: 'A <title> with several children renders empty. Join them in one template literal.',
      }
    const numbers = children.filter(({ value }) => optionsOf(value).some(isNumber))
    if (numbers.length > 0)
      yield {
        span,
        message: `${entry?.api} throws on a number among the children of a <title>. Join them in one template literal.`,
        fixes: [asStrings(numbers.map(child => child.span))],
      }
  },
})
