import { expect, it } from 'vitest'
import { compareRoutes } from '../support/oracle.ts'
import { servedApp, staticHost } from '../support/served.ts'

const app = servedApp('proof/gatsby', { build: ['gatsby', 'build', '--no-uglify'], serve: staticHost('public') })

it('gets no cell of an awkward Gatsby app wrong', async () => {
  const cells = await compareRoutes(app.root, app.origin, { isReady: () => window.isMounted })
  expect(cells).toEqual({ wrong: [], right: 28, unknown: 0 })
})
