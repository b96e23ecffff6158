import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { generate } from 'selfsigned'
import { expect, it } from 'vitest'
import { fetchOptionsFrom } from '../../src/cli/fetch-flags.ts'
import { shownAddress } from '../../src/files/address.ts'
import { runInspect } from '../../src/jobs/inspect/run.ts'
import { project } from '../support/project.ts'
import { meta, page, png, reply, runBeside, serve } from '../support/site.ts'

const BASIC = `Basic ${btoa('tea:s3@cret')}`
const SENT = [BASIC, 't0ken']
const NOT_SENT = [undefined, undefined]
const HEADER = ['--header', 'X-Preview: t0ken']
const withPassword = origin => origin.replace('//', '//tea:s3%40cret@')
const secretsIn = ({ requests }) => requests.map(({ headers }) => [headers.authorization, headers['x-preview']])
const to = location => reply('', { location }, 302)
const card = reply(png(1200, 630), { 'content-type': 'image/png' })

const inspectAll = (...inputs) =>
  runInspect({
    root: project({}),
    inputs,
    fetch: fetchOptionsFrom({ header: ['X-Preview: t0ken'] }),
    probeImages: true,
    keepImages: false,
  })

it('sends the headers and the password along redirects within the origin, and to its image', async () => {
  const routes = { '/': to('/b'), '/c': page(meta({ 'og:image': '/card.png' })), '/card.png': card }
  const site = await serve(routes)
  routes['/b'] = to(`${site.origin}/c`)
  await inspectAll(withPassword(site.origin))
  expect(secretsIn(site)).toEqual([SENT, SENT, SENT, SENT])
})

it('sends neither to another origin, nor where that one leads', async () => {
  const routes = { '/back': page(meta({ 'og:image': '/card.png' })), '/card.png': card }
  const site = await serve(routes)
  const other = await serve({ '/': to(`${site.origin}/back`) })
  routes['/'] = to(other.origin)
  await inspectAll(withPassword(site.origin))
  expect(secretsIn(other)).toEqual([NOT_SENT])
  expect(secretsIn(site)).toEqual([SENT, NOT_SENT, NOT_SENT])
})

it('sends neither to an image on another origin', async () => {
  const cdn = await serve({ '/card.png': card })
  const { origin } = await serve({
    '/direct': page(meta({ 'og:image': `${cdn.origin}/card.png` })),
    '/moved': page(meta({ 'og:image': '/card.png' })),
    '/card.png': to(`${cdn.origin}/card.png`),
  })
  await inspectAll(`${withPassword(origin)}/direct`, `${withPassword(origin)}/moved`)
  expect(secretsIn(cdn)).toEqual([NOT_SENT, NOT_SENT])
})

it('prints each redirect and no secret', async () => {
  const { origin } = await serve({ '/': to('/b'), '/b': page('<title>Two</title>'), '/lost': to('/gone') })
  const urls = [`${withPassword(origin)}/`, `${withPassword(origin)}/lost`]
  const cwd = project({})
  for (const args of [['validate-url'], ['validate-url', '--json'], ['inspect', '--html', 'a.html']]) {
    const { stdout, stderr } = await runBeside([...args, ...urls, ...HEADER], cwd)
    expect(stdout + stderr).not.toMatch(/cret|t0ken/)
    expect(stdout).toContain(`${origin}/b`)
    expect(stdout).toContain(`${origin}/gone`)
  }
  expect(readFileSync(join(cwd, 'a.html'), 'utf8')).not.toMatch(/cret|t0ken/)
})

it.each(['t0ken', 'X Preview: t0ken', ': t0ken', 'X-t0ken:', 'A: t0ken\r\nB: 1', 'A: t0kené'])(
  'refuses the header %j without printing it',
  header => {
    expect(() => fetchOptionsFrom({ header: ['A: 1', header] })).toThrow(/^A --header must be (?!.*t0ken).*Number 2/)
  },
)

it('joins headers of one name', () => {
  const header = ['Cookie: a=1', 'cookie:b=2 ', 'X-A: 1:2', 'X-A: 3']
  expect(fetchOptionsFrom({ header }).headers).toEqual({ cookie: 'a=1; b=2', 'x-a': '1:2, 3' })
})

it.each([
  ['https://tea:se/cret@tea.example/', 'https://tea.example/'],
  ['tea:secret@tea.example', 'tea.example'],
  [' https://tea:secret@tea.example', 'https://tea.example/'],
  ['https://tea.example/@assam', 'https://tea.example/@assam'],
])('shows %j as %j', (given, shown) => {
  expect(shownAddress(given)).toBe(shown)
})

it('speaks HTTPS to a server whose certificate is trusted, and sends nothing to one that is not', async () => {
  const { cert, private: key } = await generate([{ name: 'commonName', value: '127.0.0.1' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
  })
  const plain = await serve({ '/': page() })
  const secure = await serve({ '/': to('/b'), '/b': to(plain.origin) }, { cert, key })
  const cwd = project({ 'ca.pem': cert })
  const args = ['validate-url', withPassword(secure.origin), ...HEADER]

  const refused = await runBeside(args, cwd)
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('certificate is self-signed') })
  expect(secure.requests).toEqual([])

  const trusted = await runBeside(args, cwd, { NODE_EXTRA_CA_CERTS: join(cwd, 'ca.pem') })
  expect(trusted.status).toBe(0)
  expect(secretsIn(secure)).toEqual([SENT, SENT])
  expect(secretsIn(plain)).toEqual([NOT_SENT])
})
