import type { AppReport } from '../jobs/audit/apps.ts'
import type { AuditReport } from '../jobs/audit/audit.ts'
import type { FileStatus } from '../model/types/finding.ts'
import type { VersionSource } from '../project/apps/versions.ts'
import type { TerminalLayout } from './layout.ts'
import { frameworks } from '../frameworks/index.ts'
import { groupBy } from '../model/utils/group.ts'
import { paragraph, placeOf, rows, section } from './layout.ts'
import { plural, printable } from './terminal.ts'

/** More clean files than this would push the findings off a small screen. */
const FEW_FILES = 5

const SOURCES: Record<VersionSource, string> = {
  installed: 'installed',
  lockfile: 'from the lockfile',
  manifest: 'from package.json',
  catalog: 'from the catalog',
}

function titleOf(name: string): string {
  const capitalised = name.charAt(0).toUpperCase() + name.slice(1)
  return frameworks.find(framework => framework.name === name)?.title ?? capitalised
}

function unheadText({ framework, unhead, versionFrom, broughtBy }: AppReport): string {
  if (unhead === null) return 'no unhead version found'
  const release = broughtBy && `${broughtBy.version}${broughtBy.orLater ? ' or later' : ''}`
  const origin = [
    framework && release && `brought by ${titleOf(framework)} ${release}`,
    versionFrom && SOURCES[versionFrom],
  ]
  const told = origin.filter(Boolean).join(', ')
  return told ? `unhead ${unhead} (${told})` : `unhead ${unhead}`
}

function stackText(app: AppReport): string {
  const notRead = app.notRead.map(({ framework }) => `${framework} (${app.headFiles > 0 ? 'partly' : 'not'} read)`)
  if (notRead.length > 0 && app.headFiles === 0) return notRead.join(', ')
  const read = [...(app.framework ? [titleOf(app.framework)] : []), ...app.libraries]
  const names = [...notRead, ...read]
  return [...(names.length > 0 ? names : ['No known framework']), unheadText(app)].join(', ')
}

/** What each app was taken to be. The packages of a monorepo that have nothing to check are a count. */
export function appLines({ apps, findings }: AuditReport, layout: TerminalLayout, verbose: boolean): string[] {
  const ownerOf = (file: string): AppReport | undefined =>
    apps.findLast(({ root }) => root === '.' || file.startsWith(`${root}/`))
  const withFindings = new Set([...new Set(findings.map(finding => finding.file))].map(ownerOf))
  const matters = (app: AppReport): boolean => app.headFiles > 0 || app.notRead.length > 0 || withFindings.has(app)
  const shown = verbose || apps.length === 1 ? apps : apps.filter(matters)
  const hidden = apps.length - shown.length
  const others = plural(hidden, shown.length > 0 ? 'more package' : 'package')
  const isAtRoot = apps.length === 1 && apps[0]?.root === '.'
  const described = shown.map(app => ({ label: app.root, note: stackText(app) }))
  return [
    ...(isAtRoot ? described.flatMap(({ note }) => paragraph(note, 0, layout)) : rows(described, 0, layout)),
    ...(hidden > 0 ? [layout.colors.dim(`${others} without head code`)] : []),
    '',
  ]
}

/** A folder as an argument of a command that the reader may paste into a shell. */
function shellWord(path: string): string {
  return /^[\w./][\w./@-]*$/.test(path) ? path : `'./${path.replaceAll("'", String.raw`'\''`)}'`
}

function unreadFrameworkLines(apps: readonly AppReport[], layout: TerminalLayout): string[] {
  return apps.flatMap(({ root, notRead }) =>
    notRead.flatMap(({ framework, build }) => {
      const where = root === '.' ? '' : ` in ${root}`
      const advice = build
        ? `Build the site, and run \`unhead validate-html ${shellWord(build)}\`.`
        : 'Run `unhead validate-url <url>` on the served site, or `unhead validate-html` on its built pages.'
      return paragraph(`The head tags that ${framework} itself sets${where}. ${advice}`, 2, layout)
    }),
  )
}

export function unreadSection({ apps, unread }: AuditReport, layout: TerminalLayout): string[] {
  const places = [...groupBy(unread, input => input.reason)].flatMap(([reason, own]) =>
    own.map((input, index) => ({ label: placeOf(input), note: index === 0 ? reason : 'the same' })),
  )
  return section('Not read', [...unreadFrameworkLines(apps, layout), ...rows(places, 2, layout)], layout.colors)
}

function callsText({ calls }: FileStatus): string {
  return Object.entries(calls)
    .map(([name, count]) => (count > 1 ? `${name} ×${count}` : name))
    .join(', ')
}

/** The files whose head code was all read, and has no finding. */
export function cleanLines(
  { files, findings, unread }: AuditReport,
  layout: TerminalLayout,
  verbose: boolean,
): string[] {
  const { colors } = layout
  const withRemarks = new Set([...findings, ...unread].map(({ file }) => file))
  const clean = files.filter(({ file }) => !withRemarks.has(file))
  const tick = colors.green('✓')
  if (clean.length === 0) return []
  if (clean.length > FEW_FILES && !verbose)
    return [
      `${tick} ${plural(clean.length, 'file')} with head code are clean. ${colors.dim('--verbose lists them.')}`,
      '',
    ]
  return [...clean.map(status => `${tick} ${printable(status.file)}  ${colors.dim(printable(callsText(status)))}`), '']
}
