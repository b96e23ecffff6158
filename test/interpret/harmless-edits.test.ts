import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import glob from 'fast-glob'
import { describe, expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { runRoutes } from '../../src/jobs/routes/run.ts'
import { remembered } from '../../src/model/utils/remembered.ts'
import { fixture, project } from '../support/project.ts'
import { addComments, CODE_IN_COMMENTS } from './edits/comments.ts'
import { reverseKeys } from './edits/keys.ts'
import { moveHelpers, moveLiterals, originOf } from './edits/moves.ts'
import { renameLocals } from './edits/names.ts'
import { addParameter } from './edits/parameters.ts'
import { brokenFiles } from './edits/source.ts'

const EDITS = {
  'comments in prose': addComments('Tea is best at 80 degrees'),
  'comments that name code': addComments(CODE_IN_COMMENTS.join('; ')),
  'reversed keys': reverseKeys,
  'renamed locals': renameLocals,
  'an unused parameter': addParameter,
  'helpers moved to another file': moveHelpers,
  'literal input moved to another file': moveLiterals,
}
// These rules are about how a call is written, and by design pass over tags that come from a variable.
const ABOUT_LITERALS = / (?:prefer-use-seo-meta|duplicate-tag)$/
const CELLS = ['redirect', 'title', 'titleStatus', 'servedTitle', 'browserTitle', 'description', 'canonical', 'ogImage']

const SEARCH = { dot: true, ignore: ['**/node_modules'] }
const APPS = glob.sync('**/package.json', { ...SEARCH, cwd: fixture('') }).map(dirname)

const filesOf = remembered(app => {
  const names = glob.sync('**', { ...SEARCH, cwd: fixture(app) })
  return Object.fromEntries(names.map(name => [name, readFileSync(join(fixture(app), name))]))
})

async function routesIn(cwd) {
  try {
    return (await runRoutes({ cwd, names: [] })).report
  } catch (error) {
    if (error.code !== 'no-routes') throw error
    return { routes: [], findings: [] }
  }
}

/** What `audit` and `routes` say of an app, a line for each fact. A moved helper counts for the file that it left. */
async function factsOf(files) {
  const cwd = project(files)
  const { findings } = await audit({ cwd })
  const { routes, findings: ofRoutes } = await routesIn(cwd)
  const spelt = ({ ruleId, severity, file }) => `${originOf(file)}: ${severity} ${ruleId}`
  return [
    ...findings.map(finding => `audit ${spelt(finding)}`),
    ...ofRoutes.map(finding => `routes ${spelt(finding)}`),
    ...routes.flatMap(route => CELLS.map(cell => `routes ${route.route} ${cell}: ${route[cell]}`)),
  ].sort()
}

const factsBefore = remembered(app => factsOf(filesOf(app)))

describe.each(Object.entries(EDITS))('%s', (_, edit) => {
  const edited = APPS.map(app => [app, edit(filesOf(app))]).filter(([app, files]) =>
    Object.keys(files).some(name => files[name] !== filesOf(app)[name]),
  )

  it('finds something to edit in several apps', () => {
    expect(edited.length).toBeGreaterThanOrEqual(5)
  })

  it.each(edited)('changes nothing that is said of %s', async (app, files) => {
    expect(brokenFiles(filesOf(app), files)).toEqual([])
    const mustStay = fact => edit !== moveLiterals || !ABOUT_LITERALS.test(fact)
    expect((await factsOf(files)).filter(mustStay)).toEqual((await factsBefore(app)).filter(mustStay))
  })
})
