import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { openTab } from './support/browser.ts'
import { project } from '../support/project.ts'
import { meta, page, png, reply, runBeside, serve, TITLE } from '../support/site.ts'

const HOSTILE = `</div></style><script>document.title='ran'</script><img src=x onerror="document.title='ran'">'"&amp;`
const escaped = HOSTILE.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;')

it('writes a page that stands alone, draws six cards and keeps page text as text', async () => {
  const { origin } = await serve({
    '/': page(
      meta({
        'og:title': 'Assam tea',
        'og:description': 'From the growers',
        'og:image': '/card.png',
        'twitter:card': 'summary_large_image',
        'twitter:title': 'Assam on X',
      }),
    ),
    '/hostile': page(
      meta({
        'og:title': escaped,
        'og:description': 'a'.repeat(3000),
        'og:site_name': escaped,
        'og:image': '/card.png',
        'og:image:alt': escaped,
        'twitter:image': `/${escaped}`,
        [`og:${escaped}`]: 'a',
      }),
    ).replace(TITLE, escaped),
    '/card.png': reply(png(1200, 630), { 'content-type': 'image/png' }),
  })
  const root = project({})
  await runBeside(['inspect', `${origin}/`, `${origin}/hostile`, `${origin}/gone`, '--html', 'out/report.html'], root)

  // With its policy switched off, the escaping has to hold by itself.
  const tab = await openTab({ bypassCSP: true, viewport: { width: 1280, height: 900 } })
  const requested = []
  tab.on('request', request => requested.push(request.url()))
  const address = pathToFileURL(join(root, 'out/report.html')).href
  await tab.goto(address)
  const [plain, hostile, gone] = await tab.locator('section').all()

  expect(await plain.locator('figcaption').allTextContents()).toEqual([
    'Google',
    'Facebook',
    'X',
    'LinkedIn',
    'Slack',
    'Discord',
  ])
  expect(await plain.locator('.title').allTextContents()).toEqual([
    TITLE,
    'Assam tea',
    'Assam on X',
    'Assam tea',
    'Assam tea',
    'Assam tea',
  ])
  expect(await plain.textContent()).toContain('og-image-missing-dimensions')
  expect(
    await plain.locator('.facebook .picture').evaluate(async picture => {
      const drawn = Object.assign(new Image(), { src: getComputedStyle(picture).backgroundImage.slice(5, -2) })
      await drawn.decode()
      return [drawn.naturalWidth, picture.clientHeight > 100]
    }),
  ).toEqual([1200, true])
  expect(await hostile.locator('.facebook .title').textContent()).toBe(HOSTILE)
  expect(await hostile.locator('.facebook .picture').getAttribute('aria-label')).toBe(HOSTILE)
  expect(await gone.textContent()).toContain('HTTP 404')
  expect([await tab.title(), await tab.locator('script, img').count()]).toEqual(['Link previews', 0])
  expect(requested.filter(url => !url.startsWith('data:'))).toEqual([address])

  for (const width of [1280, 360]) {
    await tab.setViewportSize({ width, height: 900 })
    expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
  }
  if (process.env.SCREENSHOT)
    await tab
      .setViewportSize({ width: 1280, height: 900 })
      .then(() => tab.screenshot({ path: process.env.SCREENSHOT, fullPage: true }))
}, 60_000)
