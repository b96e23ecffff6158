import { run } from '../../support/project.ts'
import { openTab } from './browser.ts'
import { cellsOf } from './cells.ts'
import { headsAt } from './heads.ts'

/** An address of the route: `/tea/7` for `/tea/:id` or `/tea/:rest(.*)*`. */
const withParams = route => route.replace(/[:*][^/]*/g, '7')

/**
 * Holds `unhead routes` in `root` against the app that is served at `origin`, cell by cell. It gives the `wrong` cells,
 * which a test expects to be none, and the counts of the `right` and `unknown` ones, which it pins.
 *
 * - `isReady` runs in the page, and tells when the framework has hydrated it.
 * - `addressOf` gives an address for a route.
 * - `probes` name meta tags that are compared too, and not counted.
 */
export async function compareRoutes(root, origin, { isReady = () => true, addressOf = withParams, probes } = {}) {
  const { routes } = JSON.parse(run(root, ['routes', '--json']).stdout)
  const tab = await openTab({ serviceWorkers: 'block' })
  const cells = []
  for (const route of routes.filter(({ redirect }) => !redirect)) {
    const heads = await headsAt(origin + addressOf(route.route), tab, isReady)
    cells.push(...cellsOf(route, heads, probes))
  }
  const count = wanted => cells.filter(({ status, verdict }) => status && verdict === wanted).length
  return { wrong: cells.filter(({ verdict }) => verdict === 'wrong'), right: count('right'), unknown: count('unknown') }
}
