import { JSDOM } from 'jsdom'
import { expect, it } from 'vitest'
import { openTab } from '../support/browser.ts'
import { headsAt } from '../support/heads.ts'
import { compareRoutes } from '../support/oracle.ts'
import { isReady, servedNuxt } from './support.ts'

// Plugins and app.vue take part in every route, so they compete for tags of their own and leave the cells free.
const OF_ROOT = ['application-name', 'publisher', 'creator', 'generator']
const OF_PLUGINS = ['by-name', 'by-enforce', 'by-order', 'by-need', 'by-side']

const app = servedNuxt('proof/nuxt')

it('gets no cell of an awkward Nuxt app wrong', { timeout: 600_000 }, async () => {
  const cells = await compareRoutes(app.root, app.origin, { isReady, probes: [...OF_ROOT, ...OF_PLUGINS] })
  expect(cells).toEqual({ wrong: [], right: 240, unknown: 0 })
})

it('finds that useServerSeoMeta does nothing in the browser', async () => {
  const tab = await openTab()
  const isDescription = ({ attributes }) => attributes.name === 'description'
  const rendered = await headsAt(`${app.origin}/side/server-meta`, tab, isReady)
  const leftToBrowser = await headsAt(`${app.origin}/admin/server-meta`, tab, isReady)
  expect(rendered.served.filter(isDescription)).toHaveLength(1)
  expect(leftToBrowser.shown.filter(isDescription)).toEqual([])
})

it('finds that hid, children and body still work', async () => {
  const { document } = new JSDOM(await (await fetch(`${app.origin}/value/legacy`)).text()).window
  const links = [...document.querySelectorAll('link[rel="help"]')]
  expect(links.map(link => link.getAttribute('href'))).toEqual(['/kept'])
  expect(document.body.querySelector('script#legacy').textContent).toBe('{"tea":1}')
})
