import { isIP } from 'node:net'
import { Readable } from 'node:stream'
import { expect, it } from 'vitest'
import { defaultSettings } from '../../src/engine/settings.ts'
import { realNetwork } from '../../src/files/network.ts'
import { imageProber } from '../../src/jobs/inspect/image.ts'
import { inspect } from '../../src/jobs/inspect/inspect.ts'
import { meta, page, png, serve } from '../support/site.ts'

const HOSTS = {
  'public.example': ['203.0.113.7'],
  'cdn.example': ['2001:db8::7'],
  'intranet.example': ['10.0.0.7'],
  'mixed.example': ['203.0.113.7', '192.168.0.7'],
}

/** Inspects a URL on a network that is only a table: nothing is looked up, and nothing connects. */
async function inspectOn(replies, url = Object.keys(replies)[0]) {
  const asked = []
  const network = {
    resolve: async host => HOSTS[host].map(address => ({ address, family: isIP(address) })),
    async get({ href }) {
      asked.push(href)
      const { location, body = png(1200, 630) } = replies[href] ?? {}
      const headers = { location, 'content-type': typeof body === 'string' ? 'text/html' : 'image/png' }
      return Object.assign(Readable.from([Buffer.from(body)]), { statusCode: location ? 302 : 200, headers })
    },
  }
  const fetch = { userAgent: 'test', timeout: 5000, network }
  const { failure, checks } = await inspect(url, {
    root: '/',
    settings: defaultSettings,
    fetch,
    prober: imageProber(fetch, false),
  })
  return { asked, code: failure?.code, image: checks.find(({ name }) => name === 'image') }
}

const withImage = url => ({ body: page(meta({ 'og:image': url })) })

it.each([
  'intranet.example',
  'mixed.example',
  '127.0.0.1',
  '0x7f.1',
  '2130706433',
  '0.0.0.0',
  '172.31.0.7',
  '100.64.0.7',
  '169.254.7.7',
  '[::1]',
  '[::]',
  '[fd00::7]',
  '[fe80::7]',
  '[::ffff:10.0.0.7]',
  '[64:ff9b::10.0.0.7]',
])('lets no public page lead to %s', async host => {
  const start = 'https://public.example/'
  expect(await inspectOn({ [start]: { location: `http://${host}/` } })).toMatchObject({
    asked: [start],
    code: 'private-address',
  })
  expect(await inspectOn({ [start]: withImage(`http://${host}/a.png`) })).toMatchObject({
    asked: [start],
    image: { status: 'fail', message: expect.stringContaining('private address') },
  })
})

it('guards the redirects of an image, and a page that is reached by way of a public one', async () => {
  const viaImage = {
    'https://public.example/': withImage('https://cdn.example/a.png'),
    'https://cdn.example/a.png': { location: 'http://intranet.example/' },
  }
  expect(await inspectOn(viaImage)).toMatchObject({ asked: Object.keys(viaImage), image: { status: 'fail' } })
  const outAndBack = {
    'http://intranet.example/': { location: 'https://public.example/' },
    'https://public.example/': { location: 'http://intranet.example/admin' },
  }
  expect(await inspectOn(outAndBack)).toMatchObject({ asked: Object.keys(outAndBack), code: 'private-address' })
})

it.each([
  ['https://public.example/', 'https://cdn.example/a.png'],
  ['http://intranet.example/', 'http://10.0.0.8/a.png'],
])('lets %s use %s', async (start, image) => {
  expect(await inspectOn({ [start]: withImage(image) })).toMatchObject({
    asked: [start, image],
    image: { status: 'pass' },
  })
})

it('connects to the address that was checked, with no second look-up', async () => {
  const { origin, requests } = await serve({ '/': page() })
  const url = new URL(origin.replace('127.0.0.1', 'pinned.invalid'))
  const response = await realNetwork.get(url, [{ address: '127.0.0.1', family: 4 }], {}, AbortSignal.timeout(5000))
  expect([response.resume().statusCode, requests[0].headers.host]).toEqual([200, url.host])
})
