import type { HtmlTemplate } from '../../frameworks/framework.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Attribute } from '../../model/types/tag.ts'
import type { Project } from '../../project/project.ts'
import { textOf } from '../../model/types/value.ts'
import { readHtml } from '../../read/html/read.ts'

// `%TITLE%`, `<%= title %>` or `{{ title }}`, which a bundler or a template plugin fills in.
const PLACEHOLDER = /%[\w.]+%|<%|\{\{/
// `<% if (isProduction) { %>` on lines of its own.
const TEMPLATE_CODE_LINES = /^[ \t]*<%[^]*?%>[ \t]*$/gm

const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ')

function withoutPlaceholder(attribute: Attribute): Attribute {
  if (!PLACEHOLDER.test(textOf(attribute.value) ?? '')) return attribute
  return { ...attribute, value: { kind: 'unknown', span: attribute.value.span } }
}

/** The head of the HTML file that an app starts from. */
export function templateEntries(project: Project, { file, dialect, placeholders }: HtmlTemplate): Entry[] {
  const text = project.texts.textOf(file, true)
  if (!text) return []
  // As text in the head, a placeholder would end it.
  const markup = (placeholders ? text.replaceAll(placeholders.head, blank) : text).replace(TEMPLATE_CODE_LINES, blank)
  const { tags: written, span } = readHtml(file, markup)
  const tags = written.map(tag => ({ ...tag, attributes: tag.attributes.map(withoutPlaceholder) }))
  return [
    { api: 'html', form: 'markup', dialect, span, block: span, tags, keys: [], unread: [], misfits: [], certain: true },
  ]
}
