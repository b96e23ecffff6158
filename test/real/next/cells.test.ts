import { expect, it } from 'vitest'
import { compareRoutes } from '../support/oracle.ts'
import { servedApp } from '../support/served.ts'

const app = servedApp('proof/next', {
  build: ['next', 'build', '--webpack'],
  serve: ['next', 'start', '--hostname', '127.0.0.1', '--port', '$PORT'],
})

const probes = [
  ...['og:title', 'og:description', 'twitter:card', 'twitter:title', 'twitter:description', 'twitter:image'],
  ...['robots', 'viewport', 'theme-color', 'keywords', 'author'],
]

it('gets no cell of an awkward Next.js app with both routers wrong', { timeout: 600_000 }, async () => {
  const cells = await compareRoutes(app.root, app.origin, { isReady: () => window.isMounted, probes })
  expect(cells).toEqual({ wrong: [], right: 104, unknown: 0 })
})
