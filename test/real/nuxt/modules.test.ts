import { describe, expect, it } from 'vitest'
import { compareRoutes } from '../support/oracle.ts'
import { isReady, servedNuxt } from './support.ts'

describe.each([
  { fixture: 'proof/nuxt-modules', right: 100 },
  { fixture: 'proof/nuxt-seo', right: 104 },
])('$fixture', ({ fixture, right }) => {
  const app = servedNuxt(fixture)

  it('has no wrong cell', { timeout: 600_000 }, async () => {
    const cells = await compareRoutes(app.root, app.origin, { isReady, probes: ['og:title', 'og:url'] })
    expect(cells).toEqual({ wrong: [], right, unknown: 0 })
  })
})
