import { afterAll, beforeAll, expect, it } from 'vitest'
import { run } from '../../support/project.ts'
import { realApp } from '../support/app.ts'
import { claims } from './claims.ts'

let app, origin, findings

beforeAll(async () => {
  const files = Object.assign({}, ...claims.map(claim => claim.files))
  app = await realApp('frameworks/nuxt', { bare: true, files })
  findings = JSON.parse(run(app.root, ['audit', '--json']).stdout).findings
  await app.build('nuxt', 'build')
  origin = await app.serve('node', '.output/server/index.mjs')
})

afterAll(() => app?.remove())

it.each(claims)('audit and Nuxt agree on $name', async ({ files, address, marker, rule }) => {
  const html = await (await fetch(origin + address)).text()
  const [head] = html.split('</head>')
  const reported = findings
    .filter(({ file, severity }) => file in files && severity !== 'info')
    .map(({ ruleId }) => ruleId)

  expect({ isRendered: head.includes(marker), reported }).toEqual({
    isRendered: !rule,
    reported: rule ? expect.arrayContaining([rule]) : [],
  })
})
