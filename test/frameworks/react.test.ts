import { expect, it } from 'vitest'
import { auditOf, hasNoRoutes } from '../support/framework.ts'

it('audits the fixture', () => {
  expect(auditOf('react')).toEqual({
    findings: {
      'src/About.tsx': ['invalid-hreflang: "jp"'],
      'src/Tea.tsx': ['non-absolute-og-url: "/assam.png"'],
    },
    unread: 0,
  })
})

it('finds no routes in the fixture', () => {
  expect(hasNoRoutes('react')).toBe(true)
})
