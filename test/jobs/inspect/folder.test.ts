import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { project } from '../../support/project.ts'
import { meta, page, reply, runBeside, serve } from '../../support/site.ts'

it('lists the real pages of a folder, as an array even if there is one', async () => {
  const cwd = project({
    'dist/tea/index.html': page(),
    'dist/old.html': page(),
    'dist/200.html': page(),
    'dist/moved.html': '<meta http-equiv="refresh" content="0; url=/tea">',
    'dist/app.js': '',
    'unhead.config.json': '{ "ignores": ["dist/old.html"] }',
  })
  const { stdout } = await runBeside(['inspect', 'dist', '--json'], cwd)
  expect(JSON.parse(stdout)).toMatchObject([{ source: 'dist/tea/index.html', noindex: false }])
})

it('refuses a folder with no page, and a report that would replace one of its pages', async () => {
  const cwd = project({ 'dist/index.html': page(), 'src/app.js': '' })
  expect(await runBeside(['inspect', 'src'], cwd)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No HTML files'),
  })
  const { status, stderr } = await runBeside(['inspect', 'dist', '--html', 'dist/index.html'], cwd)
  expect([status, stderr]).toEqual([2, expect.stringContaining('would overwrite')])
  expect(readFileSync(join(cwd, 'dist/index.html'), 'utf8')).toBe(page())
})

it('says beside the grade that a page is noindex, by tag or by header', async () => {
  const { origin } = await serve({
    '/tag': page(meta({ robots: 'none' })),
    '/header': reply(page(), { 'x-robots-tag': 'noindex' }),
    '/listed': page(meta({ robots: 'max-image-preview:none' })),
  })
  const cwd = project({})
  const urls = ['/tag', '/header', '/listed'].map(path => origin + path)
  const { stdout } = await runBeside(['inspect', ...urls, '--html', 'a.html'], cwd)
  expect(stdout.match(/^Score .*/gm).map(line => line.includes('noindex'))).toEqual([true, true, false])
  expect(stdout.match(/(?<=indexing {2,}).*(?= says)/g).map(cause => cause.trim())).toEqual([
    'A robots tag',
    'The X-Robots-Tag header',
  ])
  expect(readFileSync(join(cwd, 'a.html'), 'utf8').match(/100<\/span><span class="noindex">/g)).toHaveLength(2)
})
