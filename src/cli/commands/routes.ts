import { defineCommand } from '../command.ts'
import { checkOutputFlags, exitCodeFor, outputFlags, projectFlags, writeReport } from '../output.ts'
import { writeRoutesPage } from '../routes-page.ts'
import { Failure } from '../../model/types/failure.ts'
import { routesJson, routesText } from '../../report/routes.ts'
import { runRoutes } from '../../jobs/routes/run.ts'

export default defineCommand({
  operands: '[route...]',
  summary: 'Show and check the whole head of each route, without a build.',
  notes: 'Name a route as /tea/:id, as /tea/7 or by its file to see each tag, where it is set and what it overrides.',
  flags: {
    diff: { takes: '<git ref>', help: 'Print only what changed since that commit, as stylish, markdown or json.' },
    check: { help: 'With --diff, exit with 1 if a route loses a tag that crawlers need, or turns noindex.' },
    html: { takes: '<file>', help: 'Also write a page with the search result and share cards of each route.' },
    ...projectFlags,
    ...outputFlags,
  },
  async run(names, flags) {
    if (flags.diff !== undefined) return (await import('../routes-diff.ts')).diffRoutes(flags.diff, names, flags)
    if (flags.check) throw new Failure('bad-flag', '--check needs --diff <git ref>.')
    if (flags.format === 'markdown') throw new Failure('bad-flag', '--format markdown needs --diff <git ref>.')
    checkOutputFlags(flags)
    const { report, textOf, failure } = await runRoutes({ cwd: flags.cwd, config: flags.config, names })
    if (flags.html !== undefined) await writeRoutesPage(report, flags.cwd ?? '.', flags.html)
    await writeReport(report, flags, {
      textOf,
      renderers: {
        stylish: (shown, options) => routesText(shown, options, names.length > 0),
        json: routesJson,
      },
    })
    if (failure) throw failure
    return exitCodeFor(report.summary, flags)
  },
})
