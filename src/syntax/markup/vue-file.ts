import type { AttributeNode, CompilerError, ElementNode, TemplateChildNode } from '@vue/compiler-dom'
import { baseParse, NodeTypes, parserOptions } from '@vue/compiler-dom'
import { lazyPackage } from '../../files/load.ts'

// The build holds Vue's parser alone, since the whole compiler takes longer to load than a small app to audit.
const compiler = lazyPackage<typeof import('@vue/compiler-sfc')>('@vue/compiler-sfc')
const entities = lazyPackage<typeof import('entities/decode')>('entities/decode')

// `&amp;` or `&#38;`, but not the `&&` of an expression.
const MAY_BE_ENTITY = /&[#a-z]/i

/** What Vue 2 allowed on a block, and Vue 3 refuses. */
const REFUSED_ATTRIBUTES = ['functional', 'vars']

export interface VueBlock {
  type: string
  /** The range of the content. */
  start: number
  end: number
  lang?: string
  src?: string
  children: TemplateChildNode[]
}

export interface VueFile {
  template?: VueBlock
  script?: VueBlock
  scriptSetup?: VueBlock
  error?: { message: string; start: number; end: number }
}

function decodeEntities(text: string, isAttribute: boolean): string {
  if (!MAY_BE_ENTITY.test(text)) return text
  return isAttribute ? entities().decodeHTMLAttribute(text) : entities().decodeHTML(text)
}

const attributeOf = ({ props }: ElementNode, name: string): AttributeNode | undefined =>
  props.filter(prop => prop.type === NodeTypes.ATTRIBUTE).findLast(prop => prop.name === name)

function blockOf(element: ElementNode): VueBlock {
  const { start, end } = element.innerLoc ?? element.loc
  const src = attributeOf(element, 'src')?.value?.content
  return {
    type: element.tag,
    start: start.offset,
    end: end.offset,
    lang: attributeOf(element, 'lang')?.value?.content,
    src,
    children: src ? [] : element.children,
  }
}

/** Vue passes over a script with nothing in it. */
function isEmpty(element: ElementNode): boolean {
  const isBlank = (child: TemplateChildNode): boolean => child.type === NodeTypes.TEXT && child.content.trim() === ''
  return element.children.every(isBlank) && !attributeOf(element, 'src')
}

/** Only the whole compiler knows what is wrong with a component, and how Vue words it. */
function errorIn(text: string): VueFile['error'] {
  const { errors } = compiler().parse(text, { sourceMap: false, templateParseOptions: { prefixIdentifiers: false } })
  // Its cache would keep hundreds of trees alive.
  compiler().parseCache.clear()
  const error = errors.find((error): error is CompilerError => 'loc' in error)
  return error?.loc && { message: error.message, start: error.loc.start.offset, end: error.loc.end.offset }
}

/** The blocks of a single-file component, as `@vue/compiler-sfc` gives them. */
export function parseVue(text: string): VueFile {
  const faults: CompilerError[] = []
  const root = baseParse(text, {
    ...parserOptions,
    parseMode: 'sfc',
    decodeEntities,
    onError: fault => faults.push(fault),
  })
  const elements = root.children.filter(node => node.type === NodeTypes.ELEMENT)
  const templates = elements.filter(({ tag }) => tag === 'template')
  const allScripts = elements.filter(element => element.tag === 'script' && !isEmpty(element))
  const setups = allScripts.filter(element => attributeOf(element, 'setup'))
  const scripts = allScripts.filter(element => !setups.includes(element))

  const isRepeated = [templates, scripts, setups].some(blocks => blocks.length > 1)
  const isRefused = elements.some(element => REFUSED_ATTRIBUTES.some(name => attributeOf(element, name)))
  const [template, script, setup] = [templates, scripts, setups].map(([first]) => first && blockOf(first))
  return {
    template,
    // Vue takes no `src` on or beside `<script setup>`.
    script: setup && script?.src ? undefined : script,
    scriptSetup: setup?.src ? undefined : setup,
    error: faults.length > 0 || isRepeated || isRefused ? errorIn(text) : undefined,
  }
}
