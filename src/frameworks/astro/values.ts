import type { Node } from 'oxc-parser'
import type { Placed } from '../../model/types/span.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Abstract, Context, Evaluator } from '../../read/value/abstract.ts'
import { keyOf, unwrap } from '../../syntax/script/tree.ts'
import { alternatives, knownAt, mapAlternatives, placed, unknownAt } from '../../read/value/abstract.ts'
import { objectOf } from '../../read/value/borrowed.ts'
import { evaluate } from '../../read/value/evaluate.ts'
import { passedProps } from '../../read/value/props.ts'
import { buildsPlainFolders, siteOf } from './config.ts'

const URL_PARTS = ['href', 'origin', 'pathname'] as const
// A path with a parameter, or that of an error page, which is built as a file.
const NOT_A_FOLDER = /:|^\/(?:404|500)$/

const isGlobal = (node: Node, name: string, { module }: Context): boolean =>
  node.type === 'Identifier' && node.name === name && !module.scopes.bindingOf(node)

const textIn = (value: Abstract): string | undefined =>
  value.kind === 'known' && typeof value.value === 'string' ? value.value : undefined

/** A URL is held as the text that it prints. */
function urlAt(input: string | undefined, base: string | undefined, at: Placed): Abstract {
  return input !== undefined && URL.canParse(input, base) ? knownAt(new URL(input, base).href, at) : unknownAt(at)
}

function newUrl([input, base]: Node[], at: Placed, context: Context): Abstract {
  if (!input) return unknownAt(at)
  const baseText = base && textIn(evaluate(base, context))
  return mapAlternatives(evaluate(input, context), option => urlAt(textIn(option), baseText, at))
}

/** `url.href` or `url.toString()`. Undefined when the object is no URL. */
function partOfUrl(object: Node, part: (typeof URL_PARTS)[number], at: Placed, context: Context): Abstract | undefined {
  const url = evaluate(object, context)
  if (!alternatives(url).some(option => URL.canParse(textIn(option) ?? ''))) return undefined
  return mapAlternatives(url, option => {
    const text = textIn(option) ?? ''
    return URL.canParse(text) ? knownAt(new URL(text)[part], at) : unknownAt(at)
  })
}

/** `Astro.props`, `Astro.site`, `Astro.url`, and the URLs that are made of them. */
export function astroValues(app: AppInfo): Evaluator {
  function pageUrl(at: Placed, { run }: Context): Abstract {
    const path = buildsPlainFolders(app) ? run.visit?.page().path : undefined
    if (path === undefined || NOT_A_FOLDER.test(path)) return unknownAt(at)
    return urlAt(path.replace(/\/?$/, '/'), siteOf(app), at)
  }

  return (node, context) => {
    if (context.module.kind !== 'astro') return undefined
    const at = placed(node, context)
    if (isGlobal(node, 'Astro', context))
      return objectOf(
        [
          ['props', () => passedProps(node, context)],
          ['site', use => urlAt(siteOf(app), undefined, use)],
          ['url', use => pageUrl(use, context)],
        ],
        at,
        true,
      )
    if (node.type === 'NewExpression')
      return isGlobal(node.callee, 'URL', context) ? newUrl(node.arguments, at, context) : undefined
    const member = node.type === 'CallExpression' ? unwrap(node.callee) : node
    if (member.type !== 'MemberExpression') return undefined
    const key = keyOf(member)
    const part = member !== node && key === 'toString' ? 'href' : URL_PARTS.find(name => name === key)
    return part && partOfUrl(member.object, part, at, context)
  }
}
