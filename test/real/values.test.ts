import { createHead } from 'unhead/server'
import { expect, it } from 'vitest'
import { reply, serve } from '../support/site.ts'
import { openTab } from './support/browser.ts'

it('with scripts off, a noscript image sends the tags that unhead puts after it to the body', async () => {
  const head = createHead()
  head.push({ noscript: [{ innerHTML: '<img alt="">' }] })
  head.push({ meta: [{ property: 'og:title', content: 'Tea' }] })
  const { origin } = await serve({ '/': `<!doctype html><head>${head.render().headTags}</head><body></body>` })
  const tab = await openTab({ javaScriptEnabled: false })
  await tab.goto(origin)
  expect(await tab.locator('body > meta[property="og:title"]').count()).toBe(1)
})

it('the byte-order mark outranks the header, and the header the meta tag', async () => {
  const page = '<meta charset="utf-8"><title>Thé</title>'
  const latin = { 'content-type': 'text/html; charset=windows-1252' }
  const { origin } = await serve({ '/header': reply(page, latin), '/mark': reply(`\uFEFF${page}`, latin) })
  const tab = await openTab()
  await tab.goto(`${origin}/header`)
  expect(await tab.title()).toBe('ThÃ©')
  await tab.goto(`${origin}/mark`)
  expect(await tab.title()).toBe('Thé')
})
