import { fileURLToPath } from 'node:url'
import { afterAll, beforeAll } from 'vitest'
import { realApp } from './app.ts'

const SERVE_FOLDER = fileURLToPath(new URL('serve-folder.js', import.meta.url))

/** The command that serves a built folder, with the `fallback` page for any address that has no file. */
export const staticHost = (folder, ...fallback) => ['node', SERVE_FOLDER, folder, ...fallback]

/**
 * Builds and serves a fixture, with `files` written over it, for the tests of one file or suite.
 * `root` and `origin` are there once the tests run.
 */
export function servedApp(fixture, { build, serve, files }) {
  const served = {}
  let app
  beforeAll(async () => {
    app = await realApp(fixture, { files })
    await app.build(...build)
    Object.assign(served, { root: app.root, origin: await app.serve(...serve) })
  })
  afterAll(() => app?.remove())
  return served
}
