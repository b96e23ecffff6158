import { once } from 'node:events'
import { createServer } from 'node:http'
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import iconv from 'iconv-lite'
import { expect, it } from 'vitest'
import { page, reply, runBeside, serve, TITLE } from '../../support/site.ts'

const RELATIVE = page('<link rel="canonical" href="/a">')
const ids = ({ rules }) => rules.map(({ id }) => id)

async function validateAll(routes, ...flags) {
  const { origin } = await serve(routes)
  const { stdout, ...rest } = await runBeside([
    'validate-url',
    '--json',
    ...flags,
    ...Object.keys(routes).map(path => origin + path),
  ])
  return { ...rest, results: JSON.parse(stdout) }
}

it('follows redirects as a crawler, and prints one object for one URL', async () => {
  const { origin, requests } = await serve({
    '/': reply('', { location: '/b' }, 301),
    '/b': reply('', { location: 'c' }, 307),
    '/c': RELATIVE,
  })
  const { status, stdout } = await runBeside(['validate-url', `${origin}/`, '--json'])
  expect(JSON.parse(stdout)).toEqual({
    source: `${origin}/`,
    url: `${origin}/c`,
    redirects: [
      { status: 301, from: `${origin}/`, to: `${origin}/b` },
      { status: 307, from: `${origin}/b`, to: `${origin}/c` },
    ],
    rules: [{ id: 'non-absolute-canonical', severity: 'warn', message: expect.any(String), line: 7, column: 23 }],
  })
  expect(status).toBe(1)
  expect(requests.map(({ headers }) => headers['user-agent'])).toEqual(Array(3).fill('facebookexternalhit/1.1'))
})

it('sends the given user agent, and keeps a password out of the report', async () => {
  const { origin, requests } = await serve({ '/': page('<title>Other</title>') })
  const { stdout } = await runBeside([
    'validate-url',
    origin.replace('//', '//tea:secret@'),
    '--user-agent',
    'Twitterbot/1.0',
  ])
  expect(requests[0].headers).toMatchObject({
    'user-agent': 'Twitterbot/1.0',
    authorization: `Basic ${btoa('tea:secret')}`,
  })
  expect(stdout).toMatch(new RegExp(`^${origin}\\n +7:1 .*duplicate-tag\\n`))
})

it('decodes each compression', async () => {
  const codings = [
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['gzip, br', text => brotliCompressSync(gzipSync(text))],
  ]
  const { results } = await validateAll(
    Object.fromEntries(
      codings.map(([coding, compress], index) => [
        `/${index}`,
        reply(compress(RELATIVE), { 'content-encoding': coding }),
      ]),
    ),
  )
  expect(results.map(ids)).toEqual(codings.map(() => ['non-absolute-canonical']))
})

it('takes the charset and the robots directives of the headers', async () => {
  const bare = page().replace(/<meta (?:charset|name="description").*/g, '')
  const { results } = await validateAll({
    '/none': bare,
    '/both': reply(bare, {
      'content-type': 'text/html; charset=utf-8',
      'x-robots-tag': ['noarchive', 'googlebot: noindex'],
    }),
    '/header-wins': reply(iconv.encode(page().replace(TITLE, '<b>чай</b> and more'), 'windows-1251'), {
      'content-type': 'text/html; charset="windows-1251"',
    }),
  })
  expect(results.map(ids)).toEqual([
    ['missing-charset', 'missing-description'],
    [],
    // The page's own meta tag still says UTF-8.
    ['charset-mismatch', 'html-in-title'],
  ])
  expect(results[2].rules[0].message).toContain('windows-1251')
  expect(results[2].rules[1].message).toContain('чай')
})

it('names what is wrong with each URL, and checks the rest', async () => {
  const endless = type => (_, response) => {
    const fill = () => response.write(Buffer.alloc(1 << 20, 'a'))
    response.writeHead(200, { 'content-type': type }).on('drain', fill)
    fill()
  }
  const { status, stderr, results } = await validateAll({
    '/missing': reply(page(), {}, 404),
    '/video': endless('video/mp4'),
    '/untyped': (_, response) => response.end('{}'),
    '/loop': reply('', { location: '/loop' }, 302),
    '/scheme': reply('', { location: 'mailto:tea@tea.example' }, 302),
    '/endless': endless('text/html'),
    '/bomb': reply(gzipSync(Buffer.alloc(33 * 1024 * 1024)), { 'content-encoding': 'gzip' }),
    '/corrupt': reply('not gzip', { 'content-encoding': 'gzip' }),
    '/cut': (_, response) =>
      response
        .writeHead(200, { 'content-type': 'text/html', 'content-length': 9999 })
        .write('<html>', () => response.destroy()),
    '/good': page(),
  })
  expect(results.map(({ error }) => error?.code)).toEqual([
    'http-error',
    'wrong-type',
    'wrong-type',
    'too-many-redirects',
    'bad-redirect',
    'too-large',
    'too-large',
    'bad-reply',
    'unreachable-url',
    undefined,
  ])
  expect(results[5].error.message).toContain('32 MB')
  expect([status, JSON.parse(stderr).error.message]).toEqual([2, expect.stringMatching(/HTTP 404\. 8 more failed\.$/)])
})

it.each([
  ['headers', () => {}],
  ['body', (_, response) => response.writeHead(200, { 'content-type': 'text/html' }).write('<html>')],
])('times out while waiting for the %s', async (_, stall) => {
  const { origin } = await serve({ '/': stall })
  expect(await runBeside(['validate-url', origin, '--timeout', '300'])).toEqual({
    status: 2,
    stdout: '',
    stderr: `unhead: Could not fetch ${origin}/: it timed out after 300 ms.\n`,
  })
})

it('says so when the server has gone', async () => {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${server.address().port}/`
  await once(server.close(), 'close')
  expect(await runBeside(['validate-url', url])).toEqual({
    status: 2,
    stdout: '',
    stderr: `unhead: Could not fetch ${url}: the connection was refused.\n`,
  })
})

it.each([
  [[], 'needs a URL'],
  [['tea.example'], 'http://'],
  [['file:///a.html'], 'http://'],
  [['a', '--timeout', '0'], '--timeout'],
  [['a', '--user-agent', 'a\nb'], '--user-agent'],
])('refuses %j', async (args, text) => {
  expect(await runBeside(['validate-url', ...args])).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(text),
  })
})
