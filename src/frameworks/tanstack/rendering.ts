import type { AppFolder } from '../../project/apps/app.ts'
import type { Rendering } from '../framework.ts'
import type { TanstackRoute } from './tree.ts'
import { once } from '../../model/utils/remembered.ts'
import { declares } from '../../project/apps/app.ts'
import { isUnreadAt, optionsPassedTo, readStaticValue, settingAt } from '../../project/apps/static-config.ts'
import { reactServing } from '../react/server.ts'
import { hashRendering, hashRouterIn } from '../serving.ts'
import { filesShowing } from '../signs.ts'

const START_PACKAGES = ['@tanstack/react-start', '@tanstack/solid-start', '@tanstack/start']
const DEFAULT_OFF = /\bdefaultSsr:\s*false/
const HISTORY = { hash: ['createHashHistory'], path: ['createBrowserHistory'] }
const NO_SERVER: Stop = { index: -1, reason: 'the app has no server rendering', certain: true }

/** Where the server stops on its way down the routes. It still runs the `head()` of that one. */
export interface Stop extends Rendering {
  index: number
}

export const usesStart = (app: AppFolder): boolean => declares(app, ...START_PACKAGES)
export const hasServer = (app: AppFolder): boolean => usesStart(app) || reactServing(app).mayHaveServer()

/** The options of each call of a function, in the files that name it. */
function optionsOf(app: AppFolder, name: string): unknown[] {
  return [...filesShowing(app, [name])].flatMap(file =>
    optionsPassedTo(app.modules.at(file), name).map(options => readStaticValue(options, file, app.modules)),
  )
}

/** https://tanstack.com/start/latest/docs/framework/react/guide/spa-mode */
function spaStop(options: unknown): Stop | undefined {
  const enabled = settingAt(options, 'spa', 'enabled')
  if (enabled === false) return undefined
  if (isUnreadAt(options, 'spa', 'enabled')) return { index: 0, reason: 'the app may be in SPA mode', certain: false }
  if (!settingAt(options, 'spa')) return undefined
  // The build may render the page all the same.
  const mayPrerender = Boolean(settingAt(options, 'prerender', 'enabled') ?? settingAt(options, 'pages'))
  return { index: 0, reason: 'the app is in SPA mode', certain: !mayPrerender }
}

function stopOfApp(app: AppFolder): Stop | undefined {
  if (!hasServer(app)) return NO_SERVER
  const unserved = reactServing(app).ofRoutes()
  if (unserved) return { index: -1, ...unserved }
  const spa = optionsOf(app, 'tanstackStart').map(spaStop).find(Boolean)
  if (spa) return spa
  // Each route may turn it on again.
  return app.anyFileMatches(DEFAULT_OFF) ? { index: 0, reason: 'defaultSsr is false', certain: false } : undefined
}

/** Where the server stops for a page, whatever its routes say. */
export function stopsOf(app: AppFolder): (path: string) => Stop | undefined {
  const ofApp = once(() => stopOfApp(app))
  const byHash = hashRendering(() => hashRouterIn(app, HISTORY))
  return path => {
    const hash = ofApp() ? undefined : byHash(path)
    return hash ? { index: 0, ...hash } : ofApp()
  }
}

export function stopIn(chain: readonly TanstackRoute[]): Stop | undefined {
  for (const [index, { ssr }] of chain.entries()) {
    if (ssr.kind !== 'known') return { index, reason: 'a route decides on ssr at run time', certain: false }
    if (ssr.value === false) return { index, reason: 'a route has ssr: false', certain: true }
  }
  return undefined
}

/** The server runs its loader and `head()`, and renders no component from there on. */
export const isDataOnly = ({ ssr }: TanstackRoute): boolean => ssr.kind === 'known' && ssr.value === 'data-only'
