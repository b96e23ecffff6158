import type { Node } from 'oxc-parser'
import type { ScriptBlock } from './blocks.ts'
import { lazyPackage } from '../../files/load.ts'
import { findPastLimit } from '../script/depth.ts'
import { MAX_MARKUP_DEPTH } from './markup.ts'

const compiler = lazyPackage<typeof import('@astrojs/compiler-binding')>('@astrojs/compiler-binding')

/** Astro's tree is that of JSX, with a few more kinds of node for comments, scripts and the doctype. */
export interface AstroRoot {
  frontmatter?: { end: number } | null
  body: Node[]
}

// The `---` that opens the front matter. Only comments may stand before it.
const OPENING_FENCE = /^(?:\s|<!--(?:(?!-->)[^])*-->)*---/
const FENCE = /^[ \t]*---/gm

// `<br>` or `<img … />`, which hold nothing.
const VOID_ELEMENT = /<(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)\b[^<>]*>/g
// The start or the end of an element: `<div`, `<>`, `</` and `/>`.
const NESTING = /<[a-zA-Z>]|<\/|\/>/g

function nestsTooDeeply(text: string): boolean {
  let depth = 0
  for (const [mark] of text.replace(VOID_ELEMENT, '').matchAll(NESTING)) {
    depth = mark.includes('/') ? Math.max(0, depth - 1) : depth + 1
    if (depth > MAX_MARKUP_DEPTH) return true
  }
  return findPastLimit(text, 0, 'tsx') !== undefined
}

/** Undefined when the parser turns the file down. */
export function parseAstro(text: string): AstroRoot | undefined {
  // The parser is native, so an overflow of its stack would end the process.
  if (nestsTooDeeply(text)) return undefined
  const { ast, diagnostics } = compiler().parseAstroSync(text)
  return diagnostics.some(({ severity }) => String(severity) === 'error') ? undefined : (JSON.parse(ast) as AstroRoot)
}

/** The parser is asked only where a second `---` may be part of a string. */
export function frontMatterOf(text: string, parsed: () => AstroRoot | undefined): ScriptBlock[] {
  const start = OPENING_FENCE.exec(text)?.[0].length
  if (start === undefined) return []
  const fences = Array.from(text.slice(start).matchAll(FENCE), ({ index }) => start + index)
  const afterFence = fences.length === 1 ? undefined : parsed()?.frontmatter?.end
  const end = afterFence ? text.lastIndexOf('---', afterFence - '---'.length) : (fences[0] ?? text.length)
  return [{ start, end, lang: 'ts' }]
}
