import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { migrate } from './oracle.ts'
import { AS_MEANT, asFarAsReached, KINDS, partsOf, pathsOf, sitesOf, STACKS } from './site-generator.ts'
import { headsOf } from './site-oracle.ts'

// MIGRATE_CASES=10000 runs the long proof, and MIGRATE_SEED gives it other sites.
const COUNT = Number(process.env.MIGRATE_CASES ?? 330)
const SEED = Number(process.env.MIGRATE_SEED ?? 3)

const RUNS = Object.entries(KINDS).flatMap(([name, kind]) => {
  const inPlace = { name, kind, flags: [] }
  // An upgrade is only done when all the code has moved.
  return kind.partial || kind.silenced ? [inPlace] : [inPlace, { name: `${name}, --to 3`, kind, flags: ['--to', '3'] }]
})

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]))

/** Migrates the sites in one run, each as an app of its own. */
function migrateAll(sites, flags) {
  const files = {}
  const paths = sites.map((site, index) => mapValues(pathsOf(site.stack), path => `site${index}/${path}`))
  for (const [index, site] of sites.entries()) {
    files[`site${index}/package.json`] = JSON.stringify({ type: 'module', dependencies: site.stack.dependencies })
    for (const [part, text] of Object.entries(partsOf(site))) files[paths[index][part]] = text
  }
  const named = sites.flatMap((site, index) =>
    site.named.length === 3 ? [`site${index}`] : site.named.map(part => paths[index][part]),
  )
  const { after, findings } = migrate(files, {}, ...flags, ...named)
  return sites.map((site, index) => ({
    site,
    after: mapValues(paths[index], path => after[path]),
    findings: findings.filter(({ file }) => file.startsWith(`site${index}/`)),
  }))
}

const distinct = tags => [...new Set(tags)].sort()

/** The same tags, in any order. unhead doubles some as it hydrates, so a fix may leave fewer copies. */
const keeps = (actual = [], expected = [], mayAddCopies) =>
  isDeepStrictEqual(distinct(actual), distinct(expected)) && (mayAddCopies || actual.length <= expected.length)

/**
 * The first way in which the migrated site renders something new. The tags about each subject must be those of the site
 * as it was, or as it was meant where its ids and server composables did not work.
 */
async function faultOf({ site, after, findings }, upgrades) {
  const { stack } = site
  const [written, meant] = [partsOf(site), partsOf(site, AS_MEANT)]
  const target = upgrades ? { ...stack, version: 3 } : stack
  const stillWorks = stack.version === 1 || stack.legacy
  const repairs = []
  if (upgrades || !stillWorks) repairs.push([meant, target])
  if (!upgrades && !stillWorks) repairs.push([partsOf(site, asFarAsReached(site)), stack])
  // On unhead 3 a server composable is a plain alias, which may stay.
  if (stack.version === 3) repairs.push([partsOf(site, { ...AS_MEANT, guarded: false }), stack])
  // What an upgrade lists, it leaves to a person.
  const listsUpgradeWork = findings.some(({ ruleId }) => /^(?:deprecated|upgrade)-/.test(ruleId))
  if (upgrades && listsUpgradeWork) repairs.push([written, target])

  const readsText = Object.values(written).some(text => text.includes('props.text'))
  for (const text of readsText ? ['noindex', '', undefined, null] : ['']) {
    const actual = await headsOf(after, target, text)
    const before = await headsOf(written, stack, text)
    // Which tags are doubled depends on the version.
    const mayAddCopies = subject => target.version !== stack.version && subject.startsWith('browser')
    const notAsIn = head => subject => !keeps(actual[subject], head[subject], mayAddCopies(subject))
    let subjects = Object.keys({ ...actual, ...before }).filter(notAsIn(before))
    for (const [parts, on] of repairs) {
      if (subjects.length > 0) subjects = subjects.filter(notAsIn(await headsOf(parts, on, text)))
    }
    const [subject] = subjects
    if (subject === undefined) continue
    return [
      `${subject} on ${JSON.stringify(stack.dependencies)} with the text ${JSON.stringify(text)}`,
      `was ${before[subject]}\nis  ${actual[subject]}`,
      ...Object.keys(written).map(part =>
        after[part] === written[part] ? written[part] : `${written[part]}became\n${after[part]}`,
      ),
    ].join('\n')
  }
}

it.each(RUNS)(
  'keeps the served and the hydrated head of sites with $name',
  { timeout: 120_000 + COUNT * 100 },
  async ({ name, kind, flags }) => {
    const sites = fc.sample(sitesOf(kind), { seed: SEED, numRuns: Math.ceil(COUNT / RUNS.length), unbiased: true })
    const changed = migrateAll(sites, flags).filter(({ site, after }) => !isDeepStrictEqual(after, partsOf(site)))
    const faults = []
    for (const result of changed) faults.push(await faultOf(result, flags.length > 0))
    const found = faults.filter(Boolean).sort((a, b) => a.length - b.length)
    if (process.env.MIGRATE_CASES)
      console.info(`${name}: ${sites.length} sites, ${changed.length} changed, ${found.length} broken`)
    expect(found.length, found.slice(0, 3).join('\n\n')).toBe(0)
    // Changing nothing would pass, which is right only for dormant tags.
    if (kind !== KINDS['dormant tags']) expect(changed.length).toBeGreaterThan(0)
  },
)

it.each(STACKS)('sees the server and the browser apart on $dependencies', async stack => {
  const tag = (name, server) => ({
    server,
    tags: [{ subject: { list: 'meta', members: `name: '${name}', content: props.side` } }],
  })
  const site = { stack, config: { tags: [] }, layout: tag('author', true), page: tag('description', false) }
  expect(await headsOf(partsOf(site, AS_MEANT), stack, '')).toEqual({
    'served: meta name="author"': ['<meta content="server" name="author">'],
    'served: meta name="description"': ['<meta content="server" name="description">'],
    'browser: meta name="author"': ['<meta content="server" name="author">'],
    'browser: meta name="description"': ['<meta content="browser" name="description">'],
  })
})
