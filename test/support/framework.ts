import { fixture, marked, run } from './project.ts'

const jsonOf = (root, command) => JSON.parse(run(root, [command, '--json']).stdout)

/** The findings by file, each with the text that it marks. */
function byFile(root, findings) {
  const files = {}
  for (const finding of findings) (files[finding.file] ??= []).push(...marked(root, [finding]))
  return files
}

/** All that `unhead audit` finds in a framework's fixture, and how many inputs it could not read. */
export function auditOf(name) {
  const root = fixture(`frameworks/${name}`)
  const { findings, summary } = jsonOf(root, 'audit')
  return { findings: byFile(root, findings), unread: summary.unread }
}

/** Each route of a framework's fixture as `[title, description, ...the rules that it breaks]`. */
export function routesOf(name) {
  const { routes, findings } = jsonOf(fixture(`frameworks/${name}`), 'routes')
  const rulesOn = route => findings.filter(finding => finding.routes.includes(route)).map(({ ruleId }) => ruleId)
  return Object.fromEntries(
    routes.map(({ route, title, titleStatus, description }) => [
      route,
      [title ?? titleStatus, description, ...rulesOn(route).sort()],
    ]),
  )
}

/** Whether `unhead routes` refuses a framework's fixture, since no router lays its pages out. */
export function hasNoRoutes(name) {
  const { status, stderr } = run(fixture(`frameworks/${name}`), ['routes'])
  return status === 2 && stderr.includes('No routes found')
}
