import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { openTab } from './support/browser.ts'
import { project, run, stacks } from '../support/project.ts'
import { seo } from '../support/routes.ts'

const MARKUP = `</div></style><script>document.title='ran'</script><img src=x onerror="document.title='ran'">'"&amp;`
const literal = JSON.stringify(MARKUP).replaceAll('</', '<\\/')

function teaPage(index) {
  const canonical = `useHead({ link: [{ rel: 'canonical', href: 'https://tea.example/tea/${index}' }] })`
  const shared = `description: 'Leaf', ogImage: 'https://tea.example/a.png'`
  const input = `{ title: 'Tea ${index}', ogTitle: 'Try tea ${index}', ${shared} }`
  return [`pages/tea/${index}.vue`, seo(input).replace('</script>', `${canonical}\n</script>`)]
}

it('draws 300 routes on a page that stands alone, filters them and keeps text as text', async () => {
  const files = {
    'nuxt.config.ts': 'export default {}',
    ...Object.fromEntries(Array.from({ length: 299 }, (_, index) => teaPage(index))),
    'pages/odd.vue': seo(`{ title: ${literal}, ogImage: ${literal}, ogSiteName: ${literal} }`),
  }
  const root = project(files, stacks.nuxt)
  run(root, ['routes', '--html', 'out/routes.html'])

  // With its policy switched off, the escaping has to hold by itself.
  const tab = await openTab({ bypassCSP: true, viewport: { width: 1280, height: 900 } })
  const requested = []
  tab.on('request', request => requested.push(request.url()))
  const address = pathToFileURL(join(root, 'out/routes.html')).href
  await tab.goto(address)
  expect(await tab.locator('section').count()).toBe(300)

  await tab.getByRole('link', { name: '/tea/250', exact: true }).click()
  const tea = tab.locator('section:target')
  expect(await tea.locator('.title:visible').allTextContents()).toEqual(['Tea 250', 'Try tea 250'])
  expect((await tea.boundingBox()).y).toBeLessThan(100)
  await tea.getByText('Other sites').click()
  expect(await tea.locator('figure:visible').count()).toBe(6)

  await tab.locator('#only-missing').check()
  const odd = tab.locator('section:visible')
  expect(await odd.locator('h2').allTextContents()).toEqual(['/odd'])
  expect(await odd.locator('tr:has(.missing) th').allTextContents()).toEqual(['description', 'canonical'])
  expect(await odd.locator('.google .title').textContent()).toBe(MARKUP)
  expect([await tab.title(), await tab.locator('script, img').count()]).toEqual(['Routes', 0])
  expect(requested).toEqual([address])

  for (const width of [1280, 360]) {
    await tab.setViewportSize({ width, height: 900 })
    expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
  }
}, 60_000)

it('shows translations when asked', async () => {
  const i18n = `modules: ['@nuxtjs/i18n'], i18n: { defaultLocale: 'en', locales: ['en', 'de'] }`
  const files = { 'nuxt.config.ts': `export default { ${i18n} }`, 'pages/tea.vue': seo(`{ title: 'Tea' }`) }
  const root = project(files, stacks.nuxt)
  run(root, ['routes', '--html', 'routes.html'])
  const tab = await openTab()
  await tab.goto(pathToFileURL(join(root, 'routes.html')).href)
  const shown = () => tab.locator('h2:visible').allTextContents()
  expect(await shown()).toEqual(['/tea'])
  await tab.getByLabel('Show 1 translation').check()
  expect((await shown()).sort()).toEqual(['/de/tea', '/tea'])
}, 60_000)
