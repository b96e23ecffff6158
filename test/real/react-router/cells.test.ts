import { describe, expect, it } from 'vitest'
import { compareRoutes } from '../support/oracle.ts'
import { servedApp, staticHost } from '../support/served.ts'

const build = ['react-router', 'build']
const options = { isReady: () => window.isMounted, probes: ['author', 'theme-color'] }

describe('React Router on a server', () => {
  const app = servedApp('proof/react-router', { build, serve: ['react-router-serve', 'build/server/index.js'] })

  it('gets no cell wrong', async () => {
    expect(await compareRoutes(app.root, app.origin, options)).toEqual({ wrong: [], right: 32, unknown: 0 })
  })
})

describe('React Router in SPA mode, with two prerendered pages', () => {
  const app = servedApp('proof/react-router', {
    files: { 'react-router.config.js': `export default { ssr: false, prerender: ['/bare', '/tea/green'] }` },
    build,
    serve: staticHost('build/client', 'index.html'),
  })

  it('gets no cell wrong', async () => {
    expect(await compareRoutes(app.root, app.origin, options)).toEqual({ wrong: [], right: 32, unknown: 0 })
  })
})
