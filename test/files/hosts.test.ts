import { describe, expect, it } from 'vitest'
import { hostOf } from '../../src/files/hosts/choose.ts'
import { project, run } from '../support/project.ts'
import { meta, page } from '../support/site.ts'

const HOST = 'https://tea.example'

/** What each path gets, in a word or two. */
function answers(files, paths, siteUrl = `${HOST}/`) {
  const root = project(files)
  const pages = Object.keys(files).flatMap(name => (name.endsWith('.html') ? `${root}/${name}` : []))
  const host = hostOf([], pages, root, siteUrl)
  return paths.map(path => {
    const answer = host.answerAt(HOST + path)
    return answer.to?.replace(HOST, '') ?? answer.path?.replace(`${root}/`, '') ?? answer.status ?? answer.kind
  })
}

describe('_redirects', () => {
  const site = lines => ({ 'dist/index.html': '', 'dist/kept.html': '', 'dist/_redirects': lines.join('\r\n') })

  it.each([
    [['# /old /no', '/old  /new  # moved'], '/old/', '/new'],
    [['/blog/* /notes/:splat 302'], '/blog/2024/uji', '/notes/2024/uji'],
    [['/blog/* /notes/:splat'], '/blog', '/notes/'],
    [['/blog/* /notes/:splat'], '/blogs', 'missing'],
    [['/:year/:slug https://old.example:8443/:slug?y=:year'], '/2024/thé', 'https://old.example:8443/th%C3%A9?y=2024'],
    [['/a/* /first', '/a/b /second'], '/a/b', '/first'],
    [['/a/b /first', '/a/* /second'], '/a/b', '/first'],
    [[`${HOST}/old /new 301!`], '/old', '/new'],
    [[`https://www.tea.example/* ${HOST}/:splat 301!`], '/kept', 'dist/kept.html'],
    [['/kept /new'], '/kept', 'dist/kept.html'],
    [['/kept /new 301!'], '/kept', '/new'],
    [['/kept /kept/ 301!'], '/kept/', 'dist/kept.html'],
    [['/kept /de 302! Language=de'], '/kept', 'dist/kept.html'],
    [['/old id=:id /new/:id 301'], '/old', 'unknown'],
    [['/* /index.html 200'], '/cart', 'unknown'],
    [['/* /index.html 200'], '/card.png', 'missing'],
    [['/img/* https://cdn.example/:splat 200'], '/img/card.png', 'unknown'],
    [['* /.netlify/functions/render 200'], '/cart', 'unknown'],
    [['/* /404.html 404'], '/cart', 'missing'],
    [['/old', 'nonsense here'], '/old', 'missing'],
  ])('%j answers %s with %s', (lines, path, answer) => {
    expect(answers(site(lines), [path])).toEqual([answer])
  })
})

describe('a Next.js build', () => {
  const build = (manifest, files = {}) => ({
    '.next/routes-manifest.json': JSON.stringify({ staticRoutes: [], ...manifest }),
    '.next/server/pages/404.html': '',
    ...files,
  })

  it('serves both routers, metadata routes, public/ and its own assets', () => {
    const served = {
      '/': '.next/server/app/index.html',
      '/index': '.next/server/app/index/index.html',
      '/th%C3%A9': '.next/server/pages/thé.html',
      '/icon.png?1a2b': '.next/server/app/icon.png.body',
      '/card.png': 'public/card.png',
      '/_next/static/media/a.png': '.next/static/media/a.png',
    }
    const files = Object.fromEntries(Object.values(served).map(name => [name, '']))
    expect(answers(build({}, files), [...Object.keys(served), '/other.png'])).toEqual([
      ...Object.values(served),
      'missing',
    ])
  })

  it('does not judge what is rendered on demand, rewritten or left to middleware', () => {
    const dynamicRoutes = ['open', 'closed'].map(name => ({ page: `/${name}/[id]`, regex: `^/${name}/([^/]+?)$` }))
    const files = build(
      { dynamicRoutes, rewrites: { afterFiles: [{ regex: '^/alias$' }] } },
      {
        '.next/prerender-manifest.json': JSON.stringify({ dynamicRoutes: { '/closed/[id]': { fallback: false } } }),
        '.next/server/middleware-manifest.json': JSON.stringify({
          middleware: { '/': { matchers: [{ regexp: '^/account' }] } },
        }),
      },
    )
    expect(answers(files, ['/open/a', '/alias', '/account/a', '/closed/a'])).toEqual([
      'unknown',
      'unknown',
      'unknown',
      'missing',
    ])
  })

  it('takes redirects from the manifest and statuses from .meta files, under a base path', () => {
    const redirects = [
      { source: '/docs/a', regex: '^/docs/a$', destination: '/docs/b', has: [{ type: 'cookie', key: 'seen' }] },
      {
        source: '/docs/(?:v1|v2)/:id(\\d+)/:rest*',
        regex: '^/docs/(?:v1|v2)/(\\d+)(?:/(.+))?$',
        destination: '/:id/:rest*',
      },
    ]
    const files = build(
      { basePath: '/docs', redirects },
      {
        '.next/server/app/a.html': '',
        '.next/server/app/a.meta': '{ "status": 307, "headers": { "location": "/docs/c" } }',
        '.next/server/app/gone.html': '',
        '.next/server/app/gone.meta': '{ "status": 404 }',
      },
    )
    const paths = ['/docs/a', '/docs/gone', '/docs/v1/7/x/y', '/docs/v2/7', '/shop']
    expect(answers(files, paths)).toEqual(['/docs/c', 404, '/7/x/y', '/7', 'unknown'])
  })

  it('serves the default locale with no prefix', () => {
    const pages = ['en.html', 'en/a.html', 'de/a.html'].map(name => `.next/server/pages/${name}`)
    const files = build(
      { i18n: { defaultLocale: 'en', locales: ['de', 'en'] } },
      Object.fromEntries(pages.map(name => [name, ''])),
    )
    expect(answers(files, ['/', '/a', '/de/a', '/de/b'])).toEqual([...pages, 'missing'])
  })

  it('reports on real pages only, and on none of its copies', () => {
    const bare = '<html><head></head></html>'
    const root = project({
      '.next/server/app/index.html': page(meta({ 'twitter:card': 'summary' })),
      '.next/server/app/bare.html': bare,
      '.next/server/app/_global-error.html': bare,
      '.next/server/app/gone.html': bare,
      '.next/server/app/gone.meta': '{ "status": 404 }',
      '.next/server/pages/post/[id].html': bare,
      '.next/server/route-cache/APP_PAGE/1a2b/$/bare.html': bare,
      '.next/standalone/.next/server/app/bare.html': bare,
    })
    const results = JSON.parse(run(root, ['validate-html', '--json']).stdout)
    expect(results.flatMap(({ source, rules }) => (rules.length > 0 ? source : []))).toEqual([
      '.next/server/app/bare.html',
    ])
  })

  it('names a manifest that is damaged', () => {
    const root = project({ '.next/server/app/index.html': page(), '.next/routes-manifest.json': '{ "redir' })
    expect(run(root, ['validate-html'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Could not read .next/routes-manifest.json'),
    })
  })
})
