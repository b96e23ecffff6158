import type { Gap } from '../../model/types/app.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Router } from '../framework.ts'
import type { View } from '../jsx-views.ts'
import type { GatsbyPage } from './pages.ts'
import { once, remembered } from '../../model/utils/remembered.ts'
import { loadingContext, startOf } from '../../project/tables/loading.ts'
import { evaluateImport } from '../../read/value/names.ts'
import { contributionsOf, mayHaveHead, viewsIn } from '../jsx-views.ts'
import { leavesTitlesToOthers } from '../table-router.ts'
import { pagesOf } from './pages.ts'

const WRAPPERS = ['wrapRootElement', 'wrapPageElement']
const EDITS_HEAD = /\b(?:setHeadComponents|replaceHeadComponents)\(/
// `gatsby-theme-blog` or `gatsby-plugin-next-seo`.
const ADDS_ANY_TAG = /gatsby-theme-|^gatsby-plugin-.*seo/
const ADDS_CANONICAL = /^gatsby-plugin-.*canonical-urls$/

function scriptAt({ workspace }: Project, stem: string): string | undefined {
  const { files } = workspace.listing()
  return ['js', 'jsx', 'ts', 'tsx', 'mjs'].map(ending => `${stem}.${ending}`).find(file => files.includes(file))
}

function exportedViews(project: Project, file: string | undefined, name: string): View[] {
  if (!file || !project.modules.at(file).exports.named.has(name)) return []
  const origin = { name, source: file, binding: 'indirect' as const }
  return viewsIn(project, evaluateImport(origin, { span: startOf(file) }, loadingContext(project, file)))
}

/** What Gatsby puts around every page. */
function layoutsOf(project: Project, { root, packages }: AppInfo): View[] {
  const [server, browser] = ['ssr', 'browser'].map(side => scriptAt(project, `${root}/gatsby-${side}`))
  const wrappers = WRAPPERS.flatMap(name => {
    const served = exportedViews(project, server, name)
    return served.length > 0 ? served : exportedViews(project, browser, name).map(view => ({ ...view, certain: false }))
  })
  const layout = packages.has('gatsby-plugin-layout') ? scriptAt(project, `${root}/src/layouts/index`) : undefined
  return [...wrappers, ...exportedViews(project, layout, 'default')]
}

function appGaps(project: Project, { root, packages }: AppInfo): Gap[] {
  const server = scriptAt(project, `${root}/gatsby-ssr`)
  const html = scriptAt(project, `${root}/src/html`)
  const editors = [server && EDITS_HEAD.test(project.texts.textOf(server)) ? server : [], html ?? []].flat()
  const plugins = [...packages].flatMap((name): Gap[] => {
    if (ADDS_CANONICAL.test(name)) return [{ reason: `${name} adds tags`, only: ['canonical'] }]
    return ADDS_ANY_TAG.test(name) ? [{ reason: `${name} adds tags` }] : []
  })
  return [...editors.map(file => ({ reason: 'tags are added as the HTML is made', span: startOf(file) })), ...plugins]
}

function pageGaps(project: Project, { file, unread }: GatsbyPage): Gap[] {
  if (unread) return [{ reason: 'the template of a page could not be read', span: unread }]
  const hasHeadExport = project.modules.at(file).exports.named.has('Head')
  return hasHeadExport ? [{ reason: 'the Head export is not read', span: startOf(file) }] : []
}

export function gatsbyRouter(project: Project, app: AppInfo): Router {
  const viewsOf = remembered((file: string) => exportedViews(project, file, 'default'))
  const own = (page: GatsbyPage): View[] => (page.unread ? [] : viewsOf(page.file))
  const mayHaveTitle = (page: GatsbyPage): boolean => pageGaps(project, page).length > 0 || own(page).some(mayHaveHead)
  const pages = pagesOf(project, app).filter(page => page.unread ?? own(page).length > 0)
  const layouts = once(() => layoutsOf(project, app))
  const sharedGaps = once(() => appGaps(project, app))
  return {
    pages: pages.map(page => ({ ...page, mayGetTitle: () => mayHaveTitle(page) })),
    contributionsTo(page) {
      const { contributors, gaps } = contributionsOf([...layouts(), ...own(page)])
      return { contributors, gaps: [...sharedGaps(), ...pageGaps(project, page), ...gaps] }
    },
    makesTitles: leavesTitlesToOthers(app, pages.some(mayHaveTitle)),
    homes: [app.configFile('gatsby-config') ?? `${app.root}/package.json`],
  }
}
