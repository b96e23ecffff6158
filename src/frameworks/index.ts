import type { AppInfo } from '../project/apps/app.ts'
import type { Departure, Framework } from './framework.ts'
import { astro } from './astro/index.ts'
import { gatsby } from './gatsby/index.ts'
import { helmet } from './helmet/index.ts'
import { next } from './next/index.ts'
import { inertia } from './inertia/index.ts'
import { nuxt } from './nuxt/index.ts'
import { nuxtBridge } from './nuxt-bridge/index.ts'
import { nuxt2 } from './nuxt2/index.ts'
import { quasar } from './quasar/index.ts'
import { quasarMeta } from './quasar/meta.ts'
import { react } from './react/index.ts'
import { reactDom } from './react-dom/index.ts'
import { reactRouter } from './react-router/index.ts'
import { remix } from './remix/index.ts'
import { solidMeta } from './solid-meta/index.ts'
import { svelte } from './svelte/index.ts'
import { sveltekit } from './sveltekit/index.ts'
import { tanstack } from './tanstack/index.ts'
import { vite } from './vite/index.ts'
import { vitepress } from './vitepress/index.ts'
import { vue } from './vue/index.ts'
import { vueI18n } from './vue-i18n/index.ts'
import { vueMeta } from './vue-meta/index.ts'

/** A framework stands before those that it builds on, and libraries come last. */
export const frameworks: readonly Framework[] = [
  nuxtBridge,
  nuxt2,
  nuxt,
  sveltekit,
  astro,
  quasar,
  vue,
  next,
  react,
  svelte,
  // Libraries
  gatsby,
  tanstack,
  remix,
  reactRouter,
  helmet,
  inertia,
  solidMeta,
  quasarMeta,
  vueMeta,
  vueI18n,
  vitepress,
  vite,
  // It takes the tags that no other has taken.
  reactDom,
]

/** The libraries that `migrate --from` can leave, by name. */
export const departures: ReadonlyMap<string, Departure> = new Map(
  frameworks.flatMap(({ name, departure }) => (departure ? [[name, departure] as const] : [])),
)

export function departureFor(from: string | undefined): Departure | undefined {
  return from === undefined ? undefined : departures.get(from)
}

export function frameworksOf(app: AppInfo): Framework[] {
  return frameworks.filter(framework => app.frameworks.includes(framework))
}
