import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import { crc32, deflateSync } from 'node:zlib'
import { onTestFinished } from 'vitest'
import { command, project } from './project.ts'

export const TITLE = 'Loose leaf tea from small farms in Assam'
export const DESCRIPTION =
  'Black, green and white teas, bought from the growers and shipped within a week of picking. ' +
  'Every bag names its garden and its harvest.'

/** A page with no finding. `extra` is its line 7. */
export const page = (extra = '', body = '<h1>Tea</h1>') => `<!doctype html>
<html lang="en"><head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${TITLE}</title>
<meta name="description" content="${DESCRIPTION}">
${extra}
</head><body>${body}</body></html>
`

export const meta = tags =>
  Object.entries(tags)
    .map(
      ([key, content]) =>
        `<meta ${key.startsWith('twitter') || !key.includes(':') ? 'name' : 'property'}="${key}" content="${content}">`,
    )
    .join('\n')

export const reply =
  (body, headers = {}, status = 200) =>
  (_, response) =>
    response.writeHead(status, { 'content-type': 'text/html', ...headers }).end(body)

/** A real server on loopback. A route is a page or a request handler. With a key and certificate, HTTPS. */
export async function serve(routes, tls?) {
  const requests = []
  const answer = (request, response) => {
    requests.push({ path: request.url, headers: request.headers })
    const route = routes[request.url] ?? reply('Not found', {}, 404)
    return (typeof route === 'function' ? route : reply(route))(request, response)
  }
  const server = tls ? createSecureServer(tls, answer) : createServer(answer)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return { requests, origin: `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}` }
}

/** Runs the built command without blocking, so that a server in this process can answer it. */
export function runBeside(args, cwd = project({}), env = {}) {
  return new Promise(resolve => {
    execFile(
      process.execPath,
      [command, ...args],
      { cwd, env: { ...process.env, NO_COLOR: '1', ...env }, maxBuffer: 2 ** 28 },
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    )
  })
}

function chunk(type, data) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)])
  bytes.writeUInt32BE(data.length)
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4)
  return bytes
}

/** A real PNG, in shades of grey from left to right, with `padding` more bytes. */
export function png(width, height, padding = 0) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, 0])
  header.writeUInt32BE(width)
  header.writeUInt32BE(height, 4)
  const row = Buffer.from([0, ...Array.from({ length: width }, (_, x) => (x * 255) / width)])
  const pixels = deflateSync(Buffer.alloc(row.length * height, row))
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', header),
    chunk('IDAT', pixels),
    chunk('paDd', Buffer.alloc(padding)),
    chunk('IEND', Buffer.alloc(0)),
  ])
}
