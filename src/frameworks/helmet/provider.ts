import type { MissingProvider } from '../../model/types/stack.ts'
import type { AppFolder } from '../../project/apps/app.ts'
import { declares } from '../../project/apps/app.ts'
import { versionOf } from '../../project/apps/versions.ts'
import { startsItself } from '../providers.ts'
import { reactServing } from '../react/server.ts'

export const ASYNC = 'react-helmet-async'
// The provider, or the `helmetData` prop that does without one.
const NAMES_PROVIDER = /HelmetProvider|[hH]elmetData/

/** From version 3 on React 19, the package leaves the tags to React. A version that is not known may be that one. */
export function mayLeaveTagsToReact({ dependencies }: AppFolder): boolean {
  const mayReach = (name: string, major: number): boolean => (versionOf(name, dependencies)?.major ?? major) >= major
  return mayReach(ASYNC, 3) && mayReach('react', 19)
}

export function missingProvider(app: AppFolder): MissingProvider | undefined {
  if (!declares(app, ASYNC) || mayLeaveTagsToReact(app) || !startsItself(app)) return undefined
  if (app.anyFileMatches(NAMES_PROVIDER) || !reactServing(app).isBrowserOnly()) return undefined
  return { source: ASYNC, effect: 'the first render throws', remedy: 'Wrap the root component in <HelmetProvider>.' }
}
