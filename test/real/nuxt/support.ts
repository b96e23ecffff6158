import { servedApp } from '../support/served.ts'

export const servedNuxt = fixture =>
  servedApp(fixture, { build: ['nuxt', 'build'], serve: ['node', '.output/server/index.mjs'] })

/** Runs in the page. */
export const isReady = () => window.useNuxtApp?.().isHydrating === false
