import { describe, expect, it } from 'vitest'
import { compareRoutes } from '../support/oracle.ts'
import { servedApp, staticHost } from '../support/served.ts'

const build = ['vite', 'build']
const options = { isReady: () => window.isMounted, probes: ['og:title', 'theme-color'] }

describe('TanStack Start on a server', () => {
  const serve = ['vite', 'preview', '--host', '127.0.0.1', '--port', '$PORT']
  const app = servedApp('proof/tanstack', { build, serve })

  it('gets no cell wrong', async () => {
    expect(await compareRoutes(app.root, app.origin, options)).toEqual({ wrong: [], right: 32, unknown: 0 })
  })
})

describe('TanStack Start in SPA mode', () => {
  const config = `import { tanstackStart } from '@tanstack/react-start/plugin/vite'
    export default { plugins: [tanstackStart({ spa: { enabled: true } })], preview: { host: '127.0.0.1' } }`
  const app = servedApp('proof/tanstack', {
    files: { 'vite.config.js': config },
    build,
    serve: staticHost('dist/client', '_shell.html'),
  })

  it('gets no cell wrong', async () => {
    expect(await compareRoutes(app.root, app.origin, options)).toEqual({ wrong: [], right: 32, unknown: 0 })
  })
})
