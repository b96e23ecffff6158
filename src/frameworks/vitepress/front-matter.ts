import type { Span } from '../../model/types/span.ts'
import type { Abstract, Field } from '../../read/seen/abstract.ts'
import type { PageHead } from '../framework.ts'
import { lazyPackage } from '../../files/load.ts'
import { knownAt } from '../../read/seen/abstract.ts'
import { emptyObject, listOf } from '../../read/seen/collections.ts'
import { headInput, VITEPRESS } from './tags.ts'

const yaml = lazyPackage<typeof import('yaml')>('yaml')

// The opening `---`, with the name of a language if it has one, and the lines up to the closing one.
const FRONT_MATTER = /^(\uFEFF?---[ \t]*(?:ya?ml|json)?[ \t]*\r?\n)((?:[^]*?\n)??)---/
// `head:` or `"head":`.
const HEAD_KEY = /\bhead['"]?\s*:/
// `# unhead-disable-next-line`, on a line of its own or after a value.
const COMMENT = /(?<=^|\s)#(.*)/gm

/** A node of a YAML document, as a value with its place in the file. An alias is not followed. */
function valueOf(node: unknown, outer: Span, offset: number): Abstract {
  const { isMap, isNode, isScalar, isSeq } = yaml()
  const range = isNode(node) ? node.range : undefined
  const span = range ? { ...outer, start: offset + range[0], end: offset + range[1] } : outer
  if (isSeq(node))
    return listOf(
      node.items.map(item => ({ value: valueOf(item, span, offset), certain: true })),
      { span },
    )
  if (isMap(node)) {
    const object = emptyObject({ span })
    for (const pair of node.items) {
      const key = valueOf(pair.key, span, offset)
      const value = valueOf(pair.value, key.span, offset)
      const name = key.kind === 'known' ? String(key.value) : '<<'
      const field: Field = { name, span: { ...key.span, end: value.span.end }, certain: true, value: () => value }
      // `<<` merges another map in.
      if (name === '<<') object.gaps.push({ kind: 'unknown', span: field.span })
      else object.fields.push(field)
    }
    return object
  }
  const scalar: unknown = isScalar(node) ? node.value : undefined
  const isText = typeof scalar === 'string' || typeof scalar === 'number' || typeof scalar === 'boolean'
  // VitePress prints an attribute that has no value.
  if (node === null || scalar === null) return knownAt('', { span })
  return isText ? knownAt(scalar, { span }) : { kind: 'unknown', span }
}

/** The `head` in the front matter of a Markdown page. */
export function frontMatterHead(file: string, text: string): PageHead | undefined {
  const [, opening = '', matter = ''] = FRONT_MATTER.exec(text) ?? []
  if (!HEAD_KEY.test(matter)) return undefined
  const offset = opening.length
  const span = { file, start: offset, end: offset + matter.length }
  const document = yaml().parseDocument(matter)
  const isValid = document.errors.length === 0
  if (isValid && !document.has('head')) return undefined
  const head: Abstract = isValid
    ? valueOf(document.get('head', true), span, offset)
    : { kind: 'unknown', span, reason: 'the front matter is not valid YAML' }
  const isEmpty = head.kind === 'known' && !head.value
  const comments = Array.from(matter.matchAll(COMMENT), ({ 0: whole, 1: value = '', index }) => ({
    value,
    start: offset + index,
    end: offset + index + whole.length,
  }))
  return isEmpty ? undefined : { api: 'head', dialect: VITEPRESS, span, input: headInput(head), comments }
}
