import type { AppFolder } from '../project/apps/app.ts'
import { statOf } from '../files/paths.ts'

// `workspace:*`, `file:../ui`, or the `*` of an npm workspace.
const LOCAL_RANGE = /^(?:workspace:|file:|link:|\*$)/

/** Whether the package is an app with all of its start-up code in its own files, so that what they lack is missing. */
export function startsItself({ root, dependencies }: AppFolder): boolean {
  const hasPage = ['index.html', 'public/index.html'].some(name => statOf(`${root}/${name}`))
  return hasPage && ![...dependencies.manifest.dependencies.values()].some(range => LOCAL_RANGE.test(range))
}
