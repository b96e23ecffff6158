import { describe, expect, it } from 'vitest'
import { scoreOf } from '../../../src/jobs/inspect/score.ts'
import { countContent } from '../../../src/read/html/content.ts'
import { project, read } from '../../support/project.ts'
import { DESCRIPTION, meta, page, png, reply, runBeside, serve, TITLE } from '../../support/site.ts'

const SOCIAL = {
  'og:title': 'Tea',
  'og:description': 'All our teas',
  'og:type': 'website',
  'og:image': '/card.png',
  'twitter:card': 'summary_large_image',
  'twitter:title': 'Tea on X',
  'twitter:image': 'x.png',
}
const shared = (tags, body) =>
  page(
    `${meta({ ...SOCIAL, ...tags })}<link rel="canonical" href="/shop/"><link rel="shortcut icon" href="../icon.png">`,
    body,
  )
const image = (bytes, type = 'image/png') => reply(bytes, { 'content-type': type })
const statuses = ({ checks }) => Object.fromEntries(checks.map(({ name, status }) => [name, status]))

it('reports a served page in flat keys', async () => {
  const jsonLd =
    '<script type="application/ld+json">' +
    '{"@graph":[{"@type":["Product","Thing"],"dateModified":"2024-06-07"},null]}</script>'
  const text = shared(
    {
      author: 'Tea Shop',
      generator: 'Nuxt',
      'theme-color': '#060',
      robots: 'follow',
      'article:published_time': '2024-05-01',
    },
    `<h1>Tea</h1><h2>Black tea</h2><a href="/a"><img src="/a.png"></a>${jsonLd}`,
  )
  const { origin, requests } = await serve({
    '/': reply('', { location: '/shop/' }, 302),
    '/shop/': reply(text, { 'x-robots-tag': 'noarchive' }),
    '/card.png': image(png(1200, 630)),
  })
  const { status, stdout } = await runBeside(['inspect', origin, '--json'])
  const result = JSON.parse(stdout)
  expect(result).toMatchObject({
    source: origin,
    url: `${origin}/shop/`,
    statusCode: 200,
    contentType: 'text/html',
    size: text.length,
    title: TITLE,
    description: DESCRIPTION,
    canonical: `${origin}/shop/`,
    language: 'en',
    author: 'Tea Shop',
    publishedTime: '2024-05-01',
    modifiedTime: '2024-06-07',
    favicon: `${origin}/icon.png`,
    charset: 'utf-8',
    robots: 'follow, noarchive',
    generator: 'Nuxt',
    themeColor: '#060',
    ogTitle: 'Tea',
    ogUrl: null,
    ogImage: `${origin}/card.png`,
    twitterImage: `${origin}/shop/x.png`,
    jsonLdTypes: ['Product', 'Thing'],
    wordCount: 3,
    h1Count: 1,
    h2Count: 1,
    imageCount: 1,
    linkCount: 1,
    image: { type: 'image/png', width: 1200, height: 630 },
    grade: 'A+',
  })
  expect(statuses(result)).toMatchObject({
    fetch: 'pass',
    open_graph: 'pass',
    twitter_card: 'pass',
    favicon: 'pass',
    image: 'pass',
  })
  expect([status, requests.map(({ path }) => path)]).toEqual([0, ['/', '/shop/', '/card.png']])
})

it('holds the real image against the limits of crawlers', async () => {
  const cases = [
    [image(png(199, 630)), 'fail', '200x200'],
    [image(png(400, 400)), 'warn', 'thumbnail'],
    [image(png(1200, 300)), 'warn', '600x315'],
    [image(png(4100, 1000)), 'warn', '4096x4096. WhatsApp takes a ratio'],
    [image(png(1200, 630, 700_000)), 'warn', '600 KB'],
    [image(png(1200, 630, 9_000_000)), 'fail', '8 MB'],
    [image(png(1200, 630), 'image/jpeg'), 'warn', 'Content-Type'],
    [image(png(1200, 630)), 'warn', 'another size', { 'og:image:width': 800 }],
    [image('<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="630"></svg>'), 'fail', 'image/svg+xml'],
    [image(page('', '<svg width="1200" height="630"></svg>')), 'fail', 'not an image'],
    [reply('', {}, 404), 'fail', 'HTTP 404'],
  ]
  const { origin } = await serve(
    Object.fromEntries(
      cases.flatMap(([route, , , tags], index) => [
        [`/${index}`, shared({ 'og:image': `/${index}.png`, ...tags })],
        [`/${index}.png`, route],
      ]),
    ),
  )
  const { status, stdout } = await runBeside(['inspect', '--json', ...cases.map((_, index) => `${origin}/${index}`)])
  expect(JSON.parse(stdout).map(({ checks }) => checks.at(-1))).toEqual(
    cases.map(([, expected, text]) => ({ name: 'image', status: expected, message: expect.stringContaining(text) })),
  )
  expect(status).toBe(1)
})

