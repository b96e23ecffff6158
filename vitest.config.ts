import { defineConfig } from 'vitest/config'
import { vueParserAlias } from './.ci/vue-parser.js'

const quick = {
  name: 'quick',
  alias: vueParserAlias,
  include: ['test/**/*.test.ts'],
  exclude: ['test/real/**'],
  testTimeout: 300_000,
  hookTimeout: 300_000,
}

/** What needs a browser, a framework's build or a package from the registry. */
const real = {
  name: 'real',
  alias: vueParserAlias,
  include: ['test/real/**/*.test.ts'],
  globalSetup: ['test/real/support/chromium.ts'],
  testTimeout: 300_000,
  hookTimeout: 1_500_000,
}

// Vitest would leave one core idle, which on a small machine is half of them.
export default defineConfig({ test: { maxWorkers: '100%', projects: [{ test: quick }, { test: real }] } })
