import type { HtmlTemplate } from '../../frameworks/framework.ts'
import type { Entry } from '../../model/types/entry.ts'
import type { Project } from '../../project/project.ts'
import { readTemplate } from '../../read/html/template.ts'

/** The head of the HTML file that an app starts from. */
export function templateEntries(project: Project, { file, dialect }: HtmlTemplate): Entry[] {
  const text = project.texts.textOf(file, true)
  if (!text) return []
  const { tags, span } = readTemplate(file, text)
  return [
    { api: 'html', form: 'markup', dialect, span, block: span, tags, keys: [], unread: [], misfits: [], certain: true },
  ]
}
