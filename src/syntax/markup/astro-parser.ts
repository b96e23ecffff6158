import type { Node } from 'oxc-parser'
import type { ScriptError } from '../script/parse.ts'
import type { ScriptBlock } from './blocks.ts'
import { lazyPackage } from '../../files/load.ts'
import { findPastLimit } from '../script/depth.ts'
import { MARKUP_TOO_DEEP, MAX_MARKUP_DEPTH } from './markup.ts'

const compiler = lazyPackage<typeof import('@astrojs/compiler-binding')>('@astrojs/compiler-binding')

/** Astro's tree is that of JSX, with a few more kinds of node for comments, scripts and the doctype. */
export interface AstroRoot {
  frontmatter?: { end: number } | null
  body: Node[]
}

export type AstroFile = { root: AstroRoot; error?: undefined } | { root?: undefined; error: ScriptError }

// The `---` that opens the front matter. Only comments may stand before it.
const OPENING_FENCE = /^(?:\s|<!--(?:(?!-->)[^])*-->)*---/
const FENCE = /^[ \t]*---/gm

// `<br>` or `<img … />`, which hold nothing.
const VOID_ELEMENT = /<(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)\b[^<>]*>/g
// The start or the end of an element: `<div`, `<>`, `</` and `/>`.
const NESTING = /<[a-zA-Z>]|<\/|\/>/g

function pastLimit(text: string): { message: string; start: number } | undefined {
  let depth = 0
  for (const [mark] of text.replace(VOID_ELEMENT, '').matchAll(NESTING)) {
    depth = mark.includes('/') ? Math.max(0, depth - 1) : depth + 1
    if (depth > MAX_MARKUP_DEPTH) return { message: MARKUP_TOO_DEEP, start: 0 }
  }
  return findPastLimit(text, 0, 'tsx')
}

/** The parser counts bytes of UTF-8. */
const offsetOfByte = (text: string, byte: number): number => Buffer.from(text).toString('utf8', 0, byte).length

export function parseAstro(text: string): AstroFile {
  // The parser is native, so an overflow of its stack would end the process.
  const limit = pastLimit(text)
  if (limit) return { error: { ...limit, end: limit.start } }
  const { ast, diagnostics } = compiler().parseAstroSync(text)
  const fault = diagnostics.find(({ severity }) => String(severity) === 'error')
  if (!fault) return { root: JSON.parse(ast) as AstroRoot }
  // The compiler of earlier versions mends markup such as an unclosed `<p>`, so the file may well build today.
  const message = `the parser of Astro 7 rejects it, though an earlier Astro may not: ${fault.text}`
  const { start = 0, end = start } = fault.labels[0] ?? {}
  return { error: { message, start: offsetOfByte(text, start), end: offsetOfByte(text, end) } }
}

/** The parser is asked only where a second `---` may be part of a string. */
export function frontMatterOf(text: string, parsed: () => AstroFile): ScriptBlock[] {
  const start = OPENING_FENCE.exec(text)?.[0].length
  if (start === undefined) return []
  const fences = Array.from(text.slice(start).matchAll(FENCE), ({ index }) => start + index)
  const afterFence = fences.length === 1 ? undefined : parsed().root?.frontmatter?.end
  const end = afterFence ? text.lastIndexOf('---', afterFence - '---'.length) : (fences[0] ?? text.length)
  return [{ start, end, lang: 'ts' }]
}
