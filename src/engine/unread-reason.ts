import type { Entry } from '../model/types/entry.ts'
import type { Unknown } from '../model/types/value.ts'
import { spanKey } from '../model/types/span.ts'

/** With its reason and a short path, quoted code still fits a line of 120 columns. */
const CODE_WIDTH = 40
/** Enough to see the `...` before an expression, past a line break and its indent. */
const LOOK_BEHIND = 40

/** The dots of `...post.seo`, or the attribute of `v-bind="tag"`. */
const SPREAD = /^\.\.\.\s*|^v-bind=/
/** `{...props}`, or an object that starts with a spread, such as `{ ...tag, key }`, with what is spread. */
const SPREAD_IN_BRACES = /^\{\s*(\.\.\.[^,()[\]{}]*)[,}]/
const ENDS_IN_SPREAD = /\.\.\.\s*$/
/** `loadHead(id)` or `await api.seo.load<Head>(id)`, with the callee. */
const CALL = /^(?:await\s+)?([\w$]+(?:\??\.[\w$]+)*)(?:<[^()]*>)?\([^]*\)$/
/** `<Seo :page="page" />`, with the name. */
const ELEMENT = /^<([\w$.:-]+)/

function quoted(code: string): string {
  const characters = [...code.slice(0, CODE_WIDTH * 10).replace(/\s+/g, ' ')]
  const shown = characters.length > CODE_WIDTH ? [...characters.slice(0, CODE_WIDTH - 1), '…'] : characters
  return `\`${shown.join('')}\``
}

function ofWholeEntry({ api, form }: Entry): string | undefined {
  if (api === 'parse-error') return 'it uses a file that could not be parsed'
  if (form === 'call') return `tags are set through what ${quoted(`${api}()`)} returns`
  return form === 'method' ? `${quoted(api)} may set tags in code that is not followed, such as a package's` : undefined
}

function ofCode(code: string, isSpread: boolean): string {
  const callee = CALL.exec(code)?.[1]
  const subject = quoted(callee ? `${callee}()` : code)
  if (isSpread) return `a spread of ${subject}, whose contents are not known`
  if (callee) return `a call of ${subject}, whose result is not known`
  const element = ELEMENT.exec(code)?.[1]
  return element ? `what ${quoted(`<${element}>`)} renders is not known` : `the value of ${subject} is not known`
}

/** Why a part of an entry was not read. `text` is that of the file which holds the part. */
export function reasonFor(gap: Unknown, entry: Entry, text: string): string {
  const isWholeEntry = spanKey(gap.span) === spanKey(entry.span)
  const stated = gap.reason ?? (isWholeEntry ? ofWholeEntry(entry) : undefined)
  if (stated) return stated
  const { start, end } = gap.span
  const written = text.slice(start, end).trim()
  const code = (SPREAD_IN_BRACES.exec(written)?.[1]?.trim() ?? written).replace(SPREAD, '')
  if (gap.parameter) return `${quoted(code)} comes from a parameter or prop, and no use that passes it was found`
  return ofCode(code, code !== written || ENDS_IN_SPREAD.test(text.slice(Math.max(0, start - LOOK_BEHIND), start)))
}
