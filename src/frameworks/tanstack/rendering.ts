import type { AppFolder } from '../../project/apps/app.ts'
import type { Rendering } from '../framework.ts'
import type { TanstackRoute } from './tree.ts'
import { declares } from '../../project/apps/app.ts'

const START_PACKAGES = ['@tanstack/react-start', '@tanstack/solid-start', '@tanstack/start']
// An import from `@tanstack/react-router/ssr/server`, or a server that is written by hand.
const HAS_SERVER = /-router\/ssr\/|\brenderTo(?:String|\w*Stream)\w*\(/
// `spa: { enabled: true }` in the options of the build plugin.
const SPA_MODE = /\bspa:\s*\{(?![^{}]*enabled:\s*false)/
const DEFAULT_OFF = /\bdefaultSsr:\s*false/

/** Where the server stops on its way down the routes. It still runs the `head()` of that one. */
export interface Stop extends Rendering {
  index: number
}

export const usesStart = (app: AppFolder): boolean => declares(app, ...START_PACKAGES)
export const hasServer = (app: AppFolder): boolean => usesStart(app) || app.anyFileMatches(HAS_SERVER)

export function stopOfApp(app: AppFolder): Stop | undefined {
  if (!hasServer(app)) return { index: -1, reason: 'the app has no server rendering', certain: true }
  if (app.anyFileMatches(SPA_MODE)) return { index: 0, reason: 'the app is in SPA mode', certain: true }
  // Each route may turn it on again.
  return app.anyFileMatches(DEFAULT_OFF) ? { index: 0, reason: 'defaultSsr is false', certain: false } : undefined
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
