import type { Gap } from '../../model/types/app.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Page, Router } from '../framework.ts'
import { entriesIn } from '../../files/folder.ts'
import { isInside } from '../../files/paths.ts'
import { joinSegments, segmentPath } from '../../model/utils/route-path.ts'
import { dottedName } from '../../syntax/script/tree.ts'
import { always } from '../framework.ts'
import { pagesFolderOf } from './config.ts'
import { printsUnread } from './foreign.ts'

// A script among the pages is an endpoint.
const PAGE_ENDING = /\.(?:astro|html|mdx?|markdown|mdown|mkdn?|mdwn)$/
// A file or folder whose name starts with `_` or `.`.
const LEFT_OUT = /\/(?:_|\.(?!well-known\/))/
// Such a page is a piece of HTML for a script to fetch.
const PARTIAL = /\bexport\s+const\s+partial\s*=\s*true\b/

const isAstro = (file: string): boolean => file.endsWith('.astro')

function pathOf(relative: string): string {
  const segments = relative
    .replace(PAGE_ENDING, '')
    .replace(/\/index$/, '')
    .split('/')
  // Astro has no groups: parentheses are part of the address.
  return joinSegments(segments.map(segment => (segment.includes('[') ? segmentPath(segment) : segment)))
}

function pagesOf({ workspace, modules }: Project, app: AppInfo): Page[] {
  const root = pagesFolderOf(app)
  const folders = workspace.listing().folders.filter(folder => folder === root || isInside(root, folder))
  const documents = folders.flatMap(folder =>
    entriesIn(folder).flatMap(entry => (entry.isFile() ? `${folder}/${entry.name}` : [])),
  )
  const components = workspace.filesOf(app).filter(file => isAstro(file) && isInside(root, file))
  return [...components.filter(file => !modules.matches(file, PARTIAL)), ...documents.filter(file => !isAstro(file))]
    .filter(file => PAGE_ENDING.test(file) && !LEFT_OUT.test(file.slice(root.length)))
    .map(file => ({ path: pathOf(file.slice(root.length)), file, parents: [] }))
}

function gapsOf({ modules, linker }: Project, { file }: Page): Gap[] {
  const gap = (reason: string): Gap[] => [{ reason, span: { file, start: 0, end: 0 } }]
  if (!isAstro(file)) return gap('a page in Markdown or HTML is not read')
  if (modules.matches(file, 'Astro.rewrite(')) return gap('the page may show another one')
  const module = modules.at(file)
  const isUnread = module.errors.length > 0 || printsUnread(module, linker)
  return isUnread ? gap('the page or its layout is not read in full') : []
}

/** The front matter returns `Astro.redirect()` on every visit. */
function redirects({ modules, texts }: Project, { file }: Page): boolean {
  if (!isAstro(file) || !texts.textOf(file).includes('Astro.redirect(')) return false
  return modules.at(file).scopes.calls.some(({ callee, parent }) => {
    const isReturned = parent?.type === 'ReturnStatement' && parent.parent?.type === 'Program'
    return isReturned && dottedName(callee) === 'Astro.redirect'
  })
}

/** A page brings its layout itself, as a component. */
export function astroRouter(project: Project, app: AppInfo): Router {
  return {
    pages: pagesOf(project, app),
    contributionsTo: page => ({
      contributors: isAstro(page.file) ? [always(page.file)] : [],
      gaps: gapsOf(project, page),
    }),
    redirects: page => redirects(project, page),
    makesTitles: true,
    homes: [app.configFile('astro.config') ?? `${app.root}/package.json`],
  }
}
