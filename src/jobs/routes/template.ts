import type { Entry } from '../../model/types/entry.ts'
import type { Project } from '../../project/project.ts'
import type { AppInfo } from '../../project/apps/workspace.ts'
import { textOf } from '../../model/types/value.ts'
import { readHtml } from '../../read/html/read.ts'

// Filled in by Vite, SvelteKit or a template plugin.
const PLACEHOLDER = /%[\w.]+%|<%|\{\{/

/** The head of the HTML file that a Vite or SvelteKit app starts from. */
export function templateEntries(project: Project, { root, nuxt, stack }: AppInfo): Entry[] {
  const isSvelte = stack.framework === 'sveltekit'
  const file = `${root}/${isSvelte ? 'src/app.html' : 'index.html'}`
  const text = nuxt ? '' : project.texts.textOf(file, true)
  if (!text) return []
  // As text in the head, a placeholder would end it.
  const { tags, span } = readHtml(
    file,
    text.replace(/%sveltekit\.head%|^[ \t]*<%[^]*?%>[ \t]*$/gm, slot => slot.replace(/[^\r\n]/g, ' ')),
  )
  const withGaps = tags.map(tag => ({
    ...tag,
    attributes: tag.attributes.map(attribute =>
      PLACEHOLDER.test(textOf(attribute.value) ?? '')
        ? { ...attribute, value: { kind: 'unknown' as const, span: attribute.value.span } }
        : attribute,
    ),
  }))
  return [
    {
      api: 'html',
      form: 'markup',
      dialect: isSvelte ? 'svelte' : 'html',
      span,
      block: span,
      tags: withGaps,
      keys: [],
      unread: [],
      misfits: [],
      certain: true,
    },
  ]
}
