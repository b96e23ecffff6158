import type { HeadDocument } from '../../model/types/document.ts'
import { masked, withoutGaps } from './placeholders.ts'
import { readHtml } from './read.ts'

/** Reads HTML that a build or a server still has to fill in. What a placeholder stands for is unknown. */
export function readTemplate(file: string, text: string): HeadDocument {
  const { tags, span, limit } = readHtml(file, masked(text))
  return { origin: 'html', tags: tags.map(withoutGaps), complete: false, span, limit }
}
