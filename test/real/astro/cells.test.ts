import { expect, it } from 'vitest'
import { compareRoutes } from '../support/oracle.ts'
import { servedApp } from '../support/served.ts'

const app = servedApp('proof/astro', {
  build: ['astro', 'build'],
  serve: ['astro', 'preview', '--host', '127.0.0.1', '--port', '$PORT'],
})

it('gets no cell of an awkward Astro app wrong', { timeout: 600_000 }, async () => {
  expect(await compareRoutes(app.root, app.origin)).toEqual({ wrong: [], right: 48, unknown: 8 })
})
