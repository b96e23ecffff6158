import type { Project } from '../project.ts'
import type { AppInfo } from '../apps/workspace.ts'
import type { Page } from './pages.ts'
import { folderOf, isInside, nameOf } from '../../files/paths.ts'
import { calleeName, enclosingFunction, parentOf } from '../../read/script/tree.ts'
import { reachOf } from '../../read/sites/reach.ts'
import { newContext } from '../../read/value/abstract.ts'
import { joinSegments, segmentPath } from './pages.ts'

const ROUTE_FILE = /^\+(page|layout)(?:@(.*))?\.svelte$/

export function svelteKitPages(project: Project, app: AppInfo): Page[] {
  const root = `${app.root}/src/routes`
  const files = project.workspace.filesOf(app).filter(file => isInside(root, file) && ROUTE_FILE.test(nameOf(file)))
  const layouts = new Map(files.filter(file => nameOf(file).startsWith('+layout')).map(file => [folderOf(file), file]))

  /** `+page@shop.svelte` skips the layouts below the folder `shop`, and `+page@.svelte` all but the root's. */
  const layoutsAround = (file: string, start: string): string[] => {
    const reset = ROUTE_FILE.exec(nameOf(file))?.[2]
    let folder = start
    while (isInside(root, folder) && folder !== root && reset !== undefined && nameOf(folder) !== reset)
      folder = folderOf(folder)
    while (isInside(root, folder) && !layouts.has(folder)) folder = folderOf(folder)
    const layout = layouts.get(folder)
    return layout ? [...layoutsAround(layout, folderOf(folder)), layout] : []
  }

  return files
    .filter(file => nameOf(file).startsWith('+page'))
    .map(file => ({
      path: joinSegments(folderOf(file).slice(root.length).split('/').map(segmentPath)),
      file,
      parents: layoutsAround(file, folderOf(file)),
    }))
}

/** The `load` beside the page calls `redirect` on every visit. */
export function loadRedirects(project: Project, page: string): boolean {
  return ['+page.ts', '+page.js', '+page.server.ts', '+page.server.js']
    .map(name => `${folderOf(page)}/${name}`)
    .some(file => {
      if (!project.texts.textOf(file).includes('redirect(')) return false
      const module = project.modules.at(file)
      const load = module.scopes.topLevel.get('load')?.declaration
      return module.scopes.calls.some(call => {
        const fn = enclosingFunction(call)
        return (
          calleeName(call) === 'redirect' &&
          fn &&
          (fn === load || parentOf(fn) === load) &&
          reachOf(call, fn, newContext(module, project)) === 'always'
        )
      })
    })
}
