import type { Rendering } from '../../framework.ts'
import type { NuxtApp } from '../layers.ts'
import { settingAt } from '../../../project/apps/static-config.ts'
import { HASH_ROUTER } from '../../serving.ts'
import { ruleFor } from '../route-rules.ts'

const isUnread = (ssr: unknown): boolean => typeof ssr === 'symbol'

/** Nuxt 2 has `router.mode`. Later versions have `hashMode`, in the config or in `router.options.ts`. */
function hashRouting({ setting, routerOptions }: NuxtApp): Rendering | undefined {
  const given = settingAt(routerOptions(), 'hashMode') ?? setting('router', 'options', 'hashMode')
  if (given === true || setting('router', 'mode') === 'hash') return HASH_ROUTER
  return isUnread(given) ? { ...HASH_ROUTER, certain: false } : undefined
}

/** A rule cannot turn on what the config has turned off. `mode` is how Nuxt 2 first spelt it. */
export function renderingOf(nuxt: NuxtApp, path: string): Rendering | undefined {
  const configured = nuxt.setting('$production', 'ssr') ?? nuxt.setting('ssr')
  if (configured === false || nuxt.setting('mode') === 'spa')
    return { reason: 'the config turns ssr off', certain: true }
  const hash = path === '/' ? undefined : hashRouting(nuxt)
  if (hash) return hash
  const ruled = ruleFor(nuxt, { path }, 'ssr')
  if (ruled === false) return { reason: 'a route rule turns ssr off', certain: true }
  return [configured, ruled].some(isUnread) ? { reason: 'ssr is decided at build time', certain: false } : undefined
}
