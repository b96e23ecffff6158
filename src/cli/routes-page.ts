import type { RoutesReport } from '../jobs/routes/run.ts'
import { absolute, realPathOf } from '../files/paths.ts'
import { isSourceFile } from '../files/walk.ts'
import { Failure } from '../model/types/failure.ts'
import { writeOutputFile } from './output-file.ts'

/** `routes --html <file>`. The page must not replace source code, such as the `index.html` of the app. */
export async function writeRoutesPage(report: RoutesReport, root: string, name: string): Promise<void> {
  const pathOf = (file: string): string => realPathOf(absolute(root, file))
  const inputs = new Set(
    report.routes.flatMap(({ tags }) => tags.flatMap(tag => [tag, ...tag.overrides])).map(({ file }) => file),
  )
  const path = pathOf(name)
  if (isSourceFile(path) || [...inputs].some(file => pathOf(file) === path))
    throw new Failure('bad-flag', `--html would write over the source file ${name}. Name another file.`)
  const { routesPage } = await import('../report/preview/routes-page.ts')
  writeOutputFile(root, name, routesPage(report))
}
