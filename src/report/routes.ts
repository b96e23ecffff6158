import type { RouteReport, Status, TagReport } from '../jobs/routes/describe.ts'
import type { RoutesReport } from '../jobs/routes/run.ts'
import type { TextOptions } from './stylish.ts'
import type { Colors } from './terminal.ts'
import { groupBy } from '../model/utils/group.ts'
import { countsLine, findingsByFile } from './stylish.ts'
import { plural, printable } from './terminal.ts'

const TITLE_WIDTH = 60
const VALUE_WIDTH = 90
const HEADINGS = ['Route', 'Title', 'Description', 'Canonical', 'og:image']
const PAINT: Record<Status, 'green' | 'cyan' | 'red' | 'yellow'> = {
  set: 'green',
  dynamic: 'cyan',
  missing: 'red',
  unknown: 'yellow',
}

function cut(text: string, width: number): string {
  const characters = [...printable(text.replace(/\s+/g, ' ').trim())]
  return characters.length > width ? `${characters.slice(0, width - 3).join('')}...` : characters.join('')
}

function table(routes: RouteReport[], colors: Colors): string[] {
  const status = (value: Status): { text: string; paint: (text: string) => string } => ({
    text: value,
    paint: colors[PAINT[value]],
  })
  const rows = routes.map(route => [
    { text: printable(route.route), paint: String },
    ...(route.redirect
      ? [{ text: '(redirect)', paint: colors.dim }]
      : [
          route.title === null ? status(route.titleStatus) : { text: cut(route.title, TITLE_WIDTH), paint: String },
          status(route.description),
          status(route.canonical),
          status(route.ogImage),
        ]),
  ])
  const all = [HEADINGS.map(text => ({ text, paint: colors.bold })), ...rows]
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
  const lines = [...byReason].map(
    ([reason, own]) =>
      `  ${printable(reason)}  ${colors.dim(own.length === 1 ? printable(own[0]?.route ?? '') : plural(own.length, 'route'))}`,
  )
  return lines.length > 0 ? ['', 'Tags may be set unseen, so none is called missing:', ...lines] : []
}

function markup({ tag, attributes }: TagReport): string {
  const { textContent, innerHTML, ...rest } = attributes
  const name = tag.replace(/Attrs$/, '')
  const text = textContent ?? innerHTML
  const opening = `<${[name, ...Object.entries(rest).map(([key, value]) => (value ? `${printable(key)}="${cut(value, VALUE_WIDTH)}"` : printable(key)))].join(' ')}>`
  return text === undefined ? opening : `${opening}${cut(text, VALUE_WIDTH)}</${name}>`
}

function origin({ file, line, through, conditional }: TagReport): string {
  // No code stands for it: its place is the start of a config.
  const isDefault = through?.file === file && through.line === 1 && through.column === 1 && line === 1
  if (through && isDefault) return printable(`${through.name}'s default`)
  return printable(
    `${file}:${line}${through ? `, through ${through.name} at ${through.file}:${through.line}` : ''}${conditional ? ', not on every visit' : ''}`,
  )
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
    '',
  ]
}

/** A table of all routes, or with `inFull` the whole head of each. */
export function routesText({ routes, findings, summary }: RoutesReport, options: TextOptions, inFull: boolean): string {
  const { colors } = options
  const apps = groupBy(routes, route => route.app)
  const body = inFull
    ? routes.flatMap(route => wholeHead(route, colors))
    : [...apps].flatMap(([app, own]) => [
        ...(apps.size > 1 || app ? [colors.underline(printable(app || '.'))] : []),
        ...table(own, colors),
        ...reasons(own, colors),
        '',
      ])
  return [
    ...body,
    ...findingsByFile(findings, options),
    `${countsLine(summary, colors)} in ${plural(routes.length, 'route')}.`,
    '',
  ].join('\n')
}
