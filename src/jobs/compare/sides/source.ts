import type { Settings } from '../../../engine/settings.ts'
import type { ListedRoute } from '../../routes/run.ts'
import type { Answer, ComparedSide, SideOptions } from '../types.ts'
import { unreadableIn } from '../../../engine/open.ts'
import { ANY_SITE } from '../../../files/hosts/choose.ts'
import { staticHost } from '../../../files/hosts/static.ts'
import { isFolder, relativeTo } from '../../../files/paths.ts'
import { Failure } from '../../../model/types/failure.ts'
import { remembered } from '../../../model/utils/remembered.ts'
import { openRoutes } from '../../routes/run.ts'
import { routeFinder } from '../../routes/finder.ts'
import { isPattern, pageAddress, shapeOf } from '../address.ts'
import { composedPage } from '../composed.ts'
import { hostedAnswer } from './hosted.ts'

/** The folders that a build copies as they are. Gatsby has both, and its `public` is the build. */
const PUBLIC_FOLDERS = ['static', 'public']

/** The HTML files and the `_redirects` that a project serves beside its routes. */
function publicPagesOf(app: string, options: SideOptions): (address: string) => Answer | undefined {
  const folder = PUBLIC_FOLDERS.map(name => `${app}/${name}`).find(isFolder)
  const host = folder && staticHost(folder, options.siteUrl ?? ANY_SITE, options.root)
  return address => {
    // The `index.html` there is the template of a single-page app.
    const answer = host && address !== '/' ? hostedAnswer(host, address, options) : undefined
    return answer?.kind === 'page' && !answer.isShell ? answer : undefined
  }
}

function routesOfOneApp(all: ListedRoute[], folder: string, { name, root }: SideOptions): ListedRoute[] {
  const apps = [...new Set(all.map(({ app }) => app.root))]
  if (apps.length === 1) return all
  if (apps.includes(folder)) return all.filter(({ app }) => app.root === folder)
  const cause = apps.length === 0 ? 'no routes were found in its source' : `it holds ${apps.length} apps`
  const advice = apps[0] ? `Name one, such as "${relativeTo(root, apps[0])}".` : 'Name its build folder instead.'
  throw new Failure('no-pages', `"${name}" has no pages of its own: ${cause}. ${advice}`)
}

/** The routes of a project, composed as `routes` does. */
export function sourceSide(folder: string, settings: Settings, options: SideOptions): ComparedSide {
  const opened = openRoutes(folder, settings)
  const routes = routesOfOneApp(opened.all, folder, options)
  // Of two pages that claim one path, the router serves the first.
  const byShape = new Map(routes.toReversed().map(listed => [shapeOf(listed.path), listed]))
  const paths = routes.filter(listed => byShape.get(shapeOf(listed.path)) === listed).map(({ path }) => path)
  const routeAt = routeFinder(routes)
  const publicPageAt = publicPagesOf(routes[0]?.app.root ?? folder, options)
  const answerFor = remembered((listed: ListedRoute): Answer => {
    const page = composedPage(listed.route, opened, options)
    return { kind: 'page', page, isPattern: isPattern(listed.path) }
  })

  return {
    kind: 'source',
    name: options.name,
    addresses: paths.filter(path => !isPattern(path)).map(path => pageAddress(path)),
    patterns: paths.filter(isPattern),
    at(address) {
      const own = byShape.get(shapeOf(address))
      if (own) return answerFor(own)
      const listed = routeAt(address)
      return publicPageAt(address) ?? (listed ? answerFor(listed) : { kind: 'absent' })
    },
    failure: unreadableIn(opened.project, opened.targets, []),
  }
}
