import type { Gap } from '../../model/types/app.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Page, Rendering, Router } from '../framework.ts'
import { folderOf, isInside, nameOf, statOf } from '../../files/paths.ts'
import { once } from '../../model/utils/remembered.ts'
import { joinSegments, segmentPath } from '../../model/utils/route-path.ts'
import { newContext } from '../../read/seen/context.ts'
import { reachOf } from '../../read/sites/reach.ts'
import { calleeName, enclosingFunction, parentOf } from '../../syntax/script/tree.ts'
import { always } from '../framework.ts'
import { SVELTE } from '../svelte/head.ts'
import { kitOption, kitPaths } from '../svelte/options.ts'
import { renderingOf } from './rendering.ts'

// `+page.svelte`, `+layout.svelte` or `+page@shop.svelte`.
const ROUTE_FILE = /^\+(page|layout)(?:@(.*))?\.svelte$/
const MARKDOWN_PAGES = ['+page.md', '+page.svx']
const LOAD_FILES = ['+page.ts', '+page.js', '+page.server.ts', '+page.server.js']
// The code points of `[x+2e]`, `[u+00e9]` or `[u+d83e-dd2a]`.
const ESCAPE = /\[[xu]\+((?:10|0?[\da-f])?[\da-f]{1,4}(?:-[\da-f]{4})*)\]/i
// What means something else in an address, or in the pattern of a route.
const RESERVED = /[%/?#:*]/g
const HASH_ROUTER: Rendering = { reason: 'the hash router serves only app.html', certain: true }

function unescaped(codePoints: string): string {
  const text = String.fromCodePoint(...codePoints.split('-').map(code => parseInt(code, 16)))
  return text.replace(RESERVED, character => `%${character.charCodeAt(0).toString(16).toUpperCase()}`)
}

function spellSegment(segment: string): string {
  const parts = segment.split(ESCAPE)
  return parts.map((part, index) => (index % 2 === 0 ? segmentPath(part) : unescaped(part))).join('')
}

function markdownPages({ workspace }: Project, root: string): string[] {
  const folders = workspace.listing().folders.filter(folder => folder === root || isInside(root, folder))
  return folders.flatMap(folder => MARKDOWN_PAGES.map(name => `${folder}/${name}`)).filter(file => statOf(file))
}

/** Such a page may have head code, and mdsvex may put a layout around it. */
function markdownGaps({ file }: Page): Gap[] {
  const span = { file, start: 0, end: 0 }
  return MARKDOWN_PAGES.includes(nameOf(file)) ? [{ reason: 'a page in Markdown is not read', span }] : []
}

function pagesOf(project: Project, app: AppInfo): Page[] {
  const root = kitPaths(app).routes
  const files = project.workspace.filesOf(app).filter(file => isInside(root, file) && ROUTE_FILE.test(nameOf(file)))
  const named = (start: string): string[] => files.filter(file => nameOf(file).startsWith(start))
  const layouts = new Map(named('+layout').map(file => [folderOf(file), file]))

  /** `+page@shop.svelte` skips the layouts below the folder `shop`, and `+page@.svelte` all but the root's. */
  const layoutsAround = (file: string, start: string): string[] => {
    const reset = ROUTE_FILE.exec(nameOf(file))?.[2]
    const isSkipped = (folder: string): boolean => reset !== undefined && folder !== root && nameOf(folder) !== reset
    let folder = start
    while (isInside(root, folder) && isSkipped(folder)) folder = folderOf(folder)
    while (isInside(root, folder) && !layouts.has(folder)) folder = folderOf(folder)
    const layout = layouts.get(folder)
    return layout ? [...layoutsAround(layout, folderOf(folder)), layout] : []
  }

  return [...named('+page'), ...markdownPages(project, root)].map(file => ({
    path: joinSegments(folderOf(file).slice(root.length).split('/').map(spellSegment)),
    file,
    parents: layoutsAround(file, folderOf(file)),
  }))
}

/** The file's `load` calls `redirect` on every visit. */
function loadRedirects(project: Project, file: string): boolean {
  if (!project.texts.textOf(file).includes('redirect(')) return false
  const module = project.modules.at(file)
  const load = module.scopes.topLevel.get('load')?.declaration
  return module.scopes.calls.some(call => {
    const fn = enclosingFunction(call)
    const isInLoad = fn !== undefined && (fn === load || parentOf(fn) === load)
    if (!isInLoad || calleeName(call) !== 'redirect') return false
    return reachOf(call, fn, newContext(module, project.linker)) === 'always'
  })
}

export function kitRouter(project: Project, app: AppInfo): Router {
  const { routes, template } = kitPaths(app)
  const byHash = kitOption(app, 'router', 'type') === 'hash' ? HASH_ROUTER : undefined
  const namesSsr = once(() => app.anyFileMatches(/\bssr\b/))
  return {
    pages: pagesOf(project, app),
    contributionsTo: page => ({
      contributors: [...page.parents, page.file].filter(file => file.endsWith('.svelte')).map(always),
      gaps: markdownGaps(page),
      rendering: () => byHash ?? renderingOf(project, routes, page),
    }),
    renderingOf: page => byHash ?? (namesSsr() ? renderingOf(project, routes, page) : undefined),
    redirects: page => LOAD_FILES.some(name => loadRedirects(project, `${folderOf(page.file)}/${name}`)),
    // A page often hands its title to a layout through `load`.
    makesTitles: true,
    template: { file: template, dialect: SVELTE, placeholders: { prefix: '%sveltekit.', head: '%sveltekit.head%' } },
    homes: [`${routes}/+layout.svelte`, template],
  }
}
