import { JSDOM } from 'jsdom'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { fixture, run } from '../../support/project.ts'
import { realApp } from '../support/app.ts'
import { openTab } from '../support/browser.ts'

const { routes } = JSON.parse(run(fixture('frameworks/nuxt'), ['routes', '--json']).stdout)
const ID = '7'

let app, origin

beforeAll(async () => {
  app = await realApp('frameworks/nuxt')
  await app.build('nuxt', 'build')
  origin = await app.serve('node', '.output/server/index.mjs')
})

afterAll(() => app?.remove())

/** They order tags, and say nothing of the page. */
const ORDERING = ['data-capo', 'tagPriority']

function spell(tag, attributes) {
  const kept = attributes.filter(([name]) => !ORDERING.includes(name))
  return [tag, ...kept.map(([name, value]) => `${name}=${value}`).sort()].join(' ')
}

/** The tags of a page, without the scripts and styles of the bundle. */
function renderedTags(html) {
  const { document } = new JSDOM(html).window
  const attributesOf = element => [...element.attributes].map(({ name, value }) => [name, value])
  const isBundle = element => /\/_nuxt\/|_payload/.test(element.getAttribute('href'))
  const elements = [...document.head.querySelectorAll('meta, link')].filter(element => !isBundle(element))
  return [
    spell('title', [['textContent', document.title]]),
    spell('htmlAttrs', attributesOf(document.documentElement)),
    ...elements.map(element => spell(element.localName, attributesOf(element))),
  ]
}

it.each(routes)('composes the head that Nuxt serves for $route', async ({ route, tags }) => {
  const response = await fetch(origin + route.replace(':id', ID))
  const composed = tags.map(({ tag, attributes }) => spell(tag, Object.entries(attributes)).replace('…', ID))
  expect(composed.sort()).toEqual(renderedTags(await response.text()).sort())
})

it('composes the title that a browser shows after Nuxt navigates', async () => {
  const { title } = routes.find(({ route }) => route === '/office/orders')
  const tab = await openTab()
  await tab.goto(origin)
  await tab.waitForFunction(() => window.useNuxtApp?.().isHydrating === false)
  await tab.evaluate(() => window.useNuxtApp().$router.push('/office/orders'))
  await expect.poll(() => tab.title(), { timeout: 30_000 }).toBe(title)
})
