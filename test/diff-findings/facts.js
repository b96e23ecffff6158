import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { text } from 'node:stream/consumers'

export const JOBS = [['audit'], ['migrate', '--dry-run'], ['routes']]

const CELLS = ['file', 'redirect', 'title', 'titleStatus', 'description', 'canonical', 'ogImage', 'unknownBecause']

/** One thing that a report says, as text. Two builds differ by the facts that only one of them gives. */
const fact = (text, ruleId) => ({ text, ruleId })

const placeOf = ({ file, line, column }) => `${file}:${line}:${column}`

function findingFact(finding, prefix = '') {
  const { ruleId, severity, message, fix, heldBack, routes } = finding
  const notes = [fix && `${fix} fix`, heldBack && 'held back', routes?.join(' ')].filter(Boolean)
  const suffix = notes.map(note => ` (${note})`).join('')
  return fact(`${prefix}${placeOf(finding)} ${severity} ${ruleId}: ${message}${suffix}`, ruleId)
}

function tagText(tag) {
  const attributes = Object.entries(tag.attributes).map(([name, value]) => ` ${name}=${JSON.stringify(value)}`)
  const notes = [!tag.static && ' (dynamic)', tag.conditional && ' (conditional)'].filter(Boolean)
  return `<${tag.tag}${attributes.join('')}> at ${placeOf(tag)}${notes.join('')}`
}

function routeFacts(route) {
  const name = [route.app, route.route].filter(Boolean).join(' ')
  return [
    ...CELLS.map(cell => fact(`${name} ${cell}: ${JSON.stringify(route[cell])}`)),
    ...route.tags.map(tag => fact(`${name} ${tagText(tag)}`)),
  ]
}

/** One fact for each hunk, without line numbers, so that an edit does not make all later ones differ. */
function diffFacts({ file, diff }) {
  const [, ...hunks] = diff.split(/^@@.*\n/m)
  return hunks.map(hunk => {
    const edits = hunk.split('\n').filter(line => /^[+-]/.test(line))
    return fact([`diff of ${file}`, ...edits].join('\n    '))
  })
}

function reportFacts(report) {
  const { summary, findings, files = [], applied = [], changed = [], skipped = [], dependencies = [] } = report
  return [
    fact(`files: ${summary.files}`),
    fact(`unread: ${summary.unread}`),
    ...files.filter(({ unread }) => unread > 0).map(({ file, unread }) => fact(`unread in ${file}: ${unread}`)),
    ...findings.map(finding => findingFact(finding)),
    ...applied.map(finding => findingFact(finding, 'fixed ')),
    ...changed.flatMap(diffFacts),
    ...skipped.map(({ file, reason }) => fact(`skipped ${file}: ${reason}`)),
    ...dependencies.map(dependency => fact(`dependency ${JSON.stringify(dependency)}`)),
    ...(report.routes ?? []).flatMap(routeFacts),
  ]
}

/** Runs one job of a build on a folder. `failure` is what it said if it gave no report. */
export async function factsOf(command, job, folder) {
  const child = spawn(process.execPath, [command, ...job, '--json'], { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] })
  const [stdout, stderr, [status, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ])
  const exit = fact(`exit code: ${status ?? signal}`)
  if (stdout) return { facts: [exit, ...reportFacts(JSON.parse(stdout))] }
  const failure = stderr.trim() || exit.text
  return { failure, facts: [exit, fact(`failed: ${failure}`)] }
}

/** The facts that are left when each of the others has taken away one that says the same. */
export function without(facts, others) {
  const counts = new Map()
  for (const { text } of others) counts.set(text, (counts.get(text) ?? 0) + 1)
  return facts.filter(({ text }) => {
    const count = counts.get(text) ?? 0
    counts.set(text, count - 1)
    return count <= 0
  })
}
