import type { Abstract, Definite, ElementValue, Item } from '../../read/seen/abstract.ts'
import { MAX_NESTING } from '../../project/tables/records.ts'
import { propsOf } from '../../read/head/expand.ts'
import { alternatives, pastLimit, unknownAt } from '../../read/seen/abstract.ts'
import { evaluateMarkup } from '../../read/seen/elements.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { invoke } from '../../read/seen/functions.ts'
import { originOf } from '../../syntax/script/origin.ts'

const HEAD_ELEMENTS = ['title', 'meta', 'link', 'script', 'style', 'noscript', 'base']
const ROOT_ELEMENTS = ['html', 'body']
// `Seo` or `seo.Tags`.
const COMPONENT = /^[A-Z]|\./

function outputOf(value: ElementValue): Abstract | undefined {
  const { context, span } = value
  const { scopes } = context.module
  const name = scopes.elements.find(({ start }) => start === span.start)?.openingElement.name
  if (!name) return unknownAt(value)
  const origin = originOf(scopes, name)
  // It loads its script in the browser, and leaves no tag in the head.
  if (origin?.source === 'gatsby' && origin.name === 'Script') return undefined
  return invoke(evaluate(name, context), [propsOf(value)], value)
}

function renderedOption(value: Definite, depth: number): Item[] {
  const all = (items: Item[]): Item[] =>
    items.flatMap(item => rendered(item.value, depth).map(each => ({ ...each, certain: each.certain && item.certain })))
  const itself = { value, certain: true }
  if (value.kind === 'list') return all(value.items)
  if (value.kind !== 'element' || HEAD_ELEMENTS.includes(value.element.name)) return [itself]
  const { element, context } = value
  if (!COMPONENT.test(element.name)) {
    // Gatsby drops any other element, and looks for tags inside it.
    const inner = all(evaluateMarkup(element.children, context))
    return ROOT_ELEMENTS.includes(element.name) ? [itself, ...inner] : inner
  }
  if (depth >= MAX_NESTING) return [{ value: pastLimit(value, `${MAX_NESTING} components`), certain: true }]
  const output = outputOf(value)
  return output ? rendered(output, depth + 1) : []
}

/** The head elements that JSX amounts to once its components are rendered, and what is not known of it. */
export function rendered(value: Abstract, depth = 0): Item[] {
  const options = alternatives(value)
  const items = options.flatMap(option => renderedOption(option, depth))
  return options.length > 1 ? items.map(item => ({ ...item, certain: false })) : items
}
