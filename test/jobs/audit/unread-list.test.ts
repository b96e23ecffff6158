import { describe, expect, it } from 'vitest'
import { audit } from '../../../src/index.ts'
import { project } from '../../support/project.ts'

const UNREAD = `import { useHead } from '@unhead/vue'\nuseHead(load())\n`
const filesIn = list => list.map(({ file }) => file)
const each = names => Object.fromEntries(names.map(name => [name, UNREAD]))

describe('a test file', () => {
  it('is neither listed as unread nor called clean', async () => {
    const tests = ['a.spec.ts', 'src/b.test.tsx', 'src/c.stories.ts', 'src/x/__tests__/d.ts', 'e2e/e.ts', 'f.cy.js']
    const served = ['app/routes/blog.stories.tsx', 'src/contest.ts', 'src/pages/tests/index.ts']
    const { files, unread, summary } = await audit({ cwd: project(each([...tests, ...served])) })
    expect([filesIn(files), filesIn(unread), summary.unread]).toEqual([served, served, 3])
  })

  it('is still checked', async () => {
    const files = { 'a.test.ts': `${UNREAD}useHead({ script: [{ children: 'go()' }] })`, 'b.ts': '' }
    expect(filesIn((await audit({ cwd: project(files) })).findings)).toEqual(['a.test.ts'])
  })

  it('is listed in a run on tests alone', async () => {
    const { unread } = await audit({ cwd: project(each(['a.test.ts', 'b.ts'])), patterns: ['a.test.ts'] })
    expect(filesIn(unread)).toEqual(['a.test.ts'])
  })
})

it("Gatsby's HTML template is named, and a file of that name in another stack is not", async () => {
  const files = { 'src/html.js': 'export default props => (\n  <html><head>{props.headComponents}</head></html>\n)' }
  const unreadIn = async dependencies => (await audit({ cwd: project(files, dependencies) })).unread
  expect(await unreadIn({ gatsby: '^5.0.0' })).toEqual([
    { file: 'src/html.js', line: 2, column: 9, reason: expect.stringContaining("Gatsby's HTML template is not read") },
  ])
  expect(await unreadIn({ react: '^18.0.0' })).toEqual([])
})
