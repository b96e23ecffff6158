import type { DefaultTreeAdapterTypes } from 'parse5'
import type { Tag } from '../../model/types/tag.ts'
import { lazyPackage } from '../../files/load.ts'
import { implied } from '../../model/types/tag.ts'
import { known } from '../../model/types/value.ts'
import { masked, withoutGaps } from './placeholders.ts'

// `readTemplate` loads the parser as soon as it is imported, which every run would pay for.
const parse5 = lazyPackage<typeof import('parse5')>('parse5')

const WANTED = ['title', 'meta', 'link']

function tagOf(file: string, { tagName, attrs, sourceCodeLocation: place }: DefaultTreeAdapterTypes.Element): Tag {
  const span = { file, start: place?.startOffset ?? 0, end: place?.endOffset ?? 0 }
  const attributes = attrs.map(({ name, value }) => implied(name, known(value, span)))
  return { name: tagName, attributes, span, open: false, certain: true, syntax: 'rendered' }
}

/** The title, meta and link elements of an HTML template. Those that end up in its body count too. */
export function readTemplateTags(file: string, text: string): Tag[] {
  const { parse, defaultTreeAdapter: tree } = parse5()
  const elementsIn = (parent: DefaultTreeAdapterTypes.ParentNode): DefaultTreeAdapterTypes.Element[] =>
    parent.childNodes.filter(node => tree.isElementNode(node))
  return elementsIn(parse(masked(text), { sourceCodeLocationInfo: true }))
    .flatMap(elementsIn)
    .flatMap(elementsIn)
    .filter(({ tagName }) => WANTED.includes(tagName))
    .map(element => withoutGaps(tagOf(file, element)))
}
