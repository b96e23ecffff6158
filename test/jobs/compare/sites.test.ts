import { expect, it } from 'vitest'
import { project } from '../../support/project.ts'
import { meta, reply, runBeside, serve } from '../../support/site.ts'
import { canonical, html, outcomeOf, SITE, stub, title, under } from './support.ts'

const TEA = html(title('Tea'))
const redirect = location => reply('', { location }, 301)

/** A server whose sitemap lists these paths, on its own origin unless another is given. */
async function site(routes, listed = Object.keys(routes), origin?) {
  const all = { ...routes }
  const server = await serve(all)
  const urls = listed.map(path => `<url><loc>${origin ?? server.origin}${path}</loc></url>`).join('')
  all['/sitemap.xml'] = reply(`<urlset>${urls}</urlset>`, { 'content-type': 'application/xml' })
  return { ...server, routes: all }
}

async function compared(args, build = {}) {
  return outcomeOf(await runBeside(['compare', ...args, '--check', '--json'], project(under('dist', build))))
}

it('asks a server for the pages that its sitemap leaves out, before it calls one gone', async () => {
  const routes = {
    '/': TEA,
    '/slash': redirect('/slash/'),
    '/slash/': TEA,
    '/file.html': TEA,
    '/moved': redirect('/'),
    '/away': redirect('https://chai.example/'),
    '/dead': redirect('/nowhere'),
  }
  const { origin } = await site(routes, ['/'])
  const names = ['index', 'slash', 'file', 'moved', 'away', 'dead', 'gone']
  const outcome = await compared(['dist', origin], Object.fromEntries(names.map(name => [`${name}.html`, TEA])))
  expect([outcome.status, outcome.spelt]).toEqual([
    1,
    ['route-removed /dead gone', 'route-removed /gone gone', 'redirect-added /away', 'redirect-added /moved'],
  ])
})

it('calls a page gone that a server sends on to an error page, or by a stub to nothing', async () => {
  const routes = { '/': TEA, '/404': TEA, '/a': redirect('/404'), '/b': stub('/nowhere'), '/c': stub('/') }
  const { origin } = await site(routes, ['/'])
  const { spelt } = await compared(['dist', origin], { 'index.html': TEA, 'a.html': TEA, 'b.html': TEA, 'c.html': TEA })
  expect(spelt).toEqual(['route-removed /a gone', 'route-removed /b gone', 'redirect-added /c'])
})

it('pairs the escapes of a URL with the characters of a file name', async () => {
  const { origin } = await site({ '/c%2B%2B': TEA, '/c%23': TEA, '/50%25': TEA }, ['/c%2B%2B'])
  const outcome = await compared(['dist', origin], { 'c++.html': TEA, 'c#.html': TEA, '50%.html': TEA })
  expect(outcome).toMatchObject({ spelt: [], summary: { routes: 3, uncompared: 0 } })
})

it('does not ask a build about a query, but does about its path', async () => {
  const { origin } = await site({ '/a': TEA, '/a?page=2': TEA, '/b?page=2': TEA })
  const outcome = await compared([origin, 'dist'], { 'a.html': TEA })
  expect(outcome).toMatchObject({ spelt: ['route-removed /b?page=2 gone'], uncompared: [{ routes: ['/a?page=2'] }] })
})

it('takes a header for the tag that says the same', async () => {
  const tags = title('Tea') + canonical(`${SITE}/a`) + meta({ robots: 'nofollow' })
  const { origin } = await site({
    '/a': reply(TEA, { link: `<${SITE}/a>; rel="canonical"`, 'x-robots-tag': 'nofollow' }),
    '/b': reply(TEA, { 'x-robots-tag': 'googlebot: noindex' }),
    '/c': reply(TEA, { 'x-robots-tag': 'otherbot: noindex' }),
  })
  const outcome = await compared(['dist', origin], { 'a.html': html(tags), 'b.html': TEA, 'c.html': TEA })
  expect(outcome.spelt).toEqual(['gained googlebot /b noindex'])
})

it('lets a staging copy under a base path stand for its site', async () => {
  const staging = await site({}, ['/docs/a/'], SITE)
  staging.routes['/docs/a/'] = html(canonical(`${staging.origin}/docs/a/`))
  const args = ['dist', staging.origin, '--site-url', `${SITE}/docs`, '--header', 'X-Token: open-sesame']
  const outcome = await compared(args, { 'a/index.html': html(canonical(`${SITE}/docs/a/`)) })
  expect(outcome).toMatchObject({ status: 0, changes: [], summary: { routes: 1, cells: { same: 1 } } })
  expect(staging.requests.filter(({ headers }) => headers['x-token'] !== 'open-sesame')).toEqual([])
})

it('compares the same pages of two servers up to --max-pages, and counts the rest', async () => {
  const routes = { '/a': TEA, '/b': TEA, '/c': TEA }
  const [before, after] = [await site(routes), await site(routes, ['/c', '/b', '/a'])]
  expect(await compared([before.origin, after.origin, '--max-pages', '2'])).toMatchObject({
    status: 0,
    changes: [],
    uncompared: [{ reason: 'The crawl stopped at --max-pages 2.', routes: ['/c'] }],
  })
  expect(after.requests.map(({ path }) => path)).not.toContain('/c')
})

it('reports the other pages when one cannot be fetched, and then exits with 2', async () => {
  const { origin } = await site({ '/a': reply('', {}, 500), '/b': html('') })
  expect(await compared(['dist', origin], { 'a.html': TEA, 'b.html': TEA })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('HTTP 500'),
    spelt: ['lost title /b loss'],
    uncompared: [{ routes: ['/a'] }],
  })
})

it("conceals the header that a URL's password makes, where a page repeats it", async () => {
  const sent = `Basic ${btoa('ann:oolong-1987')}`
  const { origin } = await site({ '/': html(title('Tea') + meta({ debug: sent })) })
  const { changes } = await compared(['dist', origin.replace('//', '//ann:oolong-1987@')], { 'index.html': TEA })
  expect(changes[0].routes).toEqual([{ route: '/', before: null, after: '***' }])
})

it('names a server that has no sitemap', async () => {
  const { origin } = await serve({ '/': TEA })
  const outcome = await compared([origin, 'dist'], { 'index.html': TEA })
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining(`No sitemap was found on ${origin}`) })
})
