import type { RouteReport, Status } from '../../jobs/routes/describe.ts'
import type { RoutesReport } from '../../jobs/routes/run.ts'
import type { SafeHtml } from './markup.ts'
import { statusesOf } from '../../jobs/routes/tag-reading.ts'
import { forbidsIndexing } from '../../model/facts/robots.ts'
import { groupBy } from '../../model/utils/group.ts'
import { shortened } from '../inspect.ts'
import { plural } from '../terminal.ts'
import { cards, MAIN_SITES, OTHER_SITES } from './cards.ts'
import { standalonePage } from './document.ts'
import { html } from './markup.ts'
import { cardFactsOf, crawledValue } from './route-facts.ts'
import { ROUTE_STYLES } from './route-styles.ts'

type Findings = RoutesReport['findings']

/** The source seldom says where a site is served. */
const ANY_HOST = 'your-site.example'

/** The statuses that a reader may want to see alone, with what they mean. */
const FILTERS = new Map([
  ['missing', 'Nothing sets it.'],
  ['browser', 'People get it, but crawlers and link previews do not.'],
  ['unknown', 'Code that was not read may set it.'],
])

/** A page that only redirects needs no tags. */
const statusesIn = (route: RouteReport): Status[] => (route.redirect ? [] : [...statusesOf(route).values()])
const isNoindex = (route: RouteReport): boolean => forbidsIndexing(crawledValue(route, 'robots') ?? '')
const badge = (status: string): SafeHtml => html`<span class="badge ${status}">${status}</span>`
const nameOf = ({ app, route }: RouteReport): SafeHtml => html`${app && html`<small>${app}</small> `}${route}`

function classesOf(route: RouteReport): string {
  const statuses = [...new Set(statusesIn(route))].map(status => `has-${status}`)
  return [...statuses, ...(route.translationOf ? ['translation'] : [])].join(' ')
}

/** Translations are hidden at first, unless the report has nothing else. */
function translationSwitch(routes: RouteReport[]): SafeHtml {
  const count = routes.filter(route => route.translationOf).length
  const box = html`<input type="checkbox" id="translations"${count === routes.length && ' checked'}>`
  return html`${count > 0 && html`<label>${box} Show ${plural(count, 'translation')}</label>`}`
}

/** Radio buttons, which the styles heed, so that the page needs no script. */
function filters(routes: RouteReport[]): SafeHtml {
  const choices = [...FILTERS].map(([status, meaning]) => {
    const count = routes.filter(route => statusesIn(route).some(each => each === status)).length
    const button = html`<input type="radio" name="show" id="only-${status}">`
    return count > 0 && html`<label title="${meaning}">${button} ${count} with a tag ${badge(status)}</label>`
  })
  const all = html`<label><input type="radio" name="show" checked> All ${plural(routes.length, 'route')}</label>`
  return html`<nav aria-label="Routes to show">${all}${choices}${translationSwitch(routes)}<a href="#">Top</a></nav>`
}

function overviewRow(route: RouteReport, index: number): SafeHtml {
  const title = route.titleStatus === 'browser' ? null : crawledValue(route, 'title')
  const [titleBadge, ...others] = statusesIn(route).map(badge)
  const cells = route.redirect
    ? html`<td colspan="4">${badge('redirect')}</td>`
    : html`<td dir="auto">${title ? shortened(title) : titleBadge}</td>${others.map(each => html`<td>${each}</td>`)}`
  const link = html`<a href="#route-${index}">${nameOf(route)}</a>`
  return html`<tr class="route ${classesOf(route)}"><th>${link}</th>${cells}</tr>`
}

function overview(routes: RouteReport[]): SafeHtml {
  const headings = ['Route', 'Title', 'Description', 'Canonical', 'og:image'].map(text => html`<th>${text}</th>`)
  const table = html`<table><thead><tr>${headings}</tr></thead><tbody>${routes.map(overviewRow)}</tbody></table>`
  return html`<div class="panel overview">${table}</div>`
}

function statusRow(route: RouteReport, [key, status]: [string, Status]): SafeHtml {
  const value = status === 'browser' ? null : crawledValue(route, key)
  const text = value ? shortened(value) : html`<span class="note">${FILTERS.get(status)}</span>`
  return html`<tr><th>${key}</th><td class="status">${badge(status)}</td><td dir="auto">${text}</td></tr>`
}

function findingItem({ severity, message, ruleId, file, line }: Findings[number]): SafeHtml {
  return html`<li><b class="${severity}">${severity}</b> ${message} <code>${ruleId} ${file}:${line}</code></li>`
}

function details(route: RouteReport, findings: Findings): SafeHtml {
  const facts = cardFactsOf(route)
  const draw = (sites: typeof MAIN_SITES): SafeHtml => cards(facts, ANY_HOST + route.route, { sites, host: ANY_HOST })
  const rows = [...statusesOf(route)].map(each => statusRow(route, each))
  const reasons = statusesIn(route).includes('unknown') ? route.unknownBecause : []
  const unserved = route.browserOnlyBecause ? [html`<li><b>not served</b> ${route.browserOnlyBecause}</li>`] : []
  const notes = [
    ...unserved,
    ...findings.map(findingItem),
    ...reasons.map(text => html`<li><b>not read</b> ${text}</li>`),
  ]
  return html`<div class="columns">
<div>${draw(MAIN_SITES)}<details><summary>Other sites</summary>${draw(OTHER_SITES)}</details></div>
<div class="panel"><table>${rows}</table>${notes.length > 0 && html`<ul>${notes}</ul>`}</div>
</div>`
}

function section(route: RouteReport, index: number, findings: Findings): SafeHtml {
  return html`<section class="route ${classesOf(route)}" id="route-${index}">
<header><h2>${nameOf(route)}</h2><code>${route.file}</code>${isNoindex(route) && badge('noindex')}</header>
${route.redirect ? html`<p>This page only sends visitors elsewhere.</p>` : details(route, findings)}
</section>
`
}

/** Every route with its search result and share cards, and what it lacks. */
export function routesPage({ routes, findings }: RoutesReport): string {
  const pairs = findings.flatMap(finding => finding.routes.map(route => ({ route, finding })))
  const byRoute = groupBy(pairs, ({ route }) => route)
  const apps = [...new Set(routes.map(({ app }) => app))].sort((a, b) => b.length - a.length)
  const appOf = (file: string): string | undefined => apps.find(app => app === '' || file.startsWith(`${app}/`))
  // Two apps may have a route of the same path.
  const findingsOf = ({ route, app }: RouteReport): Findings =>
    (byRoute.get(route) ?? []).map(({ finding }) => finding).filter(({ file }) => (appOf(file) ?? app) === app)
  const body = html`<p>What crawlers get, read from source. … stands for what is decided at run time.
The cards are approximate, and no image is loaded.</p>
${filters(routes)}
${overview(routes)}
${routes.map((route, index) => section(route, index, findingsOf(route)))}`
  return standalonePage('Routes', ROUTE_STYLES, body)
}
