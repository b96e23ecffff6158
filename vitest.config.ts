import { defineConfig } from 'vitest/config'
import { vueParserAlias } from './.ci/vue-parser.js'

const quick = {
  name: 'quick',
  alias: vueParserAlias,
  include: ['test/**/*.test.ts'],
  exclude: ['test/real/**'],
  testTimeout: 120_000,
  hookTimeout: 300_000,
}

/** What needs a browser, a framework's build or a package from the registry. */
const real = {
  name: 'real',
  alias: vueParserAlias,
  include: ['test/real/**/*.test.ts'],
  globalSetup: ['test/real/support/chromium.ts'],
  testTimeout: 120_000,
  hookTimeout: 900_000,
}

export default defineConfig({ test: { projects: [{ test: quick }, { test: real }] } })
