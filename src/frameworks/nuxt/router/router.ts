import type { AppInfo } from '../../../project/apps/app.ts'
import type { Project } from '../../../project/project.ts'
import type { Contributions, Page, Router } from '../../framework.ts'
import type { RootHabits } from './contributors.ts'
import type { AddedPage } from './pages.ts'
import { once } from '../../../model/utils/remembered.ts'
import { settingAt } from '../../../project/apps/static-config.ts'
import { isAtLeast, mayReach } from '../../../project/apps/versions.ts'
import { defaultsEntry } from '../../defaults.ts'
import { maySetHeadUnseen, onlyRedirects } from '../../vue/router/page-meta.ts'
import { pagesIn } from '../../vue/router/pages.ts'
import { layerFolder, nuxtAppOf } from '../layers.ts'
import { withModules } from '../modules/router.ts'
import { nuxtVersion } from '../versions.ts'
import { Contributors } from './contributors.ts'
import { withNamedViews } from './named-views.ts'
import { pageChanges, pageFilter, withAddedGap } from './pages.ts'
import { renderingOf } from './rendering.ts'

/** What differs between the versions of Nuxt. */
interface RoutingHabits extends RootHabits {
  spellSegment?: (segment: string) => string
  hasNamedViews?: boolean
}

export function pagesRouter(project: Project, app: AppInfo, habits: RoutingHabits): Router {
  const nuxt = nuxtAppOf(app)
  const { layers, setting } = nuxt
  const hasPages = setting('pages') !== false && settingAt(setting('pages'), 'enabled') !== false
  const folders = hasPages ? layers.map(layer => layerFolder(layer, 'pages')) : []
  const contributors = once(() => new Contributors(project, nuxt, habits))
  const hasRedirectRule = (path: string): boolean =>
    layers.some(({ config }) => settingAt(config, 'routeRules', path, 'redirect'))
  const listed = pagesIn(project, folders, habits.spellSegment, pageFilter(nuxt))
  const changes = layers.map(layer => pageChanges(project, layer, listed))
  const removed = new Set(changes.flatMap(change => change.removed))
  const added = changes.flatMap(change => change.added)
  const inFolders = listed.filter(({ file }) => !removed.has(file))
  const views = habits.hasNamedViews ? withNamedViews(inFolders) : undefined
  const contributionsTo = (page: Page): Contributions => {
    const own = withAddedGap(page, contributors().of(page))
    return { ...own, contributors: [...own.contributors, ...(views?.contributorsTo(page) ?? [])] }
  }
  const router: Router = {
    pages: [...(views?.pages ?? inFolders), ...added],
    contributionsTo,
    renderingOf: page => renderingOf(nuxt, page.path),
    redirects: (page: AddedPage) =>
      page.redirects === true || hasRedirectRule(page.path) || onlyRedirects(project, page.file),
    maySetHeadUnseen: file => maySetHeadUnseen(project, file),
    homes: layers
      .slice(0, 1)
      .flatMap(({ srcDir, configFile }) => [`${srcDir}/app.vue`, ...(configFile ? [configFile] : [])]),
  }
  return withModules(router, project, app)
}

export function nuxtRouter(project: Project, app: AppInfo): Router {
  const configFile = nuxtAppOf(app).layers[0]?.configFile ?? `${app.root}/package.json`
  const version = nuxtVersion(app.dependencies)
  const habits = {
    rootPlacesLayout: true,
    hoistsRootHead: version && isAtLeast(version, 4, 7),
    hasNamedViews: mayReach(version, [4, 4, 0]),
  }
  return { ...pagesRouter(project, app, habits), defaults: [defaultsEntry('Nuxt', configFile)] }
}
