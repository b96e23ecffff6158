export interface ScriptBlock {
  start: number
  end: number
  lang: string
}

const SPACE_OR_COMMENT = /(?:\s+|<!--[^]*?-->)*/y
// `<script setup lang="ts">`, as its name and its attributes.
const OPENING_TAG = /<([a-z][\w-]*)((?:[^>"']|"[^"]*"|'[^']*')*)>/y
// The `ts` of `lang="ts"`.
const LANG = /(?:^|\s)lang=["']?(\w+)/

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset
  return pattern.exec(text)
}

function scriptBlock(attributes: string, start: number, end: number): ScriptBlock {
  return { start, end, lang: LANG.exec(attributes)?.[1] ?? 'js' }
}

/** Where the closing tag of a block starts. Undefined when that cannot be told without a compiler. */
function endOfBlock(text: string, name: string, start: number): number | undefined {
  const closing = `</${name}>`
  if (name !== 'template') {
    const end = text.indexOf(`</${name}`, start)
    return end >= start && text.startsWith(closing, end) ? end : undefined
  }
  // Templates nest, so only a closing tag at the start of a line, or the last one, can be the end.
  const atLineStart = text.indexOf(`\n${closing}`, start) + 1
  const end = atLineStart || text.lastIndexOf(closing)
  return end >= start && !text.slice(start, end).includes('<script') ? end : undefined
}

/**
 * Finds the scripts of a component that is laid out in the usual way, which spares loading its compiler.
 * `rest` is where that layout ends: the length of the text if all of it was understood.
 */
export function scanBlocks(text: string, isVue: boolean): { scripts: ScriptBlock[]; rest: number } {
  const scripts: ScriptBlock[] = []
  for (let offset = 0; ;) {
    offset += matchAt(SPACE_OR_COMMENT, text, offset)?.[0].length ?? 0
    const [tag, name = '', attributes = ''] = matchAt(OPENING_TAG, text, offset) ?? []
    const isBlock = isVue || name === 'script' || name === 'style'
    if (!tag || !isBlock || attributes.endsWith('/')) return { scripts, rest: offset }
    const start = offset + tag.length
    const end = endOfBlock(text, name, start)
    if (end === undefined) return { scripts, rest: offset }
    if (name === 'script') scripts.push(scriptBlock(attributes, start, end))
    offset = end + `</${name}>`.length
  }
}

// At the top level of the file: `<template lang="pug">`, `<template src="…">` or `<script src="…">`.
const FOREIGN_BLOCK =
  /(?:^|(?<=<\/(?:template|script)>))<(?:template\b[^>]*\s(?:lang=["'](?!html)|src=)|script\b[^>]*\ssrc=)/m
// Most files lack even this, which is much quicker to search for.
const FOREIGN_HINT = /<template\b[^>]*\s(?:lang|src)=|<script\b[^>]*\ssrc=/

/** A block in another language, or in a file of its own, is not read. */
export function hasUnreadBlock(file: string, text: string): boolean {
  return file.endsWith('.vue') && FOREIGN_HINT.test(text) && FOREIGN_BLOCK.test(text)
}
