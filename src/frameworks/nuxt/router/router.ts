import type { Entry } from '../../../model/types/entry.ts'
import type { Tag } from '../../../model/types/tag.ts'
import type { AppInfo } from '../../../project/apps/app.ts'
import type { Project } from '../../../project/project.ts'
import type { Contributions, Page, Router } from '../../framework.ts'
import type { RootHabits } from './contributors.ts'
import type { AddedPage } from './pages.ts'
import { UNHEAD } from '../../../model/types/dialect.ts'
import { implied } from '../../../model/types/tag.ts'
import { known } from '../../../model/types/value.ts'
import { once } from '../../../model/utils/remembered.ts'
import { settingAt } from '../../../project/apps/static-config.ts'
import { isAtLeast, mayReach } from '../../../project/apps/versions.ts'
import { maySetHeadUnseen, onlyRedirects } from '../../vue/router/page-meta.ts'
import { pagesIn } from '../../vue/router/pages.ts'
import { layerFolder, nuxtAppOf } from '../layers.ts'
import { withModules } from '../modules/router.ts'
import { nuxtVersion } from '../versions.ts'
import { Contributors } from './contributors.ts'
import { withNamedViews } from './named-views.ts'
import { addedPages, pageFilter, withAddedGap } from './pages.ts'
import { renderingOf } from './rendering.ts'

const DEFAULT_META = [{ charset: 'utf-8' }, { name: 'viewport', content: 'width=device-width, initial-scale=1' }]

/** The charset and viewport that Nuxt adds to every app. */
function defaultsAt(file: string): Entry {
  const span = { file, start: 0, end: 0 }
  const tags = DEFAULT_META.map((meta): Tag => {
    const attributes = Object.entries(meta).map(([name, value]) => implied(name, known(value, span)))
    return { name: 'meta', attributes, span, open: false, certain: true, syntax: 'rendered' }
  })
  const place = { span, block: span, through: { name: 'Nuxt', span }, isDefault: true }
  return {
    api: 'Nuxt',
    form: 'config',
    dialect: UNHEAD,
    ...place,
    tags,
    keys: [],
    unread: [],
    misfits: [],
    certain: true,
  }
}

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
  const added = layers.flatMap(layer => addedPages(project, layer))
  const contributors = once(() => new Contributors(project, nuxt, habits))
  const hasRedirectRule = (path: string): boolean =>
    layers.some(({ config }) => settingAt(config, 'routeRules', path, 'redirect'))
  const inFolders = pagesIn(project, folders, habits.spellSegment, pageFilter(nuxt))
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
  return { ...pagesRouter(project, app, habits), defaults: [defaultsAt(configFile)] }
}
