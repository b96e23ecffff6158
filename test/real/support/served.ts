import { afterAll, beforeAll } from 'vitest'
import { realApp } from './app.ts'

/** Builds and serves a fixture for the tests of one file. `root` and `origin` are there once the tests run. */
export function servedApp(fixture, { build, serve }) {
  const served = {}
  let app
  beforeAll(async () => {
    app = await realApp(fixture)
    await app.build(...build)
    Object.assign(served, { root: app.root, origin: await app.serve(...serve) })
  })
  afterAll(() => app?.remove())
  return served
}
