import { expect, it } from 'vitest'
import { audit } from '../../src/index.ts'
import { auditOf, hasNoRoutes } from '../support/framework.ts'
import { findingsIn, ids, project } from '../support/project.ts'

const SOLID = { 'solid-js': '^1.9.0', '@solidjs/meta': '^0.29.0' }

it('audits the fixture', () => {
  expect(auditOf('solid-meta')).toEqual({ findings: { 'src/Tea.jsx': ['non-absolute-canonical: "/tea"'] }, unread: 0 })
})

it('finds no routes in the fixture', () => {
  expect(hasNoRoutes('solid-meta')).toBe(true)
})

it('follows props into a component, through a namespace', async () => {
  const files = {
    'Seo.jsx':
      `import * as meta from '@solidjs/meta'\n` +
      `export const Seo = props => <meta.Meta property="og:image" content={props.image} />`,
    'Tea.jsx': `import { Seo } from './Seo'\nexport default () => <Seo image="/card.png" />`,
  }
  expect(ids(await findingsIn(files, SOLID))).toEqual(['non-absolute-og-url'])
})

it("counts its useHead as unread, and not as unhead's", async () => {
  const files = { 'a.js': `import { useHead } from '@solidjs/meta'\nuseHead({ tag: 'meta', props: {}, id: 'a' })` }
  const { findings, summary } = await audit({ cwd: project(files, SOLID) })
  expect([findings, summary.unread]).toEqual([[], 1])
})
