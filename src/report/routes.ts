import type { RouteReport, Status, TagReport } from '../jobs/routes/describe.ts'
import type { RoutesReport } from '../jobs/routes/run.ts'
import type { Cause } from '../model/types/value.ts'
import type { TextOptions } from './stylish.ts'
import type { Colors } from './terminal.ts'
import { groupBy } from '../model/utils/group.ts'
import { foldLocales } from './locales.ts'
import { countsLine, findingsByRule } from './stylish.ts'
import { plural, printable } from './terminal.ts'

const TITLE_WIDTH = 60
const VALUE_WIDTH = 90
const HEADINGS = ['Route', 'Title', 'Description', 'Canonical', 'og:image']
const PAINT: Record<Status, 'green' | 'cyan' | 'magenta' | 'red' | 'yellow'> = {
  set: 'green',
  dynamic: 'cyan',
  browser: 'magenta',
  missing: 'red',
  unknown: 'yellow',
}

function cut(text: string, width: number): string {
  const characters = [...printable(text.replace(/\s+/g, ' ').trim())]
  return characters.length > width ? `${characters.slice(0, width - 3).join('')}...` : characters.join('')
}

interface Cell {
  text: string
  paint: (text: string) => string
}

function titleNote({ titleStatus, browserTitle }: RouteReport): string {
  if (titleStatus === 'browser') return ' (browser)'
  return browserTitle === undefined ? '' : ' (changes in the browser)'
}

function rowOf(route: RouteReport, colors: Colors): Cell[] {
  const plain = (text: string): Cell => ({ text, paint: String })
  const status = (value: Status): Cell => ({ text: value, paint: colors[PAINT[value]] })
  const path = plain(printable(route.route))
  if (route.redirect) return [path, { text: '(redirect)', paint: colors.dim }]
  const title =
    route.title === null ? status(route.titleStatus) : plain(cut(route.title, TITLE_WIDTH) + titleNote(route))
  return [path, title, status(route.description), status(route.canonical), status(route.ogImage)]
}

function table(routes: RouteReport[], colors: Colors): string[] {
  const headings = HEADINGS.map(text => ({ text, paint: colors.bold }))
  const all = [headings, ...routes.map(route => rowOf(route, colors))]
  const widths = HEADINGS.map((_, column) =>
    all.reduce((widest, row) => Math.max(widest, row[column]?.text.length ?? 0), 0),
  )
  return all.map(row =>
    row
      .map(({ text, paint }, column) => paint(text) + ' '.repeat((widths[column] ?? 0) - text.length))
      .join('  ')
      .trimEnd(),
  )
}

function reasons(routes: RouteReport[], colors: Colors): string[] {
  const byReason = groupBy(
    routes.flatMap(route => route.unknownBecause.map(reason => ({ reason, route: route.route }))),
    ({ reason }) => reason,
  )
  const lines = [...byReason].map(([reason, own]) => {
    const where = own.length === 1 ? printable(own[0]?.route ?? '') : plural(own.length, 'route')
    return `  ${printable(reason)}  ${colors.dim(where)}`
  })
  return lines.length > 0 ? ['', 'What may set tags unseen:', ...lines] : []
}

/** Said once for a whole app, and else once for each reason. */
function browserNotes({ routes, browserOnly }: RoutesReport, colors: Colors): string[] {
  const wholeApps = browserOnly.flatMap(({ app, reason }) => [
    colors.bold(printable(`Crawlers and link previews get none of the pages of ${app || 'this app'}: ${reason}.`)),
    'They get the tags that are "set". Those marked "browser" appear only once its scripts have run.',
  ])
  const others = routes.filter(route => route.browserOnlyBecause && !browserOnly.some(({ app }) => app === route.app))
  const byReason = [...groupBy(others, route => route.browserOnlyBecause ?? '')].map(([reason, own]) => {
    const where = own.length === 1 ? printable(own[0]?.route ?? '') : plural(own.length, 'route')
    return `  ${printable(reason)}  ${colors.dim(where)}`
  })
  const heading = byReason.length > 0 ? ['Crawlers and link previews do not get these pages:'] : []
  const lines = [...wholeApps, ...heading, ...byReason]
  return lines.length > 0 ? [...lines, ''] : []
}

