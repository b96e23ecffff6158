import { expect, it } from 'vitest'
import { auditOf, routesOf } from '../support/framework.ts'
import { findingsIn, sfc, stacks } from '../support/project.ts'
import { seo, table } from '../support/routes.ts'

it('audits the fixture', () => {
  expect(auditOf('vue')).toEqual({
    findings: {
      'src/App.vue': ["preload-missing-as: { rel: 'preload', href: '/main.css' }"],
      'src/pages/about.vue': ['non-absolute-og-url: "/about.png"'],
    },
    unread: 0,
  })
})

it('composes the routes of the fixture', () => {
  expect(routesOf('vue')).toEqual({
    '/about': ['About | Tea Shop', 'set', 'og-image-missing-dimensions', 'og-missing-description', 'og-missing-title'],
    '/tea/:id': ['… | Tea Shop', 'dynamic'],
  })
})

it('composes a Vite app from index.html, App.vue and the page', async () => {
  expect(
    await table(
      {
        'index.html': '<html><head><title>Shop</title><meta name="description" content="Tea"></head></html>',
        'src/App.vue': sfc('', '<RouterView />'),
        'src/pages/index.vue': sfc(''),
        'src/pages/[id].vue': seo(`{ title: 'Cups', description: text }`),
      },
      { ...stacks.vue, 'unplugin-vue-router': '^0.10.0' },
    ),
  ).toEqual([
    ['/', 'Shop', 'set'],
    ['/:id', 'Cups', 'dynamic'],
  ])
})

it("reads unhead's <Head> in Vue", async () => {
  const text = sfc(
    `import { Head as Tags } from '@unhead/vue/components'`,
    `<Tags><title>Tea</title><meta name="og:title" content="Tea"></Tags>`,
  )
  expect(await findingsIn({ 'A.vue': text })).toEqual([`meta-wrong-attribute: name="og:title"`])
})