it('asks for no image under --no-probe, and for nothing on behalf of a file', async () => {
  const { origin, requests } = await serve({ '/': shared() })
  const root = project({ 'a.html': shared({ 'og:image': `${origin}/card.png` }) })
  const { status, stdout } = await runBeside(['inspect', 'a.html', '--compact'], root)
  expect([status, stdout.split('\n').length, JSON.parse(stdout)]).toMatchObject([
    0,
    2,
    { score: 100, statusCode: null, advice: [] },
  ])
  await runBeside(['inspect', origin, '--no-probe'])
  expect(requests.map(({ path }) => path)).toEqual(['/'])
})

it('works on six pages at a time, fetches a shared image once, and gives a failure a row', async () => {
  const waiting = []
  let most = 0
  const held = (...args) => {
    most = Math.max(most, waiting.push(args))
    if (waiting.length === 6) setTimeout(() => waiting.splice(0).forEach(each => reply(shared())(...each)), 50)
  }
  const paths = Array.from({ length: 12 }, (_, index) => `/${index}`)
  const { origin, requests } = await serve({
    ...Object.fromEntries(paths.map(path => [path, held])),
    '/card.png': image(png(1200, 630)),
  })
  const { status, stdout } = await runBeside([
    'inspect',
    '--summary',
    `${origin}/gone`,
    'gone.html',
    ...paths.map(path => origin + path),
  ])
  expect(stdout.split('\n')).toEqual([
    expect.stringMatching(/^Page +Status +Time +Score +Grade +Checks$/),
    expect.stringMatching(/\/gone +404 .*fail: http-error$/),
    expect.stringMatching(/^gone\.html .*fail: no-match$/),
    ...Array(12).fill(expect.stringMatching(/ 200 +\d+ ms +\d+ +A\+ /)),
    '',
    '12 of 14 pages passed.',
    '',
  ])
  expect([status, most, requests.filter(({ path }) => path === '/card.png').length]).toEqual([1, 6, 1])
})

it('exits with 1 on a failed check or a low score, and with 2 when it cannot look', async () => {
  const root = project({ 'bare.html': page(), 'two.html': shared({}, '<h1>A</h1><h1>B</h1>') })
  const runs = await Promise.all(
    [
      ['bare.html'],
      ['two.html', '--min-score', '93'],
      ['two.html', '--min-score', '94'],
      ['gone.html'],
      ['ftp://tea.example/'],
      ['two.html', '--html', './two.html'],
    ].map(args => runBeside(['inspect', ...args], root)),
  )
  expect(runs.map(({ status }) => status)).toEqual([1, 0, 1, 2, 2, 2])
  expect(runs[0].stdout).toMatch(/fail +open_graph/)
  expect(runs[2].stdout).toMatch(/Score 93\/100, grade A\+\n +\+7 +Keep one <h1>; there are 2\.[^]*score under 94/)
  expect(read(root, 'two.html')).toContain('<h1>B</h1>')
})

describe('the score', () => {
  const weights = {
    title: 15,
    description: 15,
    ogTitle: 5,
    ogDescription: 5,
    ogImage: 7,
    ogType: 3,
    twitterCard: 4,
    twitterTitle: 3,
    twitterImage: 3,
    canonical: 10,
    language: 5,
    favicon: 5,
    viewport: 5,
  }
  const full = {
    ...Object.fromEntries(Object.keys(weights).map(key => [key, 'a'])),
    title: TITLE,
    description: DESCRIPTION,
  }
  const score = (change, h1Count = 1, time = 0) => scoreOf({ ...full, ...change }, h1Count, time).score

  it.each(Object.entries(weights))('loses the points of %s, and says what to do', (key, points) => {
    expect(scoreOf({ ...full, [key]: null }, 1, 0)).toMatchObject({ score: 100 - points, advice: [{ points }] })
  })

  it('steps at each threshold', () => {
    expect([29, 30, 60, 61].map(length => score({ title: '🍵'.repeat(length) }))).toEqual([95, 100, 100, 95])
    expect([119, 120, 160, 161].map(length => score({ description: 'a'.repeat(length) }))).toEqual([95, 100, 100, 95])
    expect([0, 1, 2].map(count => score({}, count))).toEqual([90, 100, 93])
    expect([999, 1000, 2999, 3000, 4999, 5000].map(time => score({}, 1, time))).toEqual([100, 98, 98, 96, 96, 95])
  })

  it('changes grade every ten points', () => {
    const losses = [
      ['canonical'],
      ['ogTitle', 'ogDescription'],
      ['ogImage', 'ogType'],
      ['language', 'favicon'],
      ['twitterCard', 'twitterTitle', 'twitterImage'],
      ['viewport'],
    ]
    expect(
      losses.map(
        (_, index) =>
          scoreOf(
            {
              ...full,
              ...Object.fromEntries(
                losses
                  .slice(0, index + 1)
                  .flat()
                  .map(key => [key, null]),
              ),
            },
            1,
            0,
          ).grade,
      ),
    ).toEqual(['A+', 'A', 'B', 'C', 'D', 'F'])
  })
})

it('counts the words that are shown', () => {
  const body =
    '<ul><li>one</li><li>t<b>w</b>o – three</li></ul><script>no no</script><svg>' +
    '<title>no</title></svg><template><h1>no</h1></template><p>紅茶と緑茶</p><a name="no"></a>'
  expect(countContent(page('', body))).toEqual({ wordCount: 6, h1Count: 0, h2Count: 0, imageCount: 0, linkCount: 0 })
})