function attributeText([name, value]: [string, string]): string {
  return value ? `${printable(name)}="${cut(value, VALUE_WIDTH)}"` : printable(name)
}

function markup({ tag, attributes }: TagReport): string {
  const { textContent, innerHTML, ...rest } = attributes
  const name = tag.replace(/Attrs$/, '')
  const text = textContent ?? innerHTML
  const opening = `<${[name, ...Object.entries(rest).map(attributeText)].join(' ')}>`
  return text === undefined ? opening : `${opening}${cut(text, VALUE_WIDTH)}</${name}>`
}

function origin({ file, line, through, conditional, defaultOf, side }: TagReport): string {
  if (defaultOf) return printable(`${defaultOf}'s default`)
  const parts = [
    `${file}:${line}`,
    through && `through ${through.name} at ${through.file}:${through.line}`,
    conditional && 'not on every visit',
    side === 'browser' && 'in the browser only',
    side === 'server' && 'served, then replaced in the browser',
  ]
  return printable(parts.filter(Boolean).join(', '))
}

const CAUSES: Record<Cause, string> = {
  request: 'it depends on the request',
  data: 'it depends on data',
  environment: 'it depends on the environment',
  build: 'the build decides it',
  unread: 'it depends on code that was not read',
}

function wholeHead(route: RouteReport, colors: Colors): string[] {
  const tags = route.tags.flatMap(tag => [
    `  ${markup(tag)}`,
    colors.dim(`    ${origin(tag)}`),
    ...tag.overrides.map(old => colors.dim(`    overrides ${markup(old)} of ${origin(old)}`)),
  ])
  return [
    `${colors.bold(printable(route.route))}  ${colors.dim(printable(route.file))}`,
    ...(tags.length > 0 ? tags : ['  No tags.']),
    ...reasons([route], colors),
    ...(route.dynamicBecause.length > 0 ? ['', 'Why its cells are dynamic:'] : []),
    ...route.dynamicBecause.map(({ cause, file, line }) =>
      colors.dim(printable(`  ${CAUSES[cause]} (${file}:${line})`)),
    ),
    '',
  ]
}

function tablesByApp(routes: RouteReport[], colors: Colors): string[] {
  const apps = groupBy(routes, route => route.app)
  return [...apps].flatMap(([app, own]) => {
    const rows = foldLocales(own)
    const heading = apps.size > 1 || app ? [colors.underline(printable(app || '.'))] : []
    return [...heading, ...table(rows, colors), ...reasons(rows, colors), '']
  })
}

/** In JSON, `through` alone names the framework of a default. */
function tagJson(tag: TagReport): TagReport {
  return { ...tag, defaultOf: undefined, overrides: tag.overrides.map(tagJson) }
}

export function routesJson({ routes, browserOnly, findings, summary, unreadFiles }: RoutesReport): object {
  return {
    routes: routes.map(route => ({ ...route, tags: route.tags.map(tagJson) })),
    browserOnly,
    findings,
    summary,
    unreadFiles,
  }
}

/** A table of all routes, or with `inFull` the whole head of each. */
export function routesText(report: RoutesReport, options: TextOptions, inFull: boolean): string {
  const { routes, findings, summary } = report
  const { colors } = options
  const body = inFull ? routes.flatMap(route => wholeHead(route, colors)) : tablesByApp(routes, colors)
  return [
    ...body,
    ...browserNotes(report, colors),
    ...findingsByRule(findings, options),
    `${countsLine(summary, colors)} in ${plural(routes.length, 'route')}.`,
    '',
  ].join('\n')
}
