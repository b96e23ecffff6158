import { defineCommand } from '../command.ts'
import { checkOutputFlags, exitCodeFor, outputFlags, projectFlags, writeReport } from '../output.ts'
import { routesJson, routesText } from '../../report/routes.ts'
import { runRoutes } from '../../jobs/routes/run.ts'

export default defineCommand({
  operands: '[route...]',
  summary: 'Show and check the whole head of each route, without a build.',
  notes: 'Name a route as /tea/:id, as /tea/7 or by its file to see each tag, where it is set and what it overrides.',
  flags: { ...projectFlags, ...outputFlags },
  async run(names, flags) {
    checkOutputFlags(flags)
    const { report, textOf, failure } = await runRoutes({ cwd: flags.cwd, config: flags.config, names })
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
