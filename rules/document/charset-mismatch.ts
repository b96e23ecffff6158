import type { EncodingSigns } from '../../src/model/types/document.ts'
import { charsetOf, isInHead } from '../../src/model/queries/head.ts'
import { defineRule } from '../../src/model/types/rule.ts'

/** The name that the Encoding Standard gives a label: `latin1` is `windows-1252`. Both byte orders are `utf-16`. */
function encodingFor(label: string | undefined): string | undefined {
  if (!label || label === 'utf-8') return label || undefined
  try {
    return new TextDecoder(label).encoding.replace(/^utf-16.*/, 'utf-16')
  } catch {
    // A browser passes over a label that it does not know.
    return undefined
  }
}

function faultInBytes(encoding: string, { bytes }: EncodingSigns): string | undefined {
  if (encoding === 'utf-16') return undefined
  const kind = bytes()
  if (encoding === 'utf-8') return kind === 'other' ? 'has bytes that are not UTF-8' : undefined
  return kind === 'utf-8' ? 'is saved as UTF-8' : undefined
}

export default defineRule({
  id: 'charset-mismatch',
  severity: 'warning',
  summary: 'A page whose byte-order mark, header, meta tag and bytes disagree on the encoding',
  reason:
    'A browser obeys the byte-order mark, then the Content-Type header, then the meta tag. Whoever obeys the wrong ' +
    'one gets a garbled title. Two labels of one encoding, such as `utf8` and `UTF-8`, agree.',
  examples: {
    bad: [`<head>\n<!-- Saved as UTF-8. -->\n<meta charset="windows-1252">\n<title>Thé</title>\n</head>`],
    good: [`<head>\n<meta charset="utf-8">\n<title>Thé</title>\n</head>`],
  },
  *document({ delivery, tags, span: head }) {
    const signs = delivery?.encoding
    if (!signs) return
    const meta = tags.find(tag => charsetOf(tag) && isInHead(tag))
    const claims = [
      { source: 'byte-order mark', encoding: encodingFor(signs.mark) },
      { source: 'Content-Type header', encoding: encodingFor(signs.header) },
      { source: 'meta tag', encoding: encodingFor(meta && charsetOf(meta)) },
    ]
    const [winner, ...others] = claims.filter(({ encoding }) => encoding)
    if (!winner?.encoding) return
    const span = meta?.span ?? head
    const said = `The ${winner.source} says ${winner.encoding}`
    const rival = others.find(({ encoding }) => encoding !== winner.encoding)
    if (rival) {
      const cost = 'A browser obeys the first, and a reader that obeys the other gets different text.'
      yield { span, message: `${said}, but the ${rival.source} says ${rival.encoding}. ${cost} Make them agree.` }
      return
    }
    const fault = faultInBytes(winner.encoding, signs)
    if (fault) yield { span, message: `${said}, but the page ${fault}, so text is garbled. Save and declare UTF-8.` }
  },
})
