import type { Gap } from '../model/types/app.ts'
import type { AppInfo } from '../project/apps/app.ts'
import type { Project } from '../project/project.ts'
import type { Address } from '../project/tables/records.ts'
import type { HtmlTemplate } from './framework.ts'
import { absolute } from '../files/paths.ts'
import { HTML } from '../model/types/dialect.ts'
import { sourceAt } from '../project/apps/static-config.ts'
import { blankMarkupComments } from '../syntax/comments.ts'

const TEMPLATES = ['index.html', 'public/index.html', 'src/index.html']
// `/src/main.ts` or `/src/index.jsx`.
const ENTRY = /^\/src\/(?:main|index)\.[jt]sx?$/
// The path in `<script type="module" src="/src/main.ts">`.
const SCRIPT_SOURCE = /<script\b[^>]*\ssrc=["']\/?([^"']+)/g
// `document.title = …`, or `useTitle(…)` and `useDocumentTitle(…)` from a package.
const WRITES_TITLE = /\bdocument\.title\s*=|\buse(?:Document|Page)?Title\(/

export function templateOf({ texts }: Project, { root }: AppInfo): HtmlTemplate {
  const file = TEMPLATES.map(name => `${root}/${name}`).find(each => texts.textOf(each) !== '')
  return { file: file ?? `${root}/index.html`, dialect: HTML }
}

/** The scripts that the HTML template starts, or else those that bundlers start from by custom. */
export function entryScriptsOf(project: Project, app: AppInfo): string[] {
  const html = blankMarkupComments(project.texts.textOf(templateOf(project, app).file))
  const sources = [...html.matchAll(SCRIPT_SOURCE)]
  const named = sources.flatMap(([, source = '']) => sourceAt(absolute(app.root, source)) ?? [])
  const customary = project.workspace.filesIn(`${app.root}/src`).filter(file => ENTRY.test(file.slice(app.root.length)))
  return [...new Set([...named, ...customary])]
}

/** An app may title its pages by hand, and one in which no page has head code has chosen not to manage titles. */
export function leavesTitlesToOthers(app: AppInfo, somePageHasHead: boolean): boolean {
  return !somePageHasHead || app.anyFileMatches(WRITES_TITLE)
}

export function tableGaps({ record }: Address): Gap[] {
  const reason = 'a part of the table of routes could not be read'
  return record.isUnread ? [{ reason, span: record.span, hidesTitle: true, hidesTags: true }] : []
}
