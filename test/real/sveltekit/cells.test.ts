import { expect, it } from 'vitest'
import { compareRoutes } from '../support/oracle.ts'
import { servedApp } from '../support/served.ts'

const app = servedApp('proof/sveltekit', { build: ['vite', 'build'], serve: ['node', 'build'] })

it('gets no cell of an awkward SvelteKit app wrong', { timeout: 600_000 }, async () => {
  const cells = await compareRoutes(app.root, app.origin, { isReady: () => window.isMounted })
  expect(cells).toEqual({ wrong: [], right: 92, unknown: 0 })
})
