import type { Linker } from '../../read/linker.ts'
import type { InputSite } from '../../read/sites/site.ts'
import type { VueBlock } from '../../syntax/markup/vue-file.ts'
import type { Module } from '../../syntax/module.ts'
import type { Origin } from '../../syntax/script/origin.ts'
import { absolute, folderOf } from '../../files/paths.ts'
import { readOptional } from '../../files/read.ts'
import { UNHEAD } from '../../model/types/dialect.ts'
import { contextOf } from '../../read/seen/context.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { componentSites } from '../../read/sites/components.ts'
import { hasUnreadBlock } from '../../syntax/markup/blocks.ts'
import { componentTags } from '../../syntax/markup/markup.ts'
import { parseVue } from '../../syntax/markup/vue-file.ts'
import { initializerOf, isName } from '../../syntax/script/scopes.ts'
import { optionsIn, VUE_META } from './options.ts'

// The `Meta` of `Meta(name="robots")`, `Head: Meta` or `#[Meta]` in Pug, and of `%Meta` in Haml.
const INDENTED_TAG = /(?<=^[ \t]*%?|:[ \t]+|#\[)(?:[A-Z]\w*|[a-z]\w*-[\w-]+)/gm
// `include ./head.pug` or `extends layout`.
const INCLUDES_FILE = /^[ \t]*(?:include|extends)\b/m

/** A site that stands at the opening tag of the block, and counts as unread. */
function unreadSite(module: Module, { type, start: end }: VueBlock, reason: string): InputSite {
  const span = module.spanOf({ start: Math.max(0, module.text.lastIndexOf(`<${type}`, end - 1)), end })
  const input: InputSite['input'] = () => ({ kind: 'unknown', span, reason })
  return { kind: 'input', api: `<${type}>`, form: 'markup', dialect: UNHEAD, span, input }
}

/** The calls of a `<script src>` file are read there. Only its component can tell that it exports options. */
function scriptSites(module: Module, block: VueBlock, source: string, linker: Linker): InputSite[] {
  const origin: Origin = { name: 'default', source, binding: 'import' }
  const unread = unreadSite(module, block, `the script is in ${source}, and is not followed into this component`)
  const target = linker.resolve(module.path, origin)
  if (!target?.module || linker.provides(module.path, origin)) return [unread]
  const { module: script, node } = target
  const options = optionsIn(isName(node) ? initializerOf(script.scopes.bindingOf(node)) : node)
  if (linker.stackOf(module.path).dialect !== VUE_META) return options.length > 0 ? [unread] : []
  return options.map(({ name, value }) => ({
    ...unread,
    api: `${name}()`,
    form: 'option',
    dialect: VUE_META,
    input: context => evaluate(value, contextOf(script, context.run)),
  }))
}

function templateTextOf(module: Module, { src, start, end }: VueBlock): string | undefined {
  return src === undefined ? module.text.slice(start, end) : readOptional(absolute(folderOf(module.path), src))
}

function templateSites(
  module: Module,
  block: VueBlock,
  linker: Linker,
  isHeadTag: (tag: string) => boolean,
): InputSite[] {
  const isHtml = (block.lang ?? 'html') === 'html'
  if (isHtml && block.src === undefined) return []
  const mayHoldHead = (text: string): boolean => {
    if (!isHtml && INCLUDES_FILE.test(text)) return true
    const tags = [...componentTags(text, false), ...(isHtml ? [] : (text.match(INDENTED_TAG) ?? []))]
    return tags.some(isHeadTag) || componentSites(module, linker, [...new Set(tags)]).length > 0
  }
  const text = templateTextOf(module, block)
  if (text !== undefined && !mayHoldHead(text)) return []
  return [unreadSite(module, block, `the template is in ${block.src ?? block.lang}, and may set head tags`)]
}

/** The blocks of a component that are in another file or language, where they may set head tags. */
export function foreignBlockSites(module: Module, linker: Linker, isHeadTag: (tag: string) => boolean): InputSite[] {
  if (!hasUnreadBlock(module.path, module.text)) return []
  const { script, template } = parseVue(module.text)
  return [
    ...(script?.src ? scriptSites(module, script, script.src, linker) : []),
    ...(template ? templateSites(module, template, linker, isHeadTag) : []),
  ]
}
