import type { AppFolder } from '../project/apps/app.ts'
import { statOf } from '../files/paths.ts'

// `workspace:*`, `file:../ui`, or the `*` of an npm workspace.
const LOCAL_RANGE = /^(?:workspace:|file:|link:|\*$)/

export function hasHtmlPage({ root }: AppFolder): boolean {
  return ['index.html', 'public/index.html'].some(name => statOf(`${root}/${name}`))
}

export function hasLocalPackages({ dependencies }: AppFolder): boolean {
  return [...dependencies.manifest.dependencies.values()].some(range => LOCAL_RANGE.test(range))
}

/** Whether the package is an app with all of its start-up code in its own files, so that what they lack is missing. */
export const startsItself = (app: AppFolder): boolean => hasHtmlPage(app) && !hasLocalPackages(app)
