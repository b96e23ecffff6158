import type { Gap } from '../../model/types/app.ts'
import type { AppInfo } from '../../project/apps/app.ts'
import type { Project } from '../../project/project.ts'
import type { Contributor, Router } from '../framework.ts'
import type { View } from '../jsx-views.ts'
import type { GatsbyPage } from './pages.ts'
import { once, remembered } from '../../model/utils/remembered.ts'
import { contextAt, startOf } from '../../project/tables/loading.ts'
import { isShipped } from '../../project/tables/records.ts'
import { readEntry } from '../../read/head/entry.ts'
import { newContext } from '../../read/seen/context.ts'
import { evaluate } from '../../read/seen/evaluate.ts'
import { keyOf } from '../../syntax/script/tree.ts'
import { contributionsOf, mayHaveHead, viewsIn, viewsOfExport } from '../jsx-views.ts'
import { leavesTitlesToOthers } from '../table-router.ts'
import { headExportOf } from './head.ts'
import { pagesOf } from './pages.ts'

const SIDES = ['ssr', 'browser']
const WRAPPERS = ['wrapRootElement', 'wrapPageElement']
const EDITS_HEAD = /\b(?:setHeadComponents|replaceHeadComponents)\(/
const SETS_HTML_ATTRIBUTES = /\bsetHtmlAttributes\(/
// `gatsby-theme-blog` or `gatsby-plugin-next-seo`.
const ADDS_ANY_TAG = /gatsby-theme-|^gatsby-plugin-.*seo/
const ADDS_CANONICAL = /^gatsby-plugin-.*canonical-urls$/

function scriptAt({ workspace }: Project, stem: string): string | undefined {
  const { files } = workspace.listing()
  return ['js', 'jsx', 'ts', 'tsx', 'mjs'].map(ending => `${stem}.${ending}`).find(file => files.includes(file))
}

function exportedViews(project: Project, file: string | undefined, name: string): View[] {
  if (!file || !project.modules.at(file).exports.named.has(name)) return []
  return viewsOfExport(project, file, name)
}

/** What Gatsby puts around every page. */
function layoutsOf(project: Project, { root, packages }: AppInfo): View[] {
  const [server, browser] = SIDES.map(side => scriptAt(project, `${root}/gatsby-${side}`))
  const wrappers = WRAPPERS.flatMap(name => {
    const served = exportedViews(project, server, name)
    return served.length > 0 ? served : exportedViews(project, browser, name).map(view => ({ ...view, certain: false }))
  })
  const layout = packages.has('gatsby-plugin-layout') ? scriptAt(project, `${root}/src/layouts/index`) : undefined
  return [...wrappers, ...exportedViews(project, layout, 'default')]
}

/** What `Page.Layout = Layout` hands to a `wrapPageElement` that looks it up on `element.type`. */
function attachedViews(project: Project, { root }: AppInfo, file: string): View[] {
  const wrappers = SIDES.flatMap(side => scriptAt(project, `${root}/gatsby-${side}`) ?? [])
  const code = wrappers.map(wrapper => project.modules.codeWith(wrapper, 'element.type')).join('\n')
  if (!code.includes('element.type')) return []
  const words = new Set(code.match(/\w+/g))
  const context = contextAt(project, file)
  const statements = context.module.programs.flatMap(({ body }) => body)
  return statements.flatMap(statement => {
    const node = statement.type === 'ExpressionStatement' ? statement.expression : undefined
    if (node?.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return []
    const views = words.has(keyOf(node.left) ?? '') ? viewsIn(project, evaluate(node.right, context)) : []
    return views.map(view => ({ ...view, certain: false }))
  })
}

function appGaps(project: Project, app: AppInfo): Gap[] {
  const { root, packages } = app
  const html = scriptAt(project, `${root}/src/html`)
  // `gatsby-ssr` may only pass on the hooks of another file, and a plugin in `plugins/` has its own.
  const shippedWith = (pattern: RegExp): string[] => app.filesMatching(pattern).filter(file => isShipped(app, file))
  const editors = [...shippedWith(EDITS_HEAD), ...(html ? [html] : [])]
  const languages = shippedWith(SETS_HTML_ATTRIBUTES).map((file): Gap => ({
    reason: 'attributes are added as the HTML is made',
    span: startOf(file),
    only: ['lang'],
  }))
  const plugins = [...packages].flatMap((name): Gap[] => {
    if (ADDS_CANONICAL.test(name)) return [{ reason: `${name} adds tags`, only: ['canonical'] }]
    return ADDS_ANY_TAG.test(name) ? [{ reason: `${name} adds tags` }] : []
  })
  const edits = editors.map(file => ({ reason: 'tags are added as the HTML is made', span: startOf(file) }))
  return [...edits, ...languages, ...plugins]
}

function pageGaps({ unread }: GatsbyPage): Gap[] {
  return unread ? [{ reason: 'the template of a page could not be read', span: unread }] : []
}

function exportedHead({ modules, linker }: Project, file: string): Contributor[] {
  const module = modules.at(file)
  const site = headExportOf(module, linker)
  return site ? [{ file, certain: true, entries: [readEntry(site, newContext(module, linker))] }] : []
}

export function gatsbyRouter(project: Project, app: AppInfo): Router {
  const viewsOf = remembered((file: string) => exportedViews(project, file, 'default'))
  const own = (page: GatsbyPage): View[] => (page.unread ? [] : viewsOf(page.file))
  const headOf = remembered((file: string) => exportedHead(project, file))
  const head = (page: GatsbyPage): Contributor[] => (page.unread ? [] : headOf(page.file))
  const mayHaveTitle = (page: GatsbyPage): boolean =>
    page.unread !== undefined || head(page).length > 0 || own(page).some(mayHaveHead)
  const pages = pagesOf(project, app).filter(page => page.unread ?? own(page).length > 0)
  const layouts = once(() => layoutsOf(project, app))
  const attachedTo = remembered((file: string) => attachedViews(project, app, file))
  const attached = (page: GatsbyPage): View[] => (page.unread ? [] : attachedTo(page.file))
  const sharedGaps = once(() => appGaps(project, app))
  return {
    pages: pages.map(page => ({ ...page, mayGetTitle: () => mayHaveTitle(page) })),
    contributionsTo(page) {
      const { contributors, gaps } = contributionsOf([...layouts(), ...attached(page), ...own(page)])
      return {
        contributors: [...head(page), ...contributors],
        gaps: [...sharedGaps(), ...pageGaps(page), ...gaps],
      }
    },
    makesTitles: leavesTitlesToOthers(app, pages.some(mayHaveTitle)),
    homes: [app.configFile('gatsby-config') ?? `${app.root}/package.json`],
  }
}
