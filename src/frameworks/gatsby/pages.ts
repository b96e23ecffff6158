import type { Span } from '../../model/types/span.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Page } from '../framework.ts'
import { joinSegments, segmentPath } from '../../model/utils/route-path.ts'
import { sourceAt } from '../../project/apps/static-config.ts'
import { fieldOf, filesMatching, membersOf, pathsIn, UNREAD_PATH } from '../../project/tables/records.ts'
import { newContext } from '../../read/seen/context.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { calleeName } from '../../syntax/script/tree.ts'

export interface GatsbyPage extends Page {
  /** The `createPage` call whose template could not be told. */
  unread?: Span
}

// `_draft.js`, `template-post.js`, `tea.test.js`, `types.d.ts` or `__tests__/tea.js`.
export const NOT_A_PAGE = /(?:^|\/)(?:_|template-)[^/]*$|\.(?:spec|test|d)\.\w+$|(?:^|\/)__tests__\//
// `{Tea.slug}` or `{MarkdownRemark.fields__slug}`, with the name of the field.
const COLLECTION = /\{[^}]*?(?:\.|__)([a-zA-Z\d]+)\}/g

function filePages(project: Project, { root }: AppInfo): GatsbyPage[] {
  const folder = `${root}/src/pages`
  return project.workspace.filesIn(folder).flatMap(file => {
    const name = file.slice(folder.length + 1)
    if (NOT_A_PAGE.test(name)) return []
    const segments = name.replace(/(?:(?:^|\/)index)?\.\w+$/, '').split('/')
    const path = joinSegments(segments.map(segment => segmentPath(segment.replace(COLLECTION, ':$1'))))
    return { path: path.replace(/:\*$/, '*'), file, parents: [] }
  })
}

/** The pages that `createPage` makes, one for each call and template. */
function createdPages(project: Project, app: AppInfo, file: string): GatsbyPage[] {
  const module = project.modules.at(file)
  const calls = module.scopes.calls.filter(call => calleeName(call) === 'createPage')
  const context = newContext(module, project.linker)
  const given = calls.flatMap(call =>
    membersOf(call.arguments[0] && evaluate(call.arguments[0], context)).map(page => ({ call, page })),
  )
  return given.flatMap(({ call, page }) => {
    const component = page.kind === 'object' ? fieldOf(page, 'component') : undefined
    // `onCreatePage` hands on a page that is listed already.
    if (page.kind !== 'object' || !component) return []
    const written = pathsIn(fieldOf(page, 'matchPath') ?? fieldOf(page, 'path'))
    const paths = new Set((written.length > 0 ? written : [UNREAD_PATH]).map(path => joinSegments(path.split('/'))))
    return membersOf(component).flatMap(option => {
      // MDX adds `?__contentFilePath=…` to the path of a template.
      const [text] = option.kind === 'partial' ? option.parts : [option.kind === 'known' && option.value]
      const template = typeof text === 'string' ? sourceAt(text.replace(/\?.*/, '')) : undefined
      const place = template?.startsWith(app.root) ? { file: template } : { file, unread: module.spanOf(call) }
      return [...paths].map(path => ({ path, parents: [], ...place }))
    })
  })
}

export function pagesOf(project: Project, app: AppInfo): GatsbyPage[] {
  const created = filesMatching(project, app, /\bcreatePage\s*\(/).flatMap(file => createdPages(project, app, file))
  return [...filePages(project, app), ...created]
}
