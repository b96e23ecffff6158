import { expect, it } from 'vitest'
import { auditOf, routesOf } from '../support/framework.ts'

it('audits the fixture', () => {
  expect(auditOf('vite')).toEqual({
    findings: {
      'src/pages/about.vue': ["non-absolute-canonical: '/about'"],
      'src/pages/index.vue': ['page-missing-head: src/pages/index.vue'],
    },
    unread: 0,
  })
})

it('composes the routes of the fixture', () => {
  expect(routesOf('vite')).toEqual({
    '/': ['Tea Shop', 'set', 'title-length'],
    '/about': ['About', 'set', 'title-length'],
    '/contact': ['Contact', 'set', 'title-length'],
  })
})
