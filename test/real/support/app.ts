import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { delimiter, join } from 'node:path'
import { vi } from 'vitest'
import { read, repository, writeFiles } from '../../support/project.ts'
import { execute, installOnce } from './packages.ts'

/** Frameworks ask for a newer Node than we do. Nuxt 4.7 has `^22.22.3 || ^24.15.0 || >=26.0.0` in its `engines`. */
const NODE = '24.15.0'
const HOST = '127.0.0.1'

const NO_TELEMETRY = {
  ASTRO_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  GATSBY_FEEDBACK_DISABLED: '1',
  GATSBY_TELEMETRY_DISABLED: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
}

/** What Vitest sets. With these, a framework builds for tests and not for production. */
const isTestVariable = name => /^(?:VITEST.*|TEST|NODE_ENV|NODE_PATH|MODE|DEV|PROD|SSR|BASE_URL)$/.test(name)

function envWithPrograms(...installs) {
  const inherited = Object.entries(process.env).filter(([name]) => !isTestVariable(name))
  const PATH = [...installs.map(folder => join(folder, 'node_modules/.bin')), process.env.PATH].join(delimiter)
  return { ...Object.fromEntries(inherited), ...NO_TELEMETRY, NO_COLOR: '1', PATH }
}

async function freePort() {
  const server = createServer().listen(0, HOST)
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

async function isListening(port) {
  const socket = connect(port, HOST)
  try {
    await once(socket, 'connect')
    return true
  } catch {
    return false
  } finally {
    socket.destroy()
  }
}

/**
 * An app beside the real packages that `fixtures/<fixture>/package.json` pins. It has the fixture's files, or with
 * `bare` only that manifest, and then `files`. Call `remove` when done.
 */
export async function realApp(fixture, { files = {}, bare = false } = {}) {
  const source = join(repository, 'fixtures', fixture)
  const manifest = read(source, 'package.json')
  // The package's install script picks the binary for this machine.
  const node = await installOnce({ dependencies: { node: NODE } }, { scripts: true })
  const packages = await installOnce(JSON.parse(manifest), { env: envWithPrograms(node) })

  const root = mkdtempSync(join(packages, 'app-'))
  if (!bare) cpSync(source, root, { recursive: true })
  writeFiles(root, { 'package.json': manifest, ...files })
  const env = envWithPrograms(node, packages)
  const servers = []

  return {
    root,

    /** Runs a program of the app's packages to its end, as in `build('nuxt', 'build')`. */
    build: (program, ...args) => execute(program, args, { cwd: root, env }),

    /** Starts a server, and gives its origin. It is told where to listen by HOST and PORT, or `$PORT` in `args`. */
    async serve(program, ...args) {
      const port = await freePort()
      const withPort = args.map(arg => arg.replace('$PORT', port))
      const server = spawn(program, withPort, { cwd: root, env: { ...env, HOST, PORT: String(port) } })
      let printed = ''
      for (const stream of [server.stdout, server.stderr]) stream.on('data', text => (printed += text))
      await once(server, 'spawn')
      servers.push({ server, exited: once(server, 'exit') })

      await vi.waitUntil(
        () => {
          if (server.exitCode !== null) throw new Error(`${program} ended before it listened:\n${printed}`)
          return isListening(port)
        },
        { timeout: 60_000 },
      )
      return `http://${HOST}:${port}`
    },

    async remove() {
      for (const { server } of servers) server.kill()
      await Promise.all(servers.map(({ exited }) => exited))
      rmSync(root, { recursive: true, force: true })
    },
  }
}
