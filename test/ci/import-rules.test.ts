import { join } from 'node:path'
import { ESLint } from 'eslint'
import { describe, expect, it } from 'vitest'
import { project, repository } from '../support/project.ts'

/** What the repository's own ESLint config says of the imports of these files. */
async function complaints(files) {
  const eslint = new ESLint({ cwd: project(files), overrideConfigFile: join(repository, 'eslint.config.js') })
  const results = await eslint.lintFiles(Object.keys(files))
  return results
    .flatMap(({ messages }) => messages)
    .filter(({ ruleId, fatal }) => fatal || ruleId.startsWith('imports/'))
    .map(({ message }) => message)
    .sort()
}

describe('layers', () => {
  it.each([
    `import { a } from '../report/a.ts'`,
    `import type { A } from '../report/a.ts'`,
    `export { a } from '../report/a.ts'`,
    `export * from '../report/a.ts'`,
    `await import('../report/a.ts')`,
  ])('refuses %s from below', async code => {
    expect(await complaints({ 'src/read/b.ts': code })).toEqual(['This imports from a layer above.'])
  })

  it('allows the same layer and those below', async () => {
    expect(await complaints({ 'src/read/b.ts': `import './a.ts'\nimport '../model/a.ts'` })).toEqual([])
  })

  it('refuses a file in no layer', async () => {
    expect(await complaints({ 'src/misc/a.ts': '' })).toEqual(['This file is in no layer.'])
  })
})

describe('cycles', () => {
  it('names the chain at each of its imports, those of types too', async () => {
    expect(
      await complaints({
        'src/read/a.ts': `import './b.ts'`,
        'src/read/b.ts': `export * from './c.ts'`,
        'src/read/c.ts': `import type { A } from './a.ts'`,
      }),
    ).toEqual([
      'This closes a cycle: src/read/a.ts → src/read/b.ts → src/read/c.ts.',
      'This closes a cycle: src/read/b.ts → src/read/c.ts → src/read/a.ts.',
      'This closes a cycle: src/read/c.ts → src/read/a.ts → src/read/b.ts.',
    ])
  })

  it('allows one within the interpreter', async () => {
    const files = { 'src/interpret/a.ts': `import './b.ts'`, 'src/interpret/b.ts': `import './a.ts'` }
    expect(await complaints(files)).toEqual([])
  })

  it('refuses one that leaves the interpreter', async () => {
    const files = { 'src/interpret/a.ts': `import '../read/b.ts'`, 'src/read/b.ts': `import '../interpret/a.ts'` }
    const cycles = (await complaints(files)).filter(complaint => complaint.includes('cycle'))
    expect(cycles.toSorted().toReversed()).toEqual([
      'This closes a cycle: src/read/b.ts → src/interpret/a.ts.',
      'This closes a cycle: src/interpret/a.ts → src/read/b.ts.',
    ])
  })
})
