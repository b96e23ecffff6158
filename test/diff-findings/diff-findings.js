import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { buildCommit, buildWorkTree, commitOf } from './build.js'
import { factsOf, JOBS, without } from './facts.js'

const USAGE = `npm run diff-findings -- <git ref> <folders...> [--to 3]

Runs audit, migrate --dry-run and routes over the folders, as built from that commit and from the work tree.
Prints what went (-) and what came (+). --to is passed on to migrate.
Exit codes: 0 nothing differs, 1 something does, 2 the comparison could not be made.`

// npm runs a script in the root of the package, and says where it was called from.
const repository = process.cwd()
const pathOf = folder => resolve(process.env.INIT_CWD ?? '.', folder)

/** What we print comes from other people's code, which must not steer the terminal. */
const print = text =>
  console.log(text.replace(/(?![\n\t])\p{Cc}/gu, character => JSON.stringify(character).slice(1, -1)))

async function differences(commands, job, folder) {
  const [before, after] = await Promise.all(commands.map(command => factsOf(command, job, pathOf(folder))))
  // An app may have no routes, but a folder that neither build can audit must not pass as unchanged.
  const unreadable = job[0] === 'audit' && before.failure && after.failure
  if (unreadable) throw new Error(`Neither build can audit ${folder}: ${after.failure}`)
  const signed = (facts, sign) => facts.map(fact => ({ ...fact, sign, job: job[0], folder }))
  return [...signed(without(before.facts, after.facts), '-'), ...signed(without(after.facts, before.facts), '+')]
}

function printChanges(heading, changes) {
  if (changes.length === 0) return
  // Sorted, so that a fact which changed stands beside what it became.
  const subjectOf = ({ text }) => text.split(/: |\n| (?:error|warning|info) /)[0]
  const sorted = changes.toSorted((a, b) => subjectOf(a).localeCompare(subjectOf(b), 'en', { numeric: true }))
  print([heading, ...sorted.map(({ sign, text }) => `  ${sign} ${text}`), ''].join('\n'))
}

function tally(changes) {
  const came = changes.filter(({ sign }) => sign === '+').length
  return `+${came} -${changes.length - came}`
}

function printTotals(changes, folders) {
  const ofRules = changes.filter(({ ruleId }) => ruleId)
  const rowOf = ({ job, ruleId }) => `${job} ${ruleId}`
  const rows = [...new Set(ofRules.map(rowOf))].sort()
  const lines = rows.map(row => `  ${row}: ${tally(ofRules.filter(change => rowOf(change) === row))}`)
  if (lines.length > 0) print(['By rule', ...lines, ''].join('\n'))
  const differing = new Set(changes.map(({ folder }) => folder))
  print(`${differing.size} of ${folders.length} folders differ: ${tally(changes)}`)
}

async function diffFindings() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { to: { type: 'string' }, help: { type: 'boolean' } },
  })
  if (values.help) {
    print(USAGE)
    return 0
  }
  const [ref, ...folders] = positionals
  if (folders.length === 0) throw new Error(`Name a commit and at least one folder.\n\n${USAGE}`)
  if (values.to && values.to !== '3') throw new Error(`--to takes 3, not "${values.to}".`)
  const missing = folders.find(folder => !statSync(pathOf(folder), { throwIfNoEntry: false })?.isDirectory())
  if (missing !== undefined) throw new Error(`"${missing}" is not a folder.`)

  const commands = [buildCommit(repository, commitOf(repository, ref)), buildWorkTree(repository)]
  const jobs = JOBS.map(job => (job[0] === 'migrate' && values.to ? [...job, '--to', values.to] : job))
  const changes = []
  for (const folder of folders) {
    for (const job of jobs) {
      const found = await differences(commands, job, folder)
      printChanges(`${folder}: ${job.join(' ')}`, found)
      changes.push(found)
    }
  }
  printTotals(changes.flat(), folders)
  return changes.some(found => found.length > 0) ? 1 : 0
}

try {
  process.exitCode = await diffFindings()
} catch (error) {
  console.error(error.message)
  process.exitCode = 2
}
