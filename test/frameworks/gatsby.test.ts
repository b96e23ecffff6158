import { expect, it } from 'vitest'
import { runRoutes } from '../../src/jobs/routes/run.ts'
import { fixture } from '../support/project.ts'

it('lists the pages and the created pages of the fixture, inside their layout', async () => {
  const { report } = await runRoutes({ cwd: fixture('frameworks/gatsby'), names: [] })
  expect(report.routes.map(({ route, title }) => [route, title])).toEqual([
    ['/', 'Home | Tea Shop'],
    ['/:slug', 'Tea | Tea Shop'],
    ['/tags/…', 'Tag | Tea Shop'],
  ])
})
