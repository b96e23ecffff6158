import type { Module } from '../../syntax/module.ts'
import { escapeName } from '../../model/utils/pattern.ts'

// `{{ … }}`, or the value of `@click="…"`, `:title="…"` or `v-if="…"`.
const VUE_EXPRESSION = /(?<=\{\{)[^]*?(?=\}\})|(?<=\s(?:v-|[:@#])[^\s="]{0,80}=")[^"]*/g
// From a `{` to its `}`, over one level of inner braces.
const SVELTE_EXPRESSION = /(?<=\{)(?:[^{}]+|\{[^{}]*\})*/g
// `'…'`, `"…"`, `` `…` `` and `/* … */`.
const TEXT_IN_CODE = /'[^'\n]*'|"[^"\n]*"|`[^`]*`|\/\*[^]*?\*\//g

const blank = (text: string): string => ' '.repeat(text.length)

/** Where the expressions of a template use a name. The prose around them, and their strings, do not count. */
export function templateUses(module: Module, name: string): { start: number; end: number }[] {
  if (!module.templateText.includes(name)) return []
  let markup = module.code
  for (const { start, end } of module.blocks)
    markup = markup.slice(0, start) + blank(markup.slice(start, end)) + markup.slice(end)
  const expressions = markup.matchAll(module.kind === 'vue' ? VUE_EXPRESSION : SVELTE_EXPRESSION)
  const use = new RegExp(`(?<![\\w$.])${escapeName(name)}(?![\\w$:])`, 'g')
  return [...expressions].flatMap(({ 0: code, index }) =>
    Array.from(code.replace(TEXT_IN_CODE, blank).matchAll(use), match => ({
      start: index + match.index,
      end: index + match.index + name.length,
    })),
  )
}
