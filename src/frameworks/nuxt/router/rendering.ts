import type { Rendering } from '../../framework.ts'
import type { NuxtApp } from '../layers.ts'
import { ruleFor } from '../route-rules.ts'

const isUnread = (ssr: unknown): boolean => typeof ssr === 'symbol'

/** A rule cannot turn on what the config has turned off. `mode` is how Nuxt 2 first spelt it. */
export function renderingOf(nuxt: NuxtApp, path: string): Rendering | undefined {
  const configured = nuxt.setting('$production', 'ssr') ?? nuxt.setting('ssr')
  if (configured === false || nuxt.setting('mode') === 'spa')
    return { reason: 'the config turns ssr off', certain: true }
  const ruled = ruleFor(nuxt, { path }, 'ssr')
  if (ruled === false) return { reason: 'a route rule turns ssr off', certain: true }
  return [configured, ruled].some(isUnread) ? { reason: 'ssr is decided at build time', certain: false } : undefined
}
