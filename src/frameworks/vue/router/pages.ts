import type { Project } from '../../../project/project.ts'
import type { Page } from '../../framework.ts'
import { joinSegments, segmentPath } from '../../../model/utils/route-path.ts'
import { aliasesOf, customPath } from './page-meta.ts'

// `components/Card.vue`, `__tests__/a.ts`, `-draft.vue` or `tea.spec.ts`.
const NOT_A_PAGE = /(?:^|\/)(?:_?components|__\w+__)\/|(?:^|\/)-|\.(?:spec|test|stories|d)\.\w+$/
// `components/Card.vue`, `__tests__/a.vue` or `tea.stories.vue`.
const PART = /(?:^|\/)(?:_?components|__\w+__)\/|\.(?:spec|test|stories)\.\w+$/
// `.vue` or `.client.vue`.
const ENDING = /(?:\.(?:client|server))?\.\w+$/

function isComponent(project: Project, file: string): boolean {
  return file.endsWith('.vue') || project.modules.matches(file, /\bexport\s+default\b/)
}

const isUsualPage = (_file: string, name: string): boolean => !NOT_A_PAGE.test(name)

/** The pages in some `pages/` folders, of which the earlier overrides the later. */
export function pagesIn(project: Project, folders: string[], spell = segmentPath, isPage = isUsualPage): Page[] {
  const byName = new Map<string, string>()
  for (const folder of folders) {
    for (const file of project.workspace.filesIn(folder)) {
      const relative = file.slice(folder.length + 1)
      const name = relative.replace(ENDING, '')
      if (isPage(file, relative) && isComponent(project, file) && !byName.has(name)) byName.set(name, file)
    }
  }
  // A parent with an index child has no address of its own.
  const addressed = [...byName].filter(([name]) => !byName.has(`${name}/index`))
  return addressed.map(([name, file]) => {
    const segments = name.split('/')
    const parents = segments.slice(1).flatMap((_, index) => byName.get(segments.slice(0, index + 1).join('/')) ?? [])
    const path = joinSegments(segments.map(segment => (segment === 'index' ? '' : spell(segment))))
    const isPart = PART.test(`${name}.vue`) || undefined
    return { path: customPath(project, file) ?? path, file, parents, aliases: aliasesOf(project, file, path), isPart }
  })
}

/** The files of a folder by the names that pages know them under: `admin/Wide.vue` is `admin-wide`. */
export function filesByName(project: Project, folders: string[]): Map<string, string> {
  const byName = new Map<string, string>()
  for (const folder of folders) {
    for (const file of project.workspace.filesIn(folder)) {
      const name = kebabCase(file.slice(folder.length + 1).replace(/(?:\/index)?\.\w+$/, ''))
      if (!byName.has(name)) byName.set(name, file)
    }
  }
  return byName
}

export function kebabCase(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|[/_]/g, '-').toLowerCase()
}
