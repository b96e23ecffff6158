import { project, run } from '../../support/project.ts'

export const SITE = 'https://tea.example'

/** A page with only these tags. */
export const html = (tags, body = '') =>
  `<!doctype html>\n<html lang="en"><head>\n${tags}\n</head><body>${body}</body></html>\n`
export const title = text => `<title>${text}</title>`
export const canonical = url => `<link rel="canonical" href="${url}">`
export const stub = url => html(`<meta http-equiv="refresh" content="0; url=${url}">`)

export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]))

/** Each change as `kind tag routes harm`. */
export const spelt = ({ changes }) =>
  changes.map(({ kind, tag, routes, harm }) =>
    [kind, tag, routes.map(({ route }) => route).join(','), harm].filter(Boolean).join(' '),
  )

/** The exit code of a run with `--check --json`, with its report. */
export function outcomeOf({ status, stdout, stderr }) {
  const report = stdout ? JSON.parse(stdout) : { changes: [] }
  return { status, stderr, ...report, spelt: spelt(report) }
}

/** Compares the folders `old` and `new`, which hold these files. */
export function compared(before, after, ...flags) {
  const root = project({ ...under('old', before), ...under('new', after) })
  return outcomeOf(run(root, ['compare', 'old', 'new', '--check', '--json', ...flags]))
}
